/* Putting a fault into words. */
#include "lp/check/checker.h"

#include "lp/diagnosis.h"
#include "text/number.h"

#include <stdarg.h>
#include <stdio.h>

static const char *const CALLBACK_NAMES[HW_CALL_COUNT] = {
    "init",         "receive",      "output",        "internal", "external",
    "confluent",    "time_advance", "begin_reading", "read",     "finish",
    "derivatives",  "guards",       "signal",        "latch",    "derivative_bounds",
    "guard_bounds", "signal_bounds"};

static const char *const ADVICE[] = {
    [HW_ADVISE_DRAWS] = "Draw with hw_uniform, hw_exponential or hw_normal, in 'init' or an event",
    [HW_ADVISE_STATE] = "Keep all that changes in the component's state, and share it by messages",
    [HW_ADVISE_NO_STATIC] =
        "Its first run set a static variable; tell components apart by hw_index",
    [HW_ADVISE_HEAP] = "Take memory that changes from hw_alloc, and keep its hw_ref in the state",
    [HW_ADVISE_COPY] = "Copy what is needed into the state",
    [HW_ADVISE_SIZE] = "Make state_size the size of the whole state, and check the indices",
    [HW_ADVISE_TRANSITION] = "Make the change in a transition",
    [HW_ADVISE_NOT_AUTONOMOUS] = "Leave 'autonomous' out of its type, or the flow may be skipped",
    [HW_ADVISE_SEARCH] =
        "Look for a wall clock, or memory outside the state, such as a cache or another library's",
};

typedef struct {
    char text[640];
} phrase;

static phrase describe_input(const hw_call *call) {
    char sender[256];
    hw_model_name(call->type->checker->context->model, call->bag->sender, sender, sizeof sender);
    phrase cause;
    snprintf(cause.text, sizeof cause.text, " on input '%s' from %s%s",
             call->type->real->inputs[call->bag->port].name, sender,
             call->count > 1 ? " and more messages" : "");
    return cause;
}

static phrase describe_cause(const hw_call *call) {
    if (call->count) return describe_input(call);
    const hw_type *type = call->type->real;
    hw_callback callback = call->callback;
    phrase cause = {""};
    if (callback == HW_CALL_READ) {
        snprintf(cause.text, sizeof cause.text, " of '%s'", type->variables[call->item].name);
    } else if (callback == HW_CALL_SIGNAL || callback == HW_CALL_SIGNAL_BOUNDS) {
        snprintf(cause.text, sizeof cause.text, " of '%s'", type->signal_outputs[call->item].name);
    } else if (callback == HW_CALL_OUTPUT || callback == HW_CALL_INTERNAL) {
        snprintf(cause.text, sizeof cause.text, " on its time event");
        for (size_t i = type->guard_count; i-- > 0;)
            if (hw_guard_fired(call->type->checker->context, i))
                snprintf(cause.text, sizeof cause.text, " on %s", hw_guard_label(type, i).text);
    }
    return cause;
}

/* No rollback withdraws a fault: what the callback did outside its state has happened for good. */
bool hw_check_fault(const hw_call *call, hw_advice advice, const char *format, ...) {
    hw_checker *checker = call->type->checker;
    if (hw_checker_is_over(checker)) return false;
    char name[256], finding[768];
    hw_model_name(checker->context->model, call->id, name, sizeof name);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(finding, sizeof finding, format, arguments);
    va_end(arguments);
    snprintf(checker->verdict, sizeof checker->verdict,
             "%s at time %s: type '%s' fails the rollback check: '%s'%s %s. %s", name,
             hw_number_text(call->time).text, call->type->real->name,
             CALLBACK_NAMES[call->callback], describe_cause(call).text, finding, ADVICE[advice]);
    hw_kernel_fail(&checker->context->kernel, HW_MODEL_FAILED);
    return false;
}

void hw_check_stray_fault(hw_checker *checker, const char *place) {
    snprintf(checker->verdict, sizeof checker->verdict,
             "the model fails the rollback check: a callback wrote to %s, which no rollback "
             "restores. That memory is too large to watch in every call, so the component is not "
             "known. %s",
             place, ADVICE[HW_ADVISE_STATE]);
    hw_kernel_fail(&checker->context->kernel, HW_MODEL_FAILED);
}
