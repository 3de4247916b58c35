#include "synthesis/abstraction/bench.h"

#include "lp/behaviour.h"
#include "lp/combined.h"
#include "support/grow.h"

enum { STEPS_PER_TURN = 100 };

#define DRAW_ADVICE ", which a sampled part may not; move that 'after' into an automaton of its own"

/* A restored part has just made a transition, so an input can still come before all that is due. */
static hw_stamp start_of(const hw_bench *bench) {
    return (hw_stamp){bench->origin, HW_TICK_FIRST + 1};
}

static hw_moment *new_moment(const hw_bench *bench, hw_arena *arena) {
    const hw_plant_part *part = bench->part;
    size_t numbers = part->continuous_count + part->timer_count + part->value_count;
    size_t size = sizeof(hw_moment) + numbers * sizeof(double) +
                  part->guard_count * sizeof(hw_guard) + part->process->behaviour->state_size;
    hw_moment *moment = hw_plant_alloc(bench->plant, arena, 1, size);
    if (!moment) return NULL;
    moment->x = (double *)(moment + 1);
    moment->timers = moment->x + part->continuous_count;
    moment->values = moment->timers + part->timer_count;
    moment->guards = (hw_guard *)(moment->values + part->value_count);
    moment->bytes = moment->guards + part->guard_count;
    return moment;
}

hw_moment *hw_moment_copy(const hw_bench *bench, hw_arena *arena, const hw_moment *moment) {
    hw_moment *copy = new_moment(bench, arena);
    if (!copy) return NULL;
    size_t front = (size_t)((const char *)moment->bytes - (const char *)moment->x);
    memcpy(copy->x, moment->x, front + bench->part->process->behaviour->state_size);
    copy->slack = moment->slack;
    copy->time = moment->time;
    return copy;
}

bool hw_moment_is_urgent(const hw_plant_part *part, const hw_moment *moment) {
    for (size_t i = 0; i < part->guard_count; i++)
        if (moment->guards[i].fired) return true;
    return false;
}

static void read_members(const hw_bench *bench, hw_moment *moment, double now) {
    const hw_plant_part *part = bench->part;
    moment->time = now;
    double *values = moment->values;
    double *timers = moment->timers;
    for (size_t i = 0; i < part->member_count; i++) {
        const hw_plant_member *member = &part->members[i];
        hw_member_read_values(member, &bench->plant->context, values);
        hw_member_read_timers(member, timers);
        values += member->value_count;
        timers += member->timer_count;
    }
    for (size_t i = 0; i < part->timer_count; i++) moment->timers[i] -= now;
}

static void add_output(hw_bench *bench, const hw_effect *effect) {
    hw_plant *plant = bench->plant;
    const hw_plant_member *member = &bench->part->members[plant->places[effect->author].port];
    if (hw_plant_has_memory(
            plant, HW_RESERVE(bench->outputs, bench->output_capacity, bench->output_count + 1)))
        bench->outputs[bench->output_count++] =
            (hw_net_message){member->first_output + effect->item, effect->value + 0.0};
}

/* On the bench, no component can be reached by its id. */
static void refuse_failure(const hw_bench *bench, const char *text) {
    if (strstr(text, "hw_send:"))
        hw_plant_refuse(bench->plant, bench->part, "it sends messages without a coupling");
    else
        hw_plant_refuse(bench->plant, bench->part, "in a state that its inputs can lead to, %s",
                        text);
}

static bool has_only_plain_state(const hw_bench *bench) {
    const hw_plant_part *part = bench->part;
    for (size_t i = 0; i < part->member_count; i++)
        if (part->members[i].component->pairs_drawn > 0 &&
            !(part->members[i].automaton && bench->allows_drawn_delays))
            return hw_plant_refuse(bench->plant, part, "'%s' draws a random number%s",
                                   part->members[i].name,
                                   part->members[i].automaton ? DRAW_ADVICE : "");
    return !part->process->heap ||
           hw_plant_refuse(bench->plant, part, "it keeps state on the heap");
}

