#include "lp/behaviour.h"

#include "builder/description.h"
#include "lp/combined.h"
#include "lp/watch.h"
#include "support/grow.h"

/* A loop that multiplies its messages is this many steps old before it can look like one. */
enum { STEPS_OF_A_FLOOD = 8 };

static uint32_t step_of(hw_stamp stamp) {
    return (stamp.tick - HW_TICK_FIRST) / 2;
}

static bool is_flood(const hw_context *context, hw_event *const *bag, size_t count) {
    if (step_of(context->kernel.now) < STEPS_OF_A_FLOOD) return false;
    size_t repeats = 0;
    for (size_t i = 1; i < count; i++) repeats += bag[i]->sender == bag[i - 1]->sender;
    return repeats > context->max_steps;
}

static bool is_endless(hw_context *context, hw_event *const *bag, size_t count) {
    bool too_long = step_of(context->kernel.now) >= context->max_steps;
    if (!too_long && (count <= context->max_steps || !is_flood(context, bag, count))) return false;
    hw_fail(context,
            "time does not advance: this instant has had more than %u %s, as in an endless "
            "zero-delay loop or chatter. Give the loop a delay or the switch some hysteresis; if "
            "the cascade does end, raise max_steps",
            context->max_steps, too_long ? "steps" : "repeated messages in one bag");
    return true;
}

static void refuse_port(hw_context *context, const hw_event *event) {
    char sender[256];
    hw_model_name(context->model, event->sender, sender, sizeof sender);
    hw_fail(context, "%s sent a message to input %u, but type '%s' has %u inputs, counted from 0",
            sender, event->port, hw_kind_of(context->component)->type->name,
            hw_kind_of(context->component)->input_count);
}

static inline bool open_bag(hw_context *context, hw_event *const *bag, size_t count) {
    if (is_endless(context, bag, count)) return false;
    if (!HW_RESERVE(context->messages, context->message_capacity, count)) {
        hw_kernel_fail(&context->kernel, HW_NO_MEMORY);
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const hw_event *event = bag[i];
        if (event->port >= hw_kind_of(context->component)->input_count) {
            refuse_port(context, event);
            return false;
        }
        context->messages[i] =
            (hw_message){event->value, hw_event_data(event), (uint32_t)hw_event_size(event),
                         event->port, event->sender};
    }
    return true;
}

static bool handle_event_level(void *host, hw_process *process, hw_event *const *bag,
                               size_t count) {
    hw_context *context = host;
    hw_context_enter(context, process, HW_IN_TRANSITION);
    hw_component *component = context->component;
    if (context->kernel.now.tick == HW_TICK_SAMPLE) {
        hw_watch_sample(context);
        return false;
    }
    if (!open_bag(context, bag, count)) return false;
    hw_kind_of(component)->type->receive(context, hw_user_state(component), context->messages,
                                         count);
    return true;
}

static void end_transition(hw_context *context) {
    hw_component *component = context->component;
    const hw_type *type = hw_kind_of(component)->type;
    hw_clock_of(component)->last_transition = context->kernel.now.time;
    if (type->time_advance && !context->failed) {
        double delay = type->time_advance(context, hw_user_state(component));
        hw_context_delay(context, delay, &hw_clock_of(component)->time_event);
    }
    if (type->derivatives && !context->failed) hw_combined_restart_if_changed(context);
}

static void run_transition(hw_context *context, size_t count) {
    hw_component *component = context->component;
    const hw_type *type = hw_kind_of(component)->type;
    void *state = hw_user_state(component);
    bool is_due = context->time_is_up || context->state_event;
    if (context->time_is_up) hw_clock_of(component)->time_event = HW_STAMP_NEVER;
    if (is_due && count && type->confluent) {
        type->confluent(context, state, context->messages, count);
    } else {
        if (is_due && type->internal) type->internal(context, state);
        if (is_due && count) hw_clock_of(component)->last_transition = context->kernel.now.time;
        if (count && !context->failed) type->external(context, state, context->messages, count);
    }
    end_transition(context);
}

