/* The inside of a package, for the code that loads its binaries. */
#ifndef HW_MODELS_FMU_PACKAGE_OPENED_H
#define HW_MODELS_FMU_PACKAGE_OPENED_H

#include "models/fmu/package/archive/contents.h"
#include "models/fmu/package/package.h"

struct hw_fmu_package {
    hw_fmu_contents contents;
    hw_arena arena;
    const hw_fmu_description *description;
    const char *platform;  /* the folder of the binaries for this machine, with a final slash */
    char *folder;          /* NULL until it is unpacked */
    const char *resources; /* as the FMU wants to be told: a URI in FMI 2, a path in FMI 3 */
    struct hw_fmu_binary *shared[HW_FMU_KINDS];
    size_t copies_made;
    struct hw_fmu_instance *instances;
};

/* platform.c */
const char *hw_fmu_choose_platform(const hw_fmu_contents *contents, int version);
const hw_fmu_entry *hw_fmu_find_binary(const hw_fmu_package *package, hw_fmu_kind kind,
                                       hw_fmu_error *error);

/* package.c. Unpacks the resources and this platform's binaries, unless that is done. */
bool hw_fmu_prepare(hw_fmu_package *package, hw_fmu_error *error);

#endif
