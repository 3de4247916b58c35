/* The steps of a Co-Simulation FMU. A step is taken when the run has reached its end, with the
 * inputs of its start, so the FMU is never ahead of the run. */
#include "models/fmu/life.h"

#include <float.h>

enum { MOST_HALVINGS = 10, MOST_STEPS_IN_PLACE = 1000 };

static const hw_fmu_capabilities *abilities(const hw_fmu *fmu) {
    return &fmu->description->kinds[HW_FMU_CO_SIMULATION];
}

/* As 0.3 and 0.2 + 0.1 are. An FMU's solver may refuse so short a step. */
static bool are_one_instant(double earlier, double later) {
    return later - earlier <= 64 * DBL_EPSILON * later + DBL_MIN;
}

static bool needs_event_mode(const hw_fmu *fmu, size_t input) {
    return fmu->options.event_mode && input >= fmu->signal_input_count;
}

static bool set_inputs(const hw_fmu_visit *visit, bool in_event_mode) {
    const hw_fmu *fmu = visit->fmu;
    for (size_t i = 0; i < fmu->inputs.count; i++)
        if ((in_event_mode || !needs_event_mode(fmu, i)) &&
            !hw_fmu_set(visit->instance, fmu->inputs.items[i],
                        visit->state->values[hw_fmu_applied(fmu) + i]))
            return false;
    return true;
}

static bool leave_event_mode(const hw_fmu_visit *visit) {
    return hw_fmu_iterate(visit) &&
           (visit->state->has_ended || hw_fmu_enter_step_mode(visit->instance));
}

static bool handle_event(const hw_fmu_visit *visit) {
    return hw_fmu_enter_event_mode(visit->instance) && set_inputs(visit, true) &&
           leave_event_mode(visit);
}

static void init(hw_context *context, void *state) {
    hw_fmu_visit visit;
    bool went_well = hw_fmu_begin(&visit, context, state) &&
                     (!visit.fmu->options.event_mode || leave_event_mode(&visit)) &&
                     hw_fmu_note_start(&visit) && hw_fmu_remember(visit.element, context, state);
    hw_fmu_leave(&visit, went_well);
    hw_schedule(context, 0);
}

/* An FMU counts its own time, which may be a rounding error off ours. */
static bool step_towards(const hw_fmu_visit *visit, double end, hw_fmu_step *result) {
    const hw_fmu_field *fields = hw_parameters(visit->context);
    double start = visit->state->time;
    double size =
        abilities(visit->fmu)->variable_step ? end - start : fields[HW_FMU_STEP_FIELD].number;
    *result = (hw_fmu_step){0};
    if (!set_inputs(visit, false) ||
        !hw_fmu_do_step(visit->instance, start, size, !visit->fmu->rolls_back, result))
        return false;
    bool is_short = (result->early || result->terminate) &&
                    end - result->reached > 1e-9 * size + 4 * DBL_EPSILON * end;
    result->reached = is_short ? fmax(result->reached, start) : end;
    return true;
}

/* Tries ever shorter steps while the FMU discards them. `from` is the state that it is in. */
static bool step_somehow(const hw_fmu_visit *visit, const hw_fmu_saved *from, double end,
                         hw_fmu_step *result) {
    bool may_retry = from && abilities(visit->fmu)->variable_step;
    for (int halvings = 0; !step_towards(visit, end, result); halvings++) {
        end = visit->state->time + (end - visit->state->time) / 2;
        if (!result->discarded || !may_retry || halvings == MOST_HALVINGS ||
            end == visit->state->time || !hw_fmu_restore(visit->instance, from))
            return false;
    }
    return true;
}

/* Brings the FMU up to the present, by steps that aim at `end`. */
static bool catch_up(const hw_fmu_visit *visit, double end, bool *had_event) {
    hw_fmu_state *state = visit->state;
    hw_fmu_element *element = visit->element;
    const hw_fmu_saved *from = hw_fmu_record_of(element, state->serial)->saved;
    double now = hw_now(visit->context);
    for (int in_place = 0; in_place < MOST_STEPS_IN_PLACE;) {
        hw_fmu_step result;
        if (!step_somehow(visit, from, end, &result)) return false;
        in_place = result.reached > state->time ? 0 : in_place + 1;
        state->time = result.reached;
        state->has_ended = result.terminate;
        if (result.event && !result.terminate && visit->fmu->options.event_mode) {
            *had_event = true;
            if (!handle_event(visit)) return false;
        }
        /* An early return at the very start of a step is due just after it. */
        if (state->has_ended || state->time >= now ||
            (now < end && are_one_instant(state->time, now)))
            return true;
        if (from && !hw_fmu_save(visit->instance, &element->spare)) return false;
        if (from) from = element->spare;
    }
    hw_fail(visit->context, "the FMU has returned from %d steps in a row without advancing",
            MOST_STEPS_IN_PLACE);
    return false;
}

static bool has_discrete_news(const hw_fmu_visit *visit) {
    const hw_fmu *fmu = visit->fmu;
    const double *values = visit->state->values;
    for (size_t i = 0; i < fmu->inputs.count; i++)
        if (needs_event_mode(fmu, i) &&
            values[HW_FMU_RECEIVED + i] != values[hw_fmu_applied(fmu) + i])
            return true;
    return false;
}