static bool collect_effects(hw_bench *bench) {
    hw_plant *plant = bench->plant;
    hw_kernel *kernel = &plant->context.kernel;
    bench->output_count = 0;
    for (size_t i = 0; i < kernel->effects.count; i++) {
        const hw_effect *effect = &kernel->effects.items[i];
        if (effect->kind == HW_EFFECT_OUTPUT) add_output(bench, effect);
        if (effect->kind == HW_EFFECT_ERROR) refuse_failure(bench, effect->text);
    }
    hw_effects_free(&kernel->effects);
    kernel->effects = (hw_effects){0};
    return hw_failure_note(&plant->failure, kernel->status) == HW_OK;
}

static bool capture(hw_bench *bench) {
    if (!collect_effects(bench) || !has_only_plain_state(bench)) return false;
    const hw_plant_part *part = bench->part;
    hw_moment *moment = bench->after;
    double now = bench->plant->context.kernel.now.time;
    read_members(bench, moment, now);
    memcpy(moment->bytes, hw_process_state(part->process), part->process->behaviour->state_size);
    const hw_segment *segment = part->process->attachment;
    if (!segment) return true;
    memcpy(moment->guards, segment->guards, part->guard_count * sizeof(hw_guard));
    moment->slack = segment->slack;
    return hw_bench_peek(bench, now, moment->x) ||
           hw_plant_refuse(bench->plant, part, "its solver fails");
}

bool hw_bench_open(hw_bench *bench) {
    hw_plant *plant = bench->plant;
    hw_plant_part *part = bench->part;
    bench->arming = hw_plant_alloc(plant, &bench->arena, part->guard_count, 1);
    bench->before = new_moment(bench, &bench->arena);
    bench->after = new_moment(bench, &bench->arena);
    bench->aside.after = new_moment(bench, &bench->arena);
    if (!hw_plant_is_ok(plant)) return false;
    if (part->start) return true;
    hw_component_start(&plant->context, (hw_component *)part->process);
    if (capture(bench)) part->start = hw_moment_copy(bench, &plant->arena, bench->after);
    return hw_plant_is_ok(plant);
}

void hw_bench_swap(hw_bench *bench) {
    hw_bench_result aside = bench->aside;
    bench->aside = (hw_bench_result){bench->after, bench->outputs, bench->output_count,
                                     bench->output_capacity};
    bench->after = aside.after;
    bench->outputs = aside.outputs;
    bench->output_count = aside.output_count;
    bench->output_capacity = aside.output_capacity;
}

void hw_bench_close(hw_bench *bench) {
    free(bench->aside.outputs);
    free(bench->outputs);
    hw_arena_free(&bench->arena);
}

/* The guards go on from a stand-in for the segment that the moment began, as they would after a
 * restart that changes nothing. So one that holds already does not fire again. */
static bool restore_segment(hw_bench *bench, const hw_moment *moment) {
    hw_context *context = &bench->plant->context;
    const hw_plant_part *part = bench->part;
    hw_restart restart = {.system = hw_combined_system(context),
                          .mode_size = hw_kind_of(context->whole)->mode_size,
                          .x = moment->x,
                          .now = start_of(bench),
                          .arming = bench->arming};
    hw_segment *stand_in = hw_segment_blank(&restart, &context->workspace);
    if (!stand_in) return false;
    stand_in->finding = (hw_finding){HW_FOUND_NOTHING};
    stand_in->slack = moment->slack;
    for (size_t i = 0; i < part->guard_count; i++) {
        stand_in->guards[i] = moment->guards[i];
        bench->arming[i] = moment->guards[i].fired ? HW_ARM_FIRED : HW_ARM_AS_IT_IS;
    }
    restart.previous = stand_in;
    hw_segment *segment = hw_segment_new(&restart, &context->workspace);
    hw_segment_free(stand_in);
    if (segment) hw_kernel_attach(&context->kernel, segment);
    return segment;
}

bool hw_bench_restore(hw_bench *bench, const hw_moment *moment, const double *timers) {
    hw_context *context = &bench->plant->context;
    const hw_plant_part *part = bench->part;
    hw_process *process = part->process;
    memcpy(hw_process_state(process), moment->bytes, process->behaviour->state_size);
    hw_stamp due = HW_STAMP_NEVER;
    for (size_t i = 0; i < part->member_count; i++) {
        due = hw_stamp_min(due, hw_member_set_timers(&part->members[i], timers, start_of(bench)));
        hw_clock_of(part->members[i].component)->last_transition += bench->origin - moment->time;
        timers += part->members[i].timer_count;
    }
    hw_clock_of((hw_component *)process)->time_event = due;
    hw_kernel_visit(&context->kernel, process, start_of(bench));
    hw_context_enter(context, process, HW_IN_TRANSITION);
    return !process->behaviour->search ||
           hw_plant_has_memory(bench->plant, restore_segment(bench, moment));
}

