/* The functions that only FMI 2 has in this form. */
#include "frame.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    void (*log)(void *user, const char *name, int status, const char *category, const char *format,
                ...);
    void *allocate, *release, *step_finished, *user;
} callbacks;

typedef struct {
    int again, terminate, nominals_changed, states_changed, has_next_time;
    double next_time;
} event_info;

static void say(const fmu *self, int status, const char *message) {
    const callbacks *given = self->callbacks;
    given->log(given->user, "test", status, "logAll", "%s (t = %g)", message, self->now.data.time);
}

/* Leaves the path empty unless the URI is as the standard wants it. */
static void path_of(const char *uri, char *path, size_t size) {
    size_t length = 0;
    if (strncmp(uri, "file:///", 8) != 0 || strpbrk(uri, " #?")) return;
    for (uri += strlen("file://"); *uri && length + 2 < size; uri++) {
        if (*uri == '%' && uri[1] && uri[2]) {
            path[length++] = (char)strtol((char[]){uri[1], uri[2], '\0'}, NULL, 16);
            uri += 2;
        } else {
            path[length++] = *uri;
        }
    }
    path[length] = '/';
}

EXPORT(void *fmi2Instantiate(const char *name, int kind, const char *token, const char *resources,
                             const callbacks *given, int visible, int logging)) {
    (void)name, (void)visible, (void)logging;
    char path[4096] = "";
    path_of(resources, path, sizeof path);
    return fmu_new((fmu){.version = 2, .co_simulation = kind == 1, .say = say, .callbacks = given},
                   token, path);
}

EXPORT(void fmi2FreeInstance(void *instance)) {
    fmu_free(fmu_enter(instance, __func__, NOT_LOST));
}

EXPORT(int fmi2SetupExperiment(void *instance, int has_tolerance, double tolerance, double start,
                               int has_stop, double stop)) {
    fmu *self = fmu_enter(instance, __func__, INSTANTIATED);
    fmu_demand(self, !has_tolerance || tolerance > 0, "the tolerance must be positive");
    fmu_demand(self, !has_stop || stop >= start, "the end comes before the start");
    self->set_up = true;
    return fmu_initialise(self, start);
}

EXPORT(int fmi2EnterInitializationMode(void *instance)) {
    fmu *self = fmu_enter(instance, __func__, INSTANTIATED);
    fmu_demand(self, self->set_up, "the experiment must be set up first");
    self->now.mode = INITIALISING;
    return OK;
}

EXPORT(int fmi2NewDiscreteStates(void *instance, event_info *info)) {
    fmu *self = fmu_enter(instance, __func__, EVENT);
    int status = fmu_update(self);
    const fmu_data *data = &self->now.data;
    bool timed = isfinite(data->next_time);
    *info = (event_info){.terminate = data->terminate,
                         .states_changed = true,
                         .has_next_time = timed,
                         .next_time = timed ? data->next_time : 0};
    return status;
}

EXPORT(int fmi2CompletedIntegratorStep(void *instance, int final, int *event, int *terminate)) {
    fmu *self = fmu_enter(instance, __func__, CONTINUOUS);
    int status = fmu_complete_step(self, final);
    *event = self->now.data.step_event;
    *terminate = false;
    return status;
}

EXPORT(int fmi2DoStep(void *instance, double time, double step, int final)) {
    fmu *self = fmu_enter(instance, __func__, STEPPING);
    fmu_stop stop;
    int status = fmu_step(self, time, step, final, &stop);
    if (status <= WARNING && self->now.data.terminate) status = DISCARD;
    if (status == DISCARD) self->now.mode = STEP_FAILED;
    return status;
}

EXPORT(int fmi2GetRealStatus(void *instance, int question, double *answer)) {
    *answer = fmu_enter(instance, __func__, STEPPING | STEP_FAILED)->now.data.time;
    return question == 2 ? OK : DISCARD;
}

EXPORT(int fmi2GetBooleanStatus(void *instance, int question, int *answer)) {
    *answer = fmu_enter(instance, __func__, STEPPING | STEP_FAILED)->now.data.terminate;
    return question == 3 ? OK : DISCARD;
}

#define ACCESS(name, type)                                                                       \
    EXPORT(                                                                                      \
        int fmi2Get##name(void *self, const uint32_t *references, size_t count, void *values)) { \
        return fmu_get(self, __func__, type, references, count, values, count);                  \
    }                                                                                            \
    EXPORT(int fmi2Set##name(void *self, const uint32_t *references, size_t count,               \
                             const void *values)) {                                              \
        return fmu_set(self, __func__, type, references, count, values, count);                  \
    }

ACCESS(Real, REAL)
ACCESS(Integer, INTEGER)
ACCESS(Boolean, BOOLEAN)
ACCESS(String, TEXT)
