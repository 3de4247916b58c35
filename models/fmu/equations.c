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

/* A signal that is not among the `uses`, which are in order, may not have been calculated yet. */
static bool set_signals(const hw_fmu_element *element, const hw_point *point, const hw_uses *uses) {
    const hw_fmu *fmu = element->fmu;
    const double *applied = ((const hw_fmu_state *)point->mode)->values + hw_fmu_applied(fmu);
    size_t states = fmu->description->state_count, next = states;
    for (size_t i = 0; point->u && i < fmu->signal_input_count; i++) {
        bool is_used = !uses || (next < uses->count && uses->items[next] == states + i);
        next += is_used;
        double value = is_used && point->u[i] != HW_FMU_UNCONNECTED ? point->u[i] : applied[i];
        if (!hw_fmu_set(element->instance, fmu->inputs.items[i], value)) return false;
    }
    return true;
}

/* Each question starts from the saved state. An FMU may start an iteration from its last answer,
 * and which questions came before differs from run to run. */
bool hw_fmu_place(hw_fmu_element *element, const hw_point *point, const hw_uses *uses) {
    const hw_fmu_state *state = point->mode;
    if (!hw_fmu_recall(element, state->serial)) return false;
    if (state->has_ended) return true;
    return hw_fmu_set_time(element->instance, point->time) &&
           (element->fmu->description->state_count == 0 ||
            hw_fmu_set_states(element->instance, point->x)) &&
           set_signals(element, point, uses);
}

/* Gives NaNs, so the solver tries a shorter step; if none works, `explain` has the FMU's words. */
static void refuse(hw_fmu_element *element, const hw_point *point, double *values, size_t count,
                   double until) {
    for (size_t i = 0; i < count; i++) values[i] = NAN;
    if (!element) return;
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

static void begin_reading(hw_context *context, const void *state) {
    hw_fmu_element *element = hw_fmu_element_at(hw_cache(context), hw_index(context));
    hw_point point = hw_fmu_point_now(context, state);
    if (element && !hw_fmu_place(element, &point, NULL))
        hw_fail(context, "%s", hw_fmu_fault(element));
}

static double read_variable(hw_context *context, const void *state, size_t position) {
    (void)state;
    return hw_fmu_read(context, position);
}

void hw_fmu_add_equations(const hw_fmu *fmu, hw_type *type) {
    type->continuous_count = fmu->description->state_count;
    type->guard_count = fmu->description->indicator_count;
    type->derivatives = type->continuous_count ? derivatives : NULL;
    type->guards = type->guard_count ? guards : NULL;
    type->signal = fmu->outputs.count ? signal : NULL;
    type->time_varying = true;
    type->explain = explain;
    type->begin_reading = begin_reading;
    type->read = read_variable;
}
