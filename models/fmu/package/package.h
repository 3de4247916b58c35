/* An FMU's archive, or the folder that it was unpacked to. */
#ifndef HW_MODELS_FMU_PACKAGE_PACKAGE_H
#define HW_MODELS_FMU_PACKAGE_PACKAGE_H

#include "models/fmu/package/description.h"

typedef struct hw_fmu_package hw_fmu_package;

/* Checks the archive's paths and reads the description. It unpacks and loads nothing: the first
 * instance does. Messages start with `path`. In a build without libzip or expat, it says so. */
hw_fmu_package *hw_fmu_open(const char *path, hw_fmu_error *error);
/* Frees the instances that are left, unloads the binaries and removes what was unpacked. It takes a
 * hw_fmu_package or NULL, in the form that hw_model_on_free wants. */
void hw_fmu_close(void *package);

const hw_fmu_description *hw_fmu_describe(const hw_fmu_package *package);
/* Of the description and the binaries and resources for this platform, for restart files. */
uint64_t hw_fmu_digest(const hw_fmu_package *package);

/* Whether the FMU is of this kind and has its binary for this platform. It loads nothing. */
bool hw_fmu_check_binary(const hw_fmu_package *package, hw_fmu_kind kind, hw_fmu_error *error);

#endif
