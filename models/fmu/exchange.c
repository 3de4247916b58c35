/* The events of a Model Exchange FMU. */
#include "models/fmu/equations.h"
#include "models/fmu/life.h"

/* Leaves event mode, and takes from the FMU what the solver needs. */
static bool go_on(const hw_fmu_visit *visit) {
    const hw_fmu_description *description = visit->fmu->description;
    if (visit->state->has_ended) return true;
    if (!hw_fmu_enter_continuous_mode(visit->instance)) return false;
    if (description->state_count &&
        !hw_fmu_get_states(visit->instance, hw_continuous(visit->context)))
        return false;
    double *sides = visit->state->values + hw_fmu_sides(visit->fmu);
    if (description->indicator_count && !hw_fmu_get_indicators(visit->instance, sides))
        return false;
    for (size_t i = 0; i < description->indicator_count; i++) sides[i] = sides[i] > 0;
    return true;
}

static void init(hw_context *context, void *state) {
    hw_fmu_visit visit;
    bool went_well = hw_fmu_begin(&visit, context, state) && hw_fmu_iterate(&visit) &&
                     go_on(&visit) && hw_fmu_note_start(&visit) &&
                     hw_fmu_remember(visit.element, context, state);
    hw_fmu_leave(&visit, went_well);
    hw_schedule(context, 0);
}

static bool handle_event(const hw_fmu_visit *visit) {
    const hw_fmu *fmu = visit->fmu;
    if (!hw_fmu_enter_event_mode(visit->instance)) return false;
    for (size_t i = 0; i < fmu->inputs.count; i++)
        if (!hw_fmu_set(visit->instance, fmu->inputs.items[i],
                        visit->state->values[hw_fmu_applied(fmu) + i]))
            return false;
    if (!hw_fmu_iterate(visit) || !go_on(visit)) return false;
    /* A guard now watches the other side, which a signal may jump to in this very step. */
    for (size_t i = 0; i < fmu->description->indicator_count; i++)
        hw_guard_rearm(visit->context, i);
    return true;
}

/* Emits `event` for each cause that lies in the FMU, and tells whether there is one. */
static bool announce(const hw_fmu_visit *visit, bool has_step_event) {
    unsigned port = (unsigned)visit->fmu->outputs.count;
    bool is_due = has_step_event || visit->state->next_event <= hw_now(visit->context);
    if (is_due) hw_emit(visit->context, port, 0);
    for (size_t i = 0; i < visit->fmu->description->indicator_count; i++) {
        if (!hw_guard_fired(visit->context, i)) continue;
        hw_emit(visit->context, port, (double)(i + 1));
        is_due = true;
    }
    return is_due;
}

static bool advance(const hw_fmu_visit *visit, const hw_message *bag, size_t count) {
    hw_fmu_state *state = visit->state;
    bool is_first = !state->has_begun, has_step_event = false, ends = false;
    hw_point point = hw_fmu_point_now(visit->context, state);
    if (!hw_fmu_place(visit->element, &point, NULL)) return false;
    if (point.time > state->time &&
        !hw_fmu_complete_step(visit->instance, !visit->fmu->rolls_back, &has_step_event, &ends))
        return false;
    state->time = point.time;
    state->has_begun = true;
    state->has_ended |= ends;
    if (hw_fmu_next_point(visit) <= point.time) state->passed++;
    hw_fmu_receive(visit, bag, count);
    hw_fmu_apply_inputs(visit);
    bool is_event =
        announce(visit, has_step_event) || count || (is_first && hw_fmu_has_signals(visit));
    if (is_event && !state->has_ended && !handle_event(visit)) return false;
    if ((is_event || is_first || ends) &&
        !hw_fmu_emit_outputs(visit, is_first ? HW_FMU_EMIT_ALL : HW_FMU_EMIT_CHANGED))
        return false;
    state->serial++;
    return hw_fmu_remember(visit->element, visit->context, state);
}

static void transition(hw_context *context, void *own, const hw_message *bag, size_t count) {
    hw_fmu_state *state = own;
    if (state->has_ended && state->has_begun) return;
    hw_fmu_visit visit = hw_fmu_enter(context, state);
    hw_fmu_leave(&visit, visit.element && advance(&visit, bag, count));
    if (state->has_ended)
        hw_fmu_end_run(&visit);
    else
        hw_schedule_at(context, fmin(state->next_event, hw_fmu_next_point(&visit)));
}

static void internal(hw_context *context, void *state) {
    transition(context, state, NULL, 0);
}

static const char *check(const void *parameters) {
    const hw_fmu_field *fields = parameters;
    return fields[HW_FMU_STEP_FIELD].number > 0 ? NULL : "'step' must be above 0";
}

void hw_fmu_add_exchange(const hw_fmu *fmu, hw_type *type) {
    hw_fmu_add_life(type);
    hw_fmu_add_equations(fmu, type);
    type->check = check;
    type->init = init;
    type->internal = internal;
    type->external = type->confluent = transition;
}
