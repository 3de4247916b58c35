/* A private temporary folder that files of an FMU are unpacked to. */
#ifndef HW_MODELS_FMU_PACKAGE_ARCHIVE_UNPACKED_H
#define HW_MODELS_FMU_PACKAGE_ARCHIVE_UNPACKED_H

#include "models/fmu/package/archive/contents.h"

/* Makes it in TMPDIR, and returns its absolute path. */
char *hw_fmu_unpacked_new(const hw_fmu_contents *contents, hw_fmu_error *error);
/* Removes it with all that is in it, and frees the path. NULL is allowed. */
void hw_fmu_unpacked_remove(char *folder);

/* Writes the entry to `name` in the folder, and makes the folders on the way. */
bool hw_fmu_unpack(const hw_fmu_contents *contents, const hw_fmu_entry *entry, const char *folder,
                   const char *name, hw_fmu_error *error);

#endif