static bool handle_devs(void *host, hw_process *process, hw_event *const *bag, size_t count) {
    hw_context *context = host;
    hw_stamp now = context->kernel.now;
    hw_stamp step = {now.time, now.tick & ~1U};
    hw_context_enter(context, process, now.tick % 2 ? HW_IN_TRANSITION : HW_IN_OUTPUT);
    hw_component *component = context->component;
    const hw_type *type = hw_kind_of(component)->type;
    if (now.tick == HW_TICK_SAMPLE) {
        hw_watch_sample(context);
        return false;
    }
    context->time_is_up = hw_stamp_equal(hw_clock_of(component)->time_event, step);
    if (!open_bag(context, bag, count)) return false;
    if (type->derivatives && !hw_combined_arrive(context)) return false;
    if (context->callback == HW_IN_TRANSITION) {
        run_transition(context, count);
        return true;
    }
    if (type->output) type->output(context, hw_user_state(component));
    if (hw_combined_has_jumped(context))
        hw_fail(context, "'output' changed a continuous state; make the jump in the transition");
    return false;
}

static hw_plan plan_devs(const hw_process *process) {
    hw_plan plan = {hw_clock_of((const hw_component *)process)->time_event, INFINITY};
    if (process->attachment) hw_combined_plan(process->attachment, &plan);
    /* After the output comes the transition. */
    plan.wake = hw_stamp_max(plan.wake, hw_stamp_next_tick(hw_process_stamp(process)));
    return plan;
}

static bool fit_buffers(hw_context *context, const hw_type *type) {
    return hw_workspace_fit(&context->workspace, type) &&
           HW_RESERVE(context->x, context->x_capacity, 2 * type->continuous_count + 1) &&
           HW_RESERVE(context->rearmed, context->rearmed_capacity, type->guard_count);
}

bool hw_kind_init(hw_kind *kind, hw_context *context, const hw_array *array,
                  hw_solver_settings solver) {
    const hw_type *type = array->type;
    size_t user_offset = sizeof(hw_component) + (type->receive ? 0 : sizeof(hw_devs_clock));
    size_t state_offset = offsetof(hw_component, pairs_drawn);
    *kind = (hw_kind){
        .behaviour = {.state_offset = state_offset,
                      .state_size = user_offset - state_offset + (type->state_size + 7) / 8 * 8,
                      .handle = type->receive ? handle_event_level : handle_devs,
                      .plan = type->receive ? NULL : plan_devs,
                      .search = type->derivatives ? hw_combined_search : NULL},
        .type = type,
        .first = array->first,
        .count = array->count,
        .input_count = (uint32_t)hw_port_count(type->inputs),
        .output_count = (uint32_t)hw_port_count(type->outputs),
        .user_offset = user_offset,
        .mode_size = type->mode_size ? type->mode_size : type->state_size,
        .solver = solver};
    return !type->derivatives || fit_buffers(context, type);
}

void hw_component_start(hw_context *context, hw_component *component) {
    hw_process *process = &component->process;
    const hw_type *type = hw_kind_of(component)->type;
    process->tick = HW_TICK_INIT;
    hw_kernel_visit(&context->kernel, process, hw_process_stamp(process));
    hw_context_enter(context, process, HW_IN_TRANSITION);
    if (!type->receive) hw_clock_of(component)->time_event = HW_STAMP_NEVER;
    for (size_t i = 0; i < type->continuous_count; i++) context->x[i] = 0;
    if (type->init) type->init(context, hw_user_state(component));
    if (!type->receive) end_transition(context);
    if (context->failed || context->kernel.status != HW_OK) return;
    hw_watch_start(context);
    hw_kernel_replan(&context->kernel, process);
}

void hw_component_finish(hw_context *context, hw_component *component, double end_time) {
    const hw_type *type = hw_kind_of(component)->type;
    hw_kernel_visit(&context->kernel, &component->process, (hw_stamp){end_time, HW_TICK_SAMPLE});
    hw_context_enter(context, &component->process, HW_IN_READ);
    if (type->derivatives && !hw_combined_arrive(context)) return;
    hw_watch_finish(context);
    context->callback = HW_IN_FINISH;
    if (type->finish) type->finish(context, hw_user_state(component));
}

void hw_context_free_buffers(hw_context *context) {
    hw_workspace_free(&context->workspace);
    free(context->messages);
    free(context->x);
    free(context->rearmed);
}
