/* Setting and reading the variables of a test FMU. */
#include "frame.h"

#include <stdio.h>

static const fmu_variable *find(const fmu *self, uint32_t reference, fmu_type type) {
    fmu_demand(self, reference < fmu_variable_count(self->model), "no such reference");
    const fmu_variable *variable = &self->model->variables[reference];
    fmu_type own = fmu_type_in(self->version, variable->type);
    if (own == CHOICE) own = self->version == 2 ? INTEGER : LONG;
    fmu_demand(self, own == type, "the variable has another type");
    return variable;
}

static size_t size_of(const fmu *self, const fmu_variable *variable) {
    return self->version == 3 && variable->elements > 0 ? variable->elements : 1;
}

static void write_value(const fmu *self, fmu_type type, void *values, size_t at, double value) {
    if (type == BOOLEAN && self->version == 2) type = INTEGER;
    if (type == REAL) ((double *)values)[at] = value;
    if (type == SINGLE) ((float *)values)[at] = (float)value;
    if (type == INTEGER) ((int32_t *)values)[at] = (int32_t)value;
    if (type == BYTE) ((uint8_t *)values)[at] = (uint8_t)value;
    if (type == LONG) ((int64_t *)values)[at] = (int64_t)value;
    if (type == BOOLEAN) ((bool *)values)[at] = value != 0;
    if (type == TEXT) ((const char **)values)[at] = self->now.data.text;
}

static double read_value(fmu *self, fmu_type type, const void *values, size_t at) {
    if (type == BOOLEAN && self->version == 2) type = INTEGER;
    if (type == REAL) return ((const double *)values)[at];
    if (type == SINGLE) return ((const float *)values)[at];
    if (type == INTEGER) return ((const int32_t *)values)[at];
    if (type == BYTE) return ((const uint8_t *)values)[at];
    if (type == LONG) return (double)((const int64_t *)values)[at];
    if (type == BOOLEAN) return ((const bool *)values)[at];
    snprintf(self->now.data.text, TEXT_SIZE, "%s", ((const char *const *)values)[at]);
    return 0;
}

int fmu_get(void *instance, const char *call, fmu_type type, const uint32_t *references,
            size_t count, void *values, size_t value_count) {
    unsigned early = ((fmu *)instance)->version == 3 ? INSTANTIATED : 0;
    fmu *self =
        fmu_enter(instance, call, early | INITIALISING | RUNNING | STEP_FAILED | TERMINATED);
    fmu_demand(self, !self->now.set_in_step, "a step must come between setting and reading");
    int status = fmu_calculate(self);
    size_t at = 0;
    for (size_t i = 0; i < count; i++) {
        size_t size = size_of(self, find(self, references[i], type));
        fmu_demand(self, at + size <= value_count, "too few values");
        for (size_t j = 0; j < size; j++) {
            write_value(self, type, values, at++, self->now.data.values[references[i] + j]);
        }
    }
    fmu_demand(self, at == value_count, "too many values");
    return status;
}

static unsigned modes_for_setting(const fmu *self, fmu_role role) {
    unsigned before = INSTANTIATED | INITIALISING;
    if (role == PARAMETER || role == STATE) return before;
    if (role == TUNABLE) return before | EVENT | STEPPING;
    /* In FMI 2 an input has no `initial`, so it waits for initialisation. */
    if (self->version == 2) before = INITIALISING;
    if (role == INPUT) return before | RUNNING;
    if (role == DISCRETE_INPUT) return before | EVENT | (self->event_mode ? 0 : STEPPING);
    return 0;
}

int fmu_set(void *instance, const char *call, fmu_type type, const uint32_t *references,
            size_t count, const void *values, size_t value_count) {
    fmu *self = fmu_enter(instance, call, INSTANTIATED | INITIALISING | RUNNING);
    size_t at = 0;
    for (size_t i = 0; i < count; i++) {
        const fmu_variable *variable = find(self, references[i], type);
        size_t size = size_of(self, variable);
        fmu_demand(self, self->now.mode & modes_for_setting(self, variable->role),
                   "the variable cannot be set in this mode");
        fmu_demand(self, at + size <= value_count, "too few values");
        for (size_t j = 0; j < size; j++) {
            self->now.data.values[references[i] + j] = read_value(self, type, values, at++);
        }
    }
    fmu_demand(self, at == value_count, "too many values");
    self->now.set_in_step = self->now.mode == STEPPING;
    self->now.settled = false;
    return OK;
}

size_t fmu_gather(const fmu *self, fmu_role role, double *values) {
    size_t count = 0;
    for (size_t i = 0; self->model->variables[i].name; i++) {
        if (self->model->variables[i].role == role) values[count++] = self->now.data.values[i];
    }
    return count;
}

void fmu_scatter_states(fmu *self, const double *values) {
    for (size_t i = 0; self->model->variables[i].name; i++) {
        if (self->model->variables[i].role == STATE) self->now.data.values[i] = *values++;
    }
}