bool hw_bench_advance(hw_bench *bench, double time) {
    hw_segment *segment = bench->part->process->attachment;
    hw_workspace *workspace = &bench->plant->context.workspace;
    if (!segment || time == bench->origin) return true;
    for (unsigned turn = 0; turn < HW_MAX_STEPS_OF_A_RUN / STEPS_PER_TURN; turn++) {
        if (!hw_plant_has_memory(bench->plant,
                                 hw_segment_search(segment, workspace, time, STEPS_PER_TURN)))
            return false;
        if (segment->due.time <= time ||
            (segment->searched > time &&
             hw_segment_approach(segment, workspace, time, STEPS_PER_TURN)))
            return true;
        if (segment->trajectory.step_count > HW_MAX_STEPS_OF_A_RUN) break;
    }
    return false;
}

double hw_bench_effort(const hw_bench *bench) {
    const hw_segment *segment = bench->part->process->attachment;
    return segment ? (double)segment->trajectory.step_count / HW_MAX_STEPS_OF_A_RUN : 0;
}

static hw_stamp due_stamp(const hw_bench *bench) {
    const hw_process *process = bench->part->process;
    const hw_segment *segment = process->attachment;
    hw_stamp due = hw_clock_of((const hw_component *)process)->time_event;
    return segment ? hw_stamp_min(due, segment->due) : due;
}

double hw_bench_due(const hw_bench *bench) {
    return due_stamp(bench).time;
}

bool hw_bench_peek(hw_bench *bench, double time, double *x) {
    hw_segment *segment = bench->part->process->attachment;
    if (!segment) return true;
    if (hw_segment_state(segment, &bench->plant->context.workspace, time, x) != HW_STEP_TAKEN)
        return false;
    for (size_t i = 0; i < bench->part->member_count; i++) {
        const hw_plant_member *member = &bench->part->members[i];
        size_t totals = member->traits ? member->traits->total_count : 0;
        size_t end = member->offsets.state + member->type->continuous_count;
        for (size_t k = end - totals; k < end; k++) x[k] = 0;
    }
    return true;
}

static void handle(hw_bench *bench, hw_stamp now, hw_event *event) {
    hw_context *context = &bench->plant->context;
    hw_process *process = bench->part->process;
    hw_kernel_visit(&context->kernel, process, now);
    process->behaviour->handle(context, process, &event, event != NULL);
}

/* A moment has the guards of a fresh segment, so the solver restarts even where it need not. */
static bool make_transition(hw_bench *bench, hw_stamp now, hw_event *event) {
    hw_context *context = &bench->plant->context;
    const hw_process *process = bench->part->process;
    const void *segment = process->attachment;
    handle(bench, now, event);
    bench->has_crossed = context->whole_state_event;
    bench->has_changed = process->attachment != segment;
    if (!bench->has_changed && bench->part->guard_count && !context->failed) {
        hw_combined_arm(context, 0, HW_ARM_AS_IT_IS);
        hw_combined_settle(context);
    }
    return capture(bench);
}

bool hw_bench_fire(hw_bench *bench) {
    hw_stamp due = due_stamp(bench);
    handle(bench, due, NULL);
    if (bench->plant->context.failed) return collect_effects(bench);
    return make_transition(bench, hw_stamp_next_tick(due), NULL);
}

bool hw_bench_deliver(hw_bench *bench, double time, hw_net_message input) {
    const hw_plant_part *part = bench->part;
    hw_event event = {.time = time,
                      .tick = start_of(bench).tick,
                      .target = part->process->id,
                      .sender = part->process->id,
                      .port = (uint16_t)input.port,
                      .value = input.value};
    read_members(bench, bench->before, time);
    if (!make_transition(bench, hw_event_stamp(&event), &event)) return false;
    bench->has_changed |= memcmp(bench->before->timers, bench->after->timers,
                                 (part->timer_count + part->value_count) * sizeof(double)) != 0;
    return true;
}