/* Emitting at the steps that inputs cause would let two FMUs wake each other ever more often. */
static hw_fmu_emission emission(const hw_fmu_visit *visit, bool is_first, bool is_due) {
    if (is_first) return HW_FMU_EMIT_ALL;
    return is_due || visit->state->has_ended ? HW_FMU_EMIT_CONTINUOUS_AND_CHANGED
                                             : HW_FMU_EMIT_CHANGED_DISCRETE;
}

static bool advance(const hw_fmu_visit *visit, bool is_due) {
    hw_fmu_state *state = visit->state;
    double now = hw_now(visit->context), point = hw_fmu_next_point(visit);
    bool is_first = !state->has_begun, had_event = false;
    bool is_there = are_one_instant(state->time, now);
    bool may_stop = abilities(visit->fmu)->variable_step && !are_one_instant(now, point);
    bool steps = is_due ? state->time < now : may_stop && !is_there;
    if (!is_there && !steps) return true; /* the input waits for the next point */
    state->has_begun = true;
    if (!hw_fmu_recall(visit->element, state->serial) ||
        (steps && !catch_up(visit, is_due ? point : now, &had_event)))
        return false;
    if (state->time >= point) state->passed++;
    if (had_event) hw_emit(visit->context, (unsigned)visit->fmu->outputs.count, 0);
    bool has_news = has_discrete_news(visit) && !state->has_ended;
    hw_fmu_apply_inputs(visit);
    if (has_news && !handle_event(visit)) return false;
    if (!is_first && !steps && !has_news) return true;
    state->serial++;
    return hw_fmu_emit_outputs(visit, emission(visit, is_first, is_due)) &&
           hw_fmu_remember(visit->element, visit->context, state);
}

/* Where the next step will end. If it fails, it will do so again when it is taken in earnest. */
static double foresee(const hw_fmu_visit *visit) {
    double point = hw_fmu_next_point(visit), now = hw_now(visit->context);
    hw_fmu_step result;
    if (!visit->fmu->options.early_return || !hw_fmu_recall(visit->element, visit->state->serial) ||
        !step_towards(visit, point, &result))
        return point;
    return fmin(fmax(result.reached, nextafter(now, INFINITY)), point);
}

/* A transition sees the signals as they were before it. The coming step needs them as this instant
 * leaves them, which may be in answer to the FMU's new outputs, so they are read just after it. */
static void schedule(const hw_fmu_visit *visit, bool has_read_signals) {
    double now = hw_now(visit->context);
    visit->state->awaits_signals =
        !has_read_signals && are_one_instant(visit->state->time, now) && hw_fmu_has_signals(visit);
    hw_schedule_at(visit->context,
                   visit->state->awaits_signals ? nextafter(now, INFINITY) : foresee(visit));
}

static void transition(hw_context *context, void *own, const hw_message *bag, size_t count) {
    hw_fmu_state *state = own;
    if (state->has_ended && state->has_begun) return;
    hw_fmu_visit visit = hw_fmu_enter(context, state);
    hw_fmu_receive(&visit, bag, count);
    bool is_up = hw_time_is_up(context), reads_signals = is_up && state->awaits_signals;
    bool went_well = visit.element && advance(&visit, is_up && !reads_signals);
    hw_fmu_leave(&visit, went_well);
    if (went_well && state->has_ended)
        hw_fmu_end_run(&visit);
    else if (went_well)
        schedule(&visit, reads_signals);
}

static void internal(hw_context *context, void *state) {
    transition(context, state, NULL, 0);
}

static double signal(const hw_point *point, size_t output) {
    return ((const hw_fmu_state *)point->mode)->values[hw_fmu_shown(point->data) + output];
}

static void begin_reading(hw_context *context, const void *state) {
    hw_fmu_element *element = hw_fmu_element_at(hw_cache(context), hw_index(context));
    if (element && !hw_fmu_recall(element, ((const hw_fmu_state *)state)->serial))
        hw_fail(context, "%s", hw_fmu_fault(element));
}

static double read_variable(hw_context *context, const void *own, size_t position) {
    const hw_fmu *fmu = hw_type_data(context);
    const hw_fmu_state *state = own;
    const hw_fmu_variable *variable = fmu->variables.items[position];
    for (size_t i = 0; i < fmu->inputs.count; i++)
        if (fmu->inputs.items[i] == variable) return state->values[hw_fmu_applied(fmu) + i];
    return hw_fmu_read(context, position);
}

static const char *check(const void *parameters) {
    double step = ((const hw_fmu_field *)parameters)[HW_FMU_STEP_FIELD].number;
    return step > 0 && isfinite(step) ? NULL : "'step' must be above 0, and finite";
}

void hw_fmu_add_cosimulation(const hw_fmu *fmu, hw_type *type) {
    hw_fmu_add_life(type);
    type->check = check;
    type->init = init;
    type->internal = internal;
    type->external = type->confluent = transition;
    type->signal = fmu->outputs.count ? signal : NULL;
    type->begin_reading = begin_reading;
    type->read = read_variable;
}
