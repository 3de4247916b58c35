#include "cli/outcome.h"

#include "cli/print.h"

#include <errno.h>
#include <hywarp/model.h>
#include <stdarg.h>
#include <string.h>

bool fail(outcome *result, int status, const char *format, ...) {
    if (result->status != STATUS_DONE) return false;
    result->status = status;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(result->message, sizeof result->message, format, arguments);
    va_end(arguments);
    return false;
}

bool fail_memory(outcome *result) {
    return fail(result, STATUS_RUN_FAILED, "out of memory");
}

bool accept_status(outcome *result, hw_status status, const char *message) {
    return status == HW_OK ||
           fail(result, status == HW_BAD_INPUT ? STATUS_BAD_INPUT : STATUS_RUN_FAILED, "%s",
                message);
}

bool accept_model(outcome *result, const hw_model *model) {
    return accept_status(result, hw_model_status(model), hw_model_error(model));
}

void report_outcome(outcome *result) {
    if (fflush(stdout) != 0)
        fail(result, STATUS_RUN_FAILED, "cannot write to standard output: %s", strerror(errno));
    else if (ferror(stdout))
        fail(result, STATUS_RUN_FAILED, "cannot write to standard output");
    if (result->status != STATUS_DONE && *result->message)
        print_line(stderr, "hywarp: %s", result->message);
}
