#include "lp/behaviour.h"

#include "lp/combined.h"
#include "lp/devs.h"
#include "lp/fusion.h"
#include "lp/watch.h"
#include "support/grow.h"

static inline bool open_bag(hw_context *context, hw_event *const *bag, size_t count) {
    if (hw_devs_is_endless(context, bag, count) || !hw_devs_reserve_bag(context, count))
        return false;
    const hw_kind *kind = hw_kind_of(context->component);
    for (size_t i = 0; i < count; i++) {
        context->messages[i] = hw_message_of(bag[i]);
        if (bag[i]->port < kind->input_count) continue;
        char sender[256];
        hw_model_name(context->model, bag[i]->sender, sender, sizeof sender);
        hw_fail(context,
                "%s sent a message to input %u, but type '%s' has %u inputs, counted from 0",
                sender, bag[i]->port, kind->type->name, kind->input_count);
        return false;
    }
    return true;
}

static bool handle_event_level(void *host, hw_process *process, hw_event *const *bag,
                               size_t count) {
    hw_context *context = host;
    hw_context_enter(context, process, HW_IN_TRANSITION);
    hw_component *component = context->component;
    if (context->kernel.now.tick == HW_TICK_SAMPLE) {
        context->callback = HW_IN_READ;
        if (!context->kernel.replaying) hw_watch_sample(context);
        return false;
    }
    if (!open_bag(context, bag, count)) return false;
    hw_kind_of(component)->type->receive(context, hw_user_state(component), context->messages,
                                         count);
    return true;
}

/* A message without delay comes unannounced. Asking for all at once lets the waits overlap. */
static inline void fetch_belongings(const hw_component *component) {
    enum { WIRING_LINES = 2, HEAP_LINES = 5 };
    if (component->wiring) hw_prefetch_lines(component->wiring, WIRING_LINES);
    if (component->process.heap) hw_prefetch_lines(component->process.heap, HEAP_LINES);
}

static bool handle_devs(void *host, hw_process *process, hw_event *const *bag, size_t count) {
    hw_context *context = host;
    fetch_belongings((const hw_component *)process);
    if (!hw_devs_enter(context, process)) return false;
    if (context->callback == HW_IN_READ) {
        hw_watch_sample(context);
        return false;
    }
    context->time_is_up = hw_devs_time_is_up(context);
    context->state_event = context->whole_state_event;
    if (!open_bag(context, bag, count)) return false;
    if (context->callback == HW_IN_OUTPUT) {
        hw_devs_output(context);
        return false;
    }
    hw_devs_transition(context, count);
    hw_combined_settle(context);
    return true;
}

static hw_plan plan_devs(const hw_process *process) {
    hw_plan plan = {hw_clock_of((const hw_component *)process)->time_event, INFINITY};
    const hw_segment *segment = process->attachment;
    if (segment) {
        plan.wake = hw_stamp_min(plan.wake, segment->due);
        plan.wake = hw_stamp_min(plan.wake, (hw_stamp){segment->probe, HW_TICK_PROBE});
        plan.searched = segment->searched;
    }
    /* After the output comes the transition. */
    plan.wake = hw_stamp_max(plan.wake, hw_stamp_next_tick(hw_process_stamp(process)));
    return plan;
}

static bool fit_buffers(hw_context *context, const hw_kind *kind) {
    const hw_type *type = kind->type;
    size_t signals = hw_signal_count(type->signal_inputs);
    if (!hw_workspace_fit(&context->workspace, type) ||
        !HW_RESERVE(context->x, context->x_capacity, 2 * type->continuous_count + 1) ||
        !HW_RESERVE(context->arming, context->arming_capacity, type->guard_count) ||
        !HW_RESERVE(context->old_mode, context->old_mode_capacity, kind->mode_size + 1) ||
        !HW_RESERVE(context->unknown, context->unknown_capacity, signals + 1))
        return false;
    for (size_t i = 0; i < signals; i++) context->unknown[i] = NAN;
    return true;
}

