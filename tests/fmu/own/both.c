/* The functions that FMI 2 and FMI 3 have alike, but for their names. */
#include "frame.h"

#include <stdlib.h>
#include <string.h>

#define BOTH(second, third, function, parameters, ...) \
    EXPORT(int fmi2##second parameters) {              \
        return function("fmi2" #second, __VA_ARGS__);  \
    }                                                  \
    EXPORT(int fmi3##third parameters) {               \
        return function("fmi3" #third, __VA_ARGS__);   \
    }

static int exit_initialisation(const char *call, void *instance) {
    fmu *self = fmu_enter(instance, call, INITIALISING);
    bool steps = self->co_simulation && !self->event_mode;
    self->now.mode = steps ? STEPPING : EVENT;
    return steps ? fmu_update(self) : OK;
}

static int terminate(const char *call, void *instance) {
    fmu_enter(instance, call, RUNNING | STEP_FAILED)->now.mode = TERMINATED;
    return OK;
}

static int enter_event_mode(const char *call, void *instance) {
    unsigned again = ((fmu *)instance)->version == 2 ? EVENT : 0;
    fmu *self = fmu_enter(instance, call, CONTINUOUS | STEPPING | again);
    fmu_demand(self, !self->co_simulation || self->event_mode, "event mode was not asked for");
    self->now.mode = EVENT;
    self->now.settled = self->now.set_in_step = false;
    self->now.earliest = self->now.data.time;
    return OK;
}

static int enter_continuous_mode(const char *call, void *instance) {
    fmu *self = fmu_enter(instance, call, EVENT);
    fmu_demand(self, !self->co_simulation, "it is for Model Exchange");
    fmu_demand(self, self->now.settled, "the discrete states must be updated first");
    fmu_demand(self, !self->now.data.terminate, "it has asked to terminate");
    self->now.mode = CONTINUOUS;
    return OK;
}

static int set_time(const char *call, void *instance, double time) {
    fmu *self = fmu_enter(instance, call, EVENT | CONTINUOUS);
    fmu_demand(self, !self->co_simulation, "it is for Model Exchange");
    fmu_demand(self, time >= self->now.earliest, "it is taken back in time");
    fmu_demand(self, self->now.mode == CONTINUOUS || time == self->now.data.time,
               "time stands still in event mode");
    self->now.data.time = time;
    return OK;
}

static int set_states(const char *call, void *instance, const double *values, size_t count) {
    fmu *self = fmu_enter(instance, call, CONTINUOUS);
    double old[MOST_VARIABLES];
    fmu_demand(self, count == fmu_gather(self, STATE, old), "the count is wrong");
    fmu_scatter_states(self, values);
    return OK;
}

static int get_all(const char *call, void *instance, fmu_role role, double *values, size_t count) {
    fmu *self = fmu_enter(instance, call, INITIALISING | EVENT | CONTINUOUS | TERMINATED);
    fmu_demand(self, !self->co_simulation, "it is for Model Exchange");
    int status = role == STATE ? OK : fmu_calculate(self);
    double found[MOST_VARIABLES];
    fmu_demand(self, count == fmu_gather(self, role, found), "the count is wrong");
    memcpy(values, found, count * sizeof *values);
    return status;
}

static int get_nominals(const char *call, void *instance, double *values, size_t count) {
    int status = get_all(call, instance, STATE, values, count);
    for (size_t i = 0; i < count; i++) values[i] = 1;
    return status;
}

static fmu *enter_saving(const char *call, void *instance, unsigned modes, bool serialises) {
    fmu *self = fmu_enter(instance, call, modes);
    fmu_demand(self, serialises ? self->serialises : self->saves, "the description denies this");
    return self;
}

static int copy_state(fmu *self, const void *from, void **state) {
    if (!*state) {
        fmu_saved *saved = malloc(sizeof *saved);
        if (!saved) return fmu_complain(self, ERROR, "out of memory");
        *saved = (fmu_saved){.next = self->saved, .link = &self->saved};
        if (saved->next) saved->next->link = &saved->next;
        *state = self->saved = saved;
    }
    memcpy(*state, from, sizeof(fmu_state));
    return OK;
}

static int save(const char *call, void *instance, void **state) {
    fmu *self = enter_saving(call, instance, NOT_LOST & ~FAILED, false);
    return copy_state(self, &self->now, state);
}

static int restore(const char *call, void *instance, const fmu_state *state) {
    fmu *self = enter_saving(call, instance, NOT_LOST, false);
    fmu_demand(self, state->data.time >= self->promised, "it was promised no such early state");
    self->now = *state;
    return OK;
}

static int free_state(const char *call, void *instance, void **state) {
    enter_saving(call, instance, NOT_LOST, false);
    fmu_saved *saved = *state;
    if (saved) *saved->link = saved->next;
    if (saved && saved->next) saved->next->link = saved->link;
    free(saved);
    *state = NULL;
    return OK;
}

static int state_size(const char *call, void *instance, const fmu_state *state, size_t *size) {
    enter_saving(call, instance, NOT_LOST, true);
    *size = sizeof *state;
    return OK;
}

static int serialise(const char *call, void *instance, const fmu_state *state, void *bytes,
                     size_t size) {
    fmu *self = enter_saving(call, instance, NOT_LOST, true);
    fmu_demand(self, size == sizeof *state, "the size is wrong");
    memcpy(bytes, state, size);
    return OK;
}

static int deserialise(const char *call, void *instance, const void *bytes, size_t size,
                       void **state) {
    fmu *self = enter_saving(call, instance, NOT_LOST, true);
    if (size != sizeof(fmu_state)) return fmu_complain(self, ERROR, "the state has the wrong size");
    return copy_state(self, bytes, state);
}

/* clang-format off */
BOTH(ExitInitializationMode, ExitInitializationMode, exit_initialisation, (void *self), self)
BOTH(Terminate, Terminate, terminate, (void *self), self)
BOTH(EnterEventMode, EnterEventMode, enter_event_mode, (void *self), self)
BOTH(EnterContinuousTimeMode, EnterContinuousTimeMode, enter_continuous_mode, (void *self), self)
BOTH(SetTime, SetTime, set_time, (void *self, double time), self, time)
BOTH(SetContinuousStates, SetContinuousStates, set_states,
     (void *self, const double *values, size_t count), self, values, count)
BOTH(GetContinuousStates, GetContinuousStates, get_all,
     (void *self, double *values, size_t count), self, STATE, values, count)
BOTH(GetDerivatives, GetContinuousStateDerivatives, get_all,
     (void *self, double *values, size_t count), self, DERIVATIVE, values, count)
BOTH(GetEventIndicators, GetEventIndicators, get_all,
     (void *self, double *values, size_t count), self, INDICATOR, values, count)
BOTH(GetNominalsOfContinuousStates, GetNominalsOfContinuousStates, get_nominals,
     (void *self, double *values, size_t count), self, values, count)
BOTH(GetFMUstate, GetFMUState, save, (void *self, void **state), self, state)
BOTH(SetFMUstate, SetFMUState, restore, (void *self, void *state), self, state)
BOTH(FreeFMUstate, FreeFMUState, free_state, (void *self, void **state), self, state)
BOTH(SerializedFMUstateSize, SerializedFMUStateSize, state_size,
     (void *self, void *state, size_t *size), self, state, size)
BOTH(SerializeFMUstate, SerializeFMUState, serialise,
     (void *self, void *state, void *bytes, size_t size), self, state, bytes, size)
BOTH(DeSerializeFMUstate, DeserializeFMUState, deserialise,
     (void *self, const void *bytes, size_t size, void **state), self, bytes, size, state)
/* clang-format on */
