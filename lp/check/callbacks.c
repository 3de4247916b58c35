/* The stand-ins for the callbacks that have a context. */
#include "lp/check/checker.h"

double hw_call_unchecked(const hw_call *call) {
    const hw_type *type = call->type->real;
    hw_context *context = call->type->checker->context;
    void *state = hw_user_state(context->component);
    switch (call->callback) {
    case HW_CALL_TIME_ADVANCE:
        return type->time_advance(context, state);
    case HW_CALL_READ:
        return type->read(context, state, call->item);
    case HW_CALL_INIT:
        type->init(context, state);
        break;
    case HW_CALL_RECEIVE:
        type->receive(context, state, call->bag, call->count);
        break;
    case HW_CALL_OUTPUT:
        type->output(context, state);
        break;
    case HW_CALL_INTERNAL:
        type->internal(context, state);
        break;
    case HW_CALL_EXTERNAL:
        type->external(context, state, call->bag, call->count);
        break;
    case HW_CALL_CONFLUENT:
        type->confluent(context, state, call->bag, call->count);
        break;
    case HW_CALL_BEGIN_READING:
        type->begin_reading(context, state);
        break;
    default:
        type->finish(context, state);
    }
    return 0;
}

static double check(hw_context *context, hw_call call) {
    call.type = (hw_checked_type *)hw_kind_of(context->component)->type;
    call.id = hw_self(context);
    call.time = hw_now(context);
    call.parameters = hw_parameters(context);
    /* After a fault, the model's memory cannot be trusted. */
    if (hw_checker_is_over(call.type->checker)) {
        context->failed = true;
        return 0;
    }
    /* What coasts forward was checked when it first ran. */
    return context->kernel.replaying ? hw_call_unchecked(&call) : hw_check_event(&call);
}

static void init(hw_context *context, void *state) {
    (void)state;
    check(context, (hw_call){.callback = HW_CALL_INIT});
}

static void receive(hw_context *context, void *state, const hw_message *bag, size_t count) {
    (void)state;
    check(context, (hw_call){.callback = HW_CALL_RECEIVE, .bag = bag, .count = count});
}

static void output(hw_context *context, void *state) {
    (void)state;
    check(context, (hw_call){.callback = HW_CALL_OUTPUT});
}

static void internal(hw_context *context, void *state) {
    (void)state;
    check(context, (hw_call){.callback = HW_CALL_INTERNAL});
}

static void external(hw_context *context, void *state, const hw_message *bag, size_t count) {
    (void)state;
    check(context, (hw_call){.callback = HW_CALL_EXTERNAL, .bag = bag, .count = count});
}

static void confluent(hw_context *context, void *state, const hw_message *bag, size_t count) {
    (void)state;
    check(context, (hw_call){.callback = HW_CALL_CONFLUENT, .bag = bag, .count = count});
}

static double time_advance(hw_context *context, const void *state) {
    (void)state;
    return check(context, (hw_call){.callback = HW_CALL_TIME_ADVANCE});
}

static void begin_reading(hw_context *context, const void *state) {
    (void)state;
    check(context, (hw_call){.callback = HW_CALL_BEGIN_READING});
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    (void)state;
    return check(context, (hw_call){.callback = HW_CALL_READ, .item = variable});
}

static void finish(hw_context *context, const void *state) {
    (void)state;
    check(context, (hw_call){.callback = HW_CALL_FINISH});
}

void hw_check_wrap_events(hw_checked_type *type) {
    hw_type *own = &type->stand_in;
    if (own->init) own->init = init;
    if (own->receive) own->receive = receive;
    if (own->output) own->output = output;
    if (own->internal) own->internal = internal;
    if (own->external) own->external = external;
    if (own->confluent) own->confluent = confluent;
    if (own->time_advance) own->time_advance = time_advance;
    if (own->begin_reading) own->begin_reading = begin_reading;
    if (own->read) own->read = read_variable;
    if (own->finish) own->finish = finish;
}
