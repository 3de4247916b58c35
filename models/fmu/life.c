#include "models/fmu/life.h"

#include "text/decimal.h"
#include "text/number.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_EVENT_ROUNDS = 1000 };

hw_fmu_visit hw_fmu_enter(hw_context *context, hw_fmu_state *state) {
    hw_fmu_element *element = hw_fmu_element_at(hw_cache(context), hw_index(context));
    if (element) element->listener = context;
    return (hw_fmu_visit){context, hw_type_data(context), element,
                          element ? element->instance : NULL, state};
}

/* Only the first hw_fail of a callback counts, so an earlier, closer one stands. */
void hw_fmu_leave(const hw_fmu_visit *visit, bool went_well) {
    if (!visit->element) return;
    visit->element->listener = NULL;
    if (!went_well) hw_fail(visit->context, "%s", hw_fmu_fault(visit->element));
}

static bool set_starts(hw_fmu_element *element, const hw_fmu_field *fields, bool of_inputs) {
    for (size_t i = 0; i < element->fmu->start_count; i++) {
        const hw_fmu_start *start = &element->fmu->starts[i];
        const hw_fmu_variable *variable = start->variable;
        hw_fmu_field field = fields[start->field];
        bool is_number = hw_fmu_is_number(variable);
        if ((variable->causality == HW_FMU_INPUT) != of_inputs ||
            (!start->is_written && (is_number ? field.number == variable->start
                                              : strcmp(field.text, variable->start_text) == 0)))
            continue;
        if (is_number ? !hw_fmu_set(element->instance, variable, field.number)
                      : !hw_fmu_set_text(element->instance, variable, field.text))
            return false;
    }
    return true;
}

/* No stop time is given, since a resumed run may go on for longer. */
static bool initialise(hw_fmu_element *element, const hw_fmu_field *fields) {
    return set_starts(element, fields, false) &&
           hw_fmu_enter_initialisation(element->instance, 0, NAN,
                                       element->fmu->description->tolerance) &&
           set_starts(element, fields, true) && hw_fmu_exit_initialisation(element->instance);
}

bool hw_fmu_begin(hw_fmu_visit *visit, hw_context *context, hw_fmu_state *state) {
    hw_fmu_new_element(context);
    *visit = hw_fmu_enter(context, state);
    state->next_event = INFINITY;
    return visit->element && initialise(visit->element, hw_parameters(context));
}

bool hw_fmu_note_start(const hw_fmu_visit *visit) {
    const hw_fmu *fmu = visit->fmu;
    double *values = visit->state->values;
    for (size_t i = 0; i < fmu->inputs.count; i++) {
        if (!hw_fmu_get(visit->instance, fmu->inputs.items[i], &values[HW_FMU_RECEIVED + i]))
            return false;
        values[hw_fmu_applied(fmu) + i] = values[HW_FMU_RECEIVED + i];
    }
    for (size_t i = 0; i < fmu->outputs.count; i++)
        if (!hw_fmu_get(visit->instance, fmu->outputs.items[i], &values[hw_fmu_shown(fmu) + i]))
            return false;
    return true;
}

/* A sampler may ask for its first event at the present time. An FMU that still names the time of
 * the event just handled, or an earlier one, has no more. */
static double next_event(const hw_fmu_state *state, double asked) {
    bool is_new = asked > state->time || (asked == state->time && asked != state->next_event);
    return is_new ? asked : INFINITY;
}

bool hw_fmu_iterate(const hw_fmu_visit *visit) {
    hw_fmu_update update = {.again = true};
    for (int round = 0; update.again && !update.terminate; round++) {
        if (round == MOST_EVENT_ROUNDS) {
            hw_fail(visit->context, "the FMU's discrete states still change after %d updates",
                    MOST_EVENT_ROUNDS);
            return false;
        }
        if (!hw_fmu_update_discrete(visit->instance, &update)) return false;
    }
    visit->state->has_ended |= update.terminate;
    visit->state->next_event = next_event(visit->state, update.next_time);
    return true;
}