static bool keep_fallbacks(hw_kind *kind, hw_arena *arena) {
    const hw_signal *inputs = kind->type->signal_inputs;
    size_t count = hw_signal_count(inputs);
    if (count == 0) return true;
    kind->u = hw_arena_alloc(arena, count, sizeof *kind->u);
    kind->u_bounds = hw_arena_alloc(arena, count, sizeof *kind->u_bounds);
    if (!kind->u || !kind->u_bounds) return false;
    for (size_t i = 0; i < count; i++) {
        kind->u[i] = inputs[i].fallback;
        kind->u_bounds[i] = hw_enclosure_between(inputs[i].fallback, inputs[i].fallback);
    }
    return true;
}

static bool open_cache(hw_context *context, hw_kind *kind) {
    if (!kind->type->open_cache) return true;
    kind->cache = kind->type->open_cache(kind->type->data);
    if (!kind->cache) return false;
    kind->next_with_cache = context->with_cache;
    context->with_cache = kind;
    return true;
}

hw_kind *hw_kind_new(hw_context *context, hw_arena *arena, const hw_array *array,
                     hw_solver_settings solver) {
    hw_kind *kind = hw_arena_alloc(arena, 1, sizeof *kind);
    if (!kind) return NULL;
    const hw_type *type = array->type;
    bool is_combined = hw_is_combined(type);
    size_t user_offset = sizeof(hw_component) + (type->receive ? 0 : sizeof(hw_devs_clock));
    size_t state_offset = offsetof(hw_component, pairs_drawn);
    size_t mode_size = type->mode_size ? type->mode_size : type->state_size;
    if (context->sampling_interval) solver.sampling_interval = *context->sampling_interval;
    *kind = (hw_kind){
        .behaviour = {.state_offset = state_offset,
                      .state_size = user_offset - state_offset + hw_whole_words(type->state_size),
                      .handle = type->receive ? handle_event_level : handle_devs,
                      .plan = type->receive ? NULL : plan_devs,
                      .search = is_combined ? hw_combined_search : NULL,
                      .prefetch = is_combined ? hw_combined_prefetch : NULL,
                      .is_irrevocable = type->irrevocable},
        .type = type,
        .type_data = type->data,
        .first = array->first,
        .count = array->count,
        .input_count = (uint32_t)hw_port_count(type->inputs),
        .output_count = (uint32_t)hw_port_count(type->outputs),
        .user_offset = user_offset,
        .mode_size = is_combined ? mode_size : 0,
        .solver = solver};
    if (is_combined && !(fit_buffers(context, kind) && keep_fallbacks(kind, arena))) return NULL;
    return open_cache(context, kind) ? kind : NULL;
}

void hw_component_start(hw_context *context, hw_component *component) {
    hw_process *process = &component->process;
    const hw_kind *kind = hw_kind_of(component);
    process->tick = HW_TICK_INIT;
    hw_kernel_visit(&context->kernel, process, hw_process_stamp(process));
    hw_context_enter(context, process, HW_IN_TRANSITION);
    hw_combined_clear_states(context);
    if (kind->fusion) {
        hw_fusion_start(context);
    } else {
        hw_devs_init(context);
        hw_combined_settle(context);
        hw_watch_start(context);
    }
    if (!context->failed && context->kernel.status == HW_OK)
        hw_kernel_replan(&context->kernel, process);
}

void hw_component_finish(hw_context *context, hw_component *component, double end_time) {
    hw_kernel_visit(&context->kernel, &component->process, (hw_stamp){end_time, HW_TICK_SAMPLE});
    if (!hw_devs_enter(context, &component->process)) return;
    if (component->process.attachment) {
        hw_combined_states(context); /* while the steps are there */
        hw_segment_end(component->process.attachment, &context->workspace, end_time);
    }
    if (hw_kind_of(component)->fusion) {
        hw_fusion_finish(context);
    } else {
        hw_devs_finish(context);
    }
}

void hw_context_free_buffers(hw_context *context) {
    for (const hw_kind *kind = context->with_cache; kind; kind = kind->next_with_cache)
        kind->type->close_cache(kind->cache);
    hw_workspace_free(&context->workspace);
    free(context->messages);
    free(context->keys);
    free(context->x);
    free(context->arming);
    free(context->old_mode);
    free(context->unknown);
    free(context->row);
    free(context->decoy);
}
