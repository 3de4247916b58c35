/* What an FMU logs during one call. */
#ifndef HW_MODELS_FMU_PACKAGE_BINDING_LOG_H
#define HW_MODELS_FMU_PACKAGE_BINDING_LOG_H

#include "models/fmu/package/description.h"

enum { HW_FMU_LOG_SIZE = 1024 };

typedef struct {
    const hw_fmu_description *description;
    char text[HW_FMU_LOG_SIZE]; /* on one line; the oldest messages give way */
} hw_fmu_log;

/* The callbacks of the two versions. `log` is a hw_fmu_log. */
void hw_fmu_log2(void *log, const char *name, int status, const char *category, const char *format,
                 ...);
void hw_fmu_log3(void *log, int status, const char *category, const char *message);

#endif