void hw_fmu_receive(const hw_fmu_visit *visit, const hw_message *bag, size_t count) {
    for (size_t i = 0; i < count; i++)
        visit->state->values[HW_FMU_RECEIVED + bag[i].port] = bag[i].value;
}

bool hw_fmu_has_signals(const hw_fmu_visit *visit) {
    for (size_t i = 0; i < visit->fmu->signal_input_count; i++)
        if (hw_signal_inputs(visit->context)[i] != HW_FMU_UNCONNECTED) return true;
    return false;
}

void hw_fmu_apply_inputs(const hw_fmu_visit *visit) {
    const hw_fmu *fmu = visit->fmu;
    double *values = visit->state->values;
    const double *signals = fmu->signal_input_count ? hw_signal_inputs(visit->context) : NULL;
    for (size_t i = 0; i < fmu->inputs.count; i++) {
        bool has_signal = i < fmu->signal_input_count && signals[i] != HW_FMU_UNCONNECTED;
        values[hw_fmu_applied(fmu) + i] = has_signal ? signals[i] : values[HW_FMU_RECEIVED + i];
    }
}

bool hw_fmu_emit_outputs(const hw_fmu_visit *visit, hw_fmu_emission which) {
    const hw_fmu *fmu = visit->fmu;
    double *shown = visit->state->values + hw_fmu_shown(fmu);
    for (size_t i = 0; i < fmu->outputs.count; i++) {
        bool is_continuous = hw_fmu_is_continuous(fmu->outputs.items[i]);
        if (is_continuous && which == HW_FMU_EMIT_CHANGED_DISCRETE) continue;
        double value = 0;
        if (!hw_fmu_get(visit->instance, fmu->outputs.items[i], &value)) return false;
        bool has_changed = value != shown[i] && !(isnan(value) && isnan(shown[i]));
        if (has_changed || which == HW_FMU_EMIT_ALL ||
            (is_continuous && which == HW_FMU_EMIT_CONTINUOUS_AND_CHANGED))
            hw_emit(visit->context, (unsigned)i, value);
        shown[i] = value;
    }
    return true;
}

void hw_fmu_end_run(const hw_fmu_visit *visit) {
    hw_log(visit->context, "the FMU has ended the simulation at its time %s",
           hw_number_text(visit->state->time).text);
    hw_schedule_at(visit->context, HW_NEVER);
    hw_stop(visit->context);
}

double hw_fmu_next_point(const hw_fmu_visit *visit) {
    const hw_fmu_field *fields = hw_parameters(visit->context);
    return hw_decimal_multiple(fields[HW_FMU_STEP_FIELD].number, visit->state->passed + 1);
}

static void pack(hw_context *context, const void *state) {
    hw_fmu_element *element = hw_fmu_element_at(hw_cache(context), hw_index(context));
    uint64_t serial = ((const hw_fmu_state *)state)->serial;
    void *bytes = NULL;
    size_t size = 0;
    /* The instance may be in error from an event that was undone. */
    if (hw_fmu_recall(element, serial) &&
        hw_fmu_serialise(element->instance, hw_fmu_record_of(element, serial)->saved, &bytes,
                         &size))
        hw_pack(context, bytes, size);
    else
        hw_fail(context, "%s", hw_fmu_fault(element));
    free(bytes);
}

/* Many FMUs take a state only once they have been initialised. */
static void unpack(hw_context *context, const void *state, const void *bytes, size_t size) {
    hw_fmu_element *element = hw_fmu_new_element(context);
    if (element && !(initialise(element, hw_parameters(context)) &&
                     hw_fmu_deserialise(element->instance, bytes, size, &element->spare) &&
                     hw_fmu_restore(element->instance, element->spare) &&
                     hw_fmu_remember(element, context, state)))
        hw_fail(context, "%s", hw_fmu_fault(element));
}

void hw_fmu_add_life(hw_type *type) {
    type->open_cache = hw_fmu_open_cache;
    type->close_cache = hw_fmu_close_cache;
    if (type->cannot_be_saved) return;
    type->pack = pack;
    type->unpack = unpack;
}
