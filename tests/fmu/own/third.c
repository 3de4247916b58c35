/* The functions that only FMI 3 has in this form. */
#include "frame.h"

#include <stdio.h>
#include <string.h>

typedef void logger(void *user, int status, const char *category, const char *message);

/* The models refer to a variable as FMI 2 does, "#r1#". Here it is "#1#". */
static void say(const fmu *self, int status, const char *message) {
    char text[2 * TEXT_SIZE];
    snprintf(text, sizeof text, "%s (t = %g)", message, self->now.data.time);
    char *mark = strstr(text, "#r");
    if (mark) memmove(mark + 1, mark + 2, strlen(mark + 1));
    self->log(self->user, status, "logAll", text);
}

EXPORT(void *fmi3InstantiateModelExchange(const char *name, const char *token,
                                          const char *resources, bool visible, bool logging,
                                          void *user, logger *log)) {
    (void)name, (void)visible, (void)logging;
    return fmu_new((fmu){.version = 3, .say = say, .log = log, .user = user}, token, resources);
}

EXPORT(void *fmi3InstantiateCoSimulation(const char *name, const char *token, const char *resources,
                                         bool visible, bool logging, bool event_mode,
                                         bool early_return, const uint32_t *watched,
                                         size_t watched_count, void *user, logger *log,
                                         void *progress)) {
    (void)name, (void)visible, (void)logging, (void)watched, (void)watched_count, (void)progress;
    fmu given = {.version = 3,
                 .co_simulation = true,
                 .event_mode = event_mode,
                 .early_return = early_return,
                 .say = say,
                 .log = log,
                 .user = user};
    return fmu_new(given, token, resources);
}

EXPORT(void fmi3FreeInstance(void *instance)) {
    fmu_free(fmu_enter(instance, __func__, NOT_LOST));
}

EXPORT(int fmi3EnterInitializationMode(void *instance, bool has_tolerance, double tolerance,
                                       double start, bool has_stop, double stop)) {
    fmu *self = fmu_enter(instance, __func__, INSTANTIATED);
    fmu_demand(self, !has_tolerance || tolerance > 0, "the tolerance must be positive");
    fmu_demand(self, !has_stop || stop >= start, "the end comes before the start");
    self->now.mode = INITIALISING;
    return fmu_initialise(self, start);
}

EXPORT(int fmi3UpdateDiscreteStates(void *instance, bool *again, bool *terminate,
                                    bool *nominals_changed, bool *states_changed,
                                    bool *has_next_time, double *next_time)) {
    fmu *self = fmu_enter(instance, __func__, EVENT);
    int status = fmu_update(self);
    *again = *nominals_changed = false;
    *states_changed = true;
    *terminate = self->now.data.terminate;
    *has_next_time = isfinite(self->now.data.next_time);
    *next_time = *has_next_time ? self->now.data.next_time : 0;
    return status;
}

EXPORT(int fmi3CompletedIntegratorStep(void *instance, bool final, bool *event, bool *terminate)) {
    fmu *self = fmu_enter(instance, __func__, CONTINUOUS);
    int status = fmu_complete_step(self, final);
    *event = self->now.data.step_event;
    *terminate = false;
    return status;
}

EXPORT(int fmi3EnterStepMode(void *instance)) {
    fmu *self = fmu_enter(instance, __func__, EVENT);
    fmu_demand(self, self->co_simulation, "it is for Co-Simulation");
    fmu_demand(self, self->now.settled, "the discrete states must be updated first");
    self->now.mode = STEPPING;
    return OK;
}

EXPORT(int fmi3DoStep(void *instance, double time, double step, bool final, bool *event,
                      bool *terminate, bool *early, double *reached)) {
    fmu *self = fmu_enter(instance, __func__, STEPPING);
    fmu_demand(self, self->now.data.time < self->now.data.next_time || time == 0,
               "an event is waiting");
    fmu_stop stop;
    int status = fmu_step(self, time, step, final, &stop);
    *event = stop.event;
    *early = stop.early;
    *terminate = self->now.data.terminate;
    *reached = self->now.data.time;
    return status;
}

#define ACCESS(name, type)                                                                       \
    EXPORT(int fmi3Get##name(void *self, const uint32_t *references, size_t count, void *values, \
                             size_t value_count)) {                                              \
        return fmu_get(self, __func__, type, references, count, values, value_count);            \
    }                                                                                            \
    EXPORT(int fmi3Set##name(void *self, const uint32_t *references, size_t count,               \
                             const void *values, size_t value_count)) {                          \
        return fmu_set(self, __func__, type, references, count, values, value_count);            \
    }

ACCESS(Float64, REAL)
ACCESS(Float32, SINGLE)
ACCESS(Int32, INTEGER)
ACCESS(UInt8, BYTE)
ACCESS(Int64, LONG)
ACCESS(Boolean, BOOLEAN)
ACCESS(String, TEXT)
