/* Why an FMU could not be read or loaded. */
#ifndef HW_MODELS_FMU_PACKAGE_ERROR_H
#define HW_MODELS_FMU_PACKAGE_ERROR_H

#include <hywarp/base.h>

enum { HW_FMU_MESSAGE_SIZE = 1536 };

typedef struct {
    hw_status status;
    char text[HW_FMU_MESSAGE_SIZE];
} hw_fmu_error;

/* Both return false. */
bool hw_fmu_fail(hw_fmu_error *error, hw_status status, const char *format, ...) HW_PRINTF(3, 4);
bool hw_fmu_fail_memory(hw_fmu_error *error);

#endif
