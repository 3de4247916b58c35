#include "models/fmu/equations.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

hw_point hw_fmu_point_now(hw_context *context, const hw_fmu_state *state) {
    const hw_fmu *fmu = hw_type_data(context);
    return (hw_point){.mode = state,
                      .time = hw_now(context),
                      .x = fmu->description->state_count ? hw_continuous(context) : NULL,
                      .u = fmu->signal_input_count ? hw_signal_inputs(context) : NULL};
}

/* The signals that an output does not read may not have been calculated yet. */
static void gather(const hw_fmu *fmu, const hw_point *point, const hw_uses *uses, double *numbers) {
    const hw_fmu_state *state = point->mode;
    size_t states = fmu->description->state_count, inputs = fmu->signal_input_count;
    double *u = numbers + 1 + states;
    numbers[0] = point->time;
    for (size_t i = 0; i < states; i++) numbers[1 + i] = point->x[i];
    for (size_t i = 0; i < inputs; i++) u[i] = state->values[hw_fmu_applied(fmu) + i];
    for (size_t k = states; k < (uses ? uses->count : states + inputs); k++) {
        size_t i = (uses ? uses->items[k] : k) - states;
        if (point->u[i] != HW_FMU_UNCONNECTED) u[i] = point->u[i];
    }
}

static bool set_point(const hw_fmu_element *element, const hw_point *point) {
    const hw_fmu *fmu = element->fmu;
    size_t states = fmu->description->state_count;
    if (!hw_fmu_set_time(element->instance, point->time) ||
        (states && !hw_fmu_set_states(element->instance, point->x)))
        return false;
    for (size_t i = 0; i < fmu->signal_input_count; i++)
        if (!hw_fmu_set(element->instance, fmu->inputs.items[i], element->point[1 + states + i]))
            return false;
    return true;
}

/* Each point starts from the saved state. An FMU may start an iteration from its last answer, and
 * which points came before differs from run to run. */
bool hw_fmu_place(hw_fmu_element *element, const hw_point *point, const hw_uses *uses) {
    const hw_fmu *fmu = element->fmu;
    const hw_fmu_state *state = point->mode;
    size_t size = (1 + fmu->description->state_count + fmu->signal_input_count) * sizeof(double);
    gather(fmu, point, uses, element->scratch);
    if (element->is_placed && element->placed_serial == state->serial &&
        memcmp((const void *)element->scratch, (const void *)element->point, size) == 0)
        return true;
    memcpy(element->point, element->scratch, size);
    element->placed_serial = state->serial;
    element->is_placed =
        hw_fmu_recall(element, state->serial) && (state->has_ended || set_point(element, point));
    return element->is_placed;
}

/* Gives NaNs, so the solver tries a shorter step; if none works, `explain` has the FMU's words. */
static void refuse(hw_fmu_element *element, const hw_point *point, double *values, size_t count,
                   double until) {
    for (size_t i = 0; i < count; i++) values[i] = NAN;
    if (!element) return;
    element->is_placed = false;
    hw_fmu_record *record = hw_fmu_record_of(element, ((const hw_fmu_state *)point->mode)->serial);
    if (!record) return;
    record->fault_until = until;
    free(record->fault);
    record->fault = strdup(hw_fmu_fault(element));
}

static const char *explain(const hw_point *point) {
    const hw_fmu_element *element = hw_fmu_element_at(point->cache, point->index);
    const hw_fmu_state *state = point->mode;
    const hw_fmu_record *record = element ? hw_fmu_record_of(element, state->serial) : NULL;
    return record && point->time <= record->fault_until ? record->fault : NULL;
}

static void derivatives(const hw_point *point, double *dx) {
    const hw_fmu *fmu = point->data;
    hw_fmu_element *element = hw_fmu_element_at(point->cache, point->index);
    if (((const hw_fmu_state *)point->mode)->has_ended) return;
    if (!element || !hw_fmu_place(element, point, NULL) ||
        !hw_fmu_get_derivatives(element->instance, dx))
        refuse(element, point, dx, fmu->description->state_count, point->time);
}

/* Holds once the indicator has left its side. Zero belongs to the lower side. */
static double guard_of(double indicator, bool was_above) {
    if (isinf(indicator)) indicator = copysign(DBL_MAX, indicator);
    if (was_above) return -indicator;
    return indicator == 0 ? -DBL_MIN : indicator;
}

static void guards(const hw_point *point, double *g) {
    const hw_fmu *fmu = point->data;
    const hw_fmu_state *state = point->mode;
    size_t count = fmu->description->indicator_count;
    hw_fmu_element *element = hw_fmu_element_at(point->cache, point->index);
    if (state->has_ended || !state->has_begun) return;
    if (!element || !hw_fmu_place(element, point, NULL) ||
        !hw_fmu_get_indicators(element->instance, g))
        refuse(element, point, g, count, INFINITY);
    for (size_t i = 0; i < count; i++)
        g[i] = guard_of(g[i], state->values[hw_fmu_sides(fmu) + i] != 0);
}

static double signal(const hw_point *point, size_t output) {
    const hw_fmu *fmu = point->data;
    double value = ((const hw_fmu_state *)point->mode)->values[hw_fmu_shown(fmu) + output];
    if (!hw_fmu_is_continuous(fmu->outputs.items[output])) return value;
    hw_fmu_element *element = hw_fmu_element_at(point->cache, point->index);
    if (!element || !hw_fmu_place(element, point, &fmu->output_uses[output]) ||
        !hw_fmu_get(element->instance, fmu->outputs.items[output], &value))
        refuse(element, point, &value, 1, INFINITY);
    return value;
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    const hw_fmu *fmu = hw_type_data(context);
    hw_fmu_element *element = hw_fmu_element_at(hw_cache(context), hw_index(context));
    hw_point point = hw_fmu_point_now(context, state);
    double value = NAN;
    if (element && !(hw_fmu_place(element, &point, NULL) &&
                     hw_fmu_get(element->instance, fmu->variables.items[variable], &value))) {
        element->is_placed = false;
        hw_fail(context, "%s", hw_fmu_fault(element));
    }
    return value;
}

void hw_fmu_add_equations(const hw_fmu *fmu, hw_type *type) {
    type->continuous_count = fmu->description->state_count;
    type->guard_count = fmu->description->indicator_count;
    type->derivatives = type->continuous_count ? derivatives : NULL;
    type->guards = type->guard_count ? guards : NULL;
    type->signal = fmu->outputs.count ? signal : NULL;
    type->time_varying = true;
    type->explain = explain;
    type->read = read_variable;
}
