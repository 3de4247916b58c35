#include "models/fmu/package/error.h"

#include <stdarg.h>
#include <stdio.h>

bool hw_fmu_fail(hw_fmu_error *error, hw_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->text, sizeof error->text, format, arguments);
    va_end(arguments);
    error->status = status;
    return false;
}

bool hw_fmu_fail_memory(hw_fmu_error *error) {
    return hw_fmu_fail(error, HW_NO_MEMORY, "out of memory");
}
