/* The functions of hywarp/base.h. */
#include <hywarp/base.h>

const char *hw_version(void) {
    return HW_VERSION;
}

const char *hw_status_text(hw_status status) {
    switch (status) {
    case HW_OK:
        return "done";
    case HW_BAD_INPUT:
        return "bad input";
    case HW_MODEL_FAILED:
        return "the model failed";
    case HW_NO_MEMORY:
        return "out of memory";
    case HW_SYSTEM_FAILED:
        return "a write or an MPI call failed";
    }
    return "unknown status";
}
