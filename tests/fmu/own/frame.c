#include "frame.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* After a fatal status no instance may be freed. As long as the binary is loaded, this list keeps
 * that from counting as a leak. */
static fmu *living;

void fmu_demand(const fmu *self, bool holds, const char *rule) {
    if (holds) return;
    fprintf(stderr, "test FMU '%s' misused by %s at time %.17g in mode %u: %s\n", self->model->name,
            self->call, self->now.data.time, self->now.mode, rule);
    abort();
}

fmu *fmu_enter(void *instance, const char *call, unsigned modes) {
    fmu *self = instance;
    self->call = call;
    fmu_demand(self, call[3] == '0' + self->version, "the call is of the other version");
    fmu_demand(self, self->now.mode & modes, "the call is not allowed in this mode");
    return self;
}

int fmu_complain(fmu *self, int status, const char *message) {
    self->say(self, status, message);
    if (status >= ERROR) self->now.mode = status == FATAL ? LOST : FAILED;
    return status;
}

static int run(fmu *self, void (*callback)(fmu_data *data)) {
    fmu_data *data = &self->now.data;
    data->status = OK;
    if (callback) callback(data);
    const char *complaint = data->complaint;
    data->complaint = NULL; /* no address may reach a serialised state */
    return data->status == OK ? OK : fmu_complain(self, data->status, complaint);
}

int fmu_calculate(fmu *self) {
    return run(self, self->model->calculate);
}

int fmu_update(fmu *self) {
    int status = fmu_calculate(self);
    if (status <= WARNING) status = run(self, self->model->update);
    self->now.settled = true;
    return status <= WARNING ? fmu_calculate(self) : status;
}

fmu *fmu_new(fmu given, const char *token, const char *resources) {
    char name[64] = "";
    char variant[64] = "";
    if (sscanf(token, "%63s %63s", name, variant) == 2) given.model = fmu_model_named(name);
    if (!given.model) {
        given.say(&given, ERROR, "the token is wrong");
        return NULL;
    }
    given.serialises = strcmp(variant, "serialises") == 0;
    given.saves = given.serialises || strcmp(variant, "saves") == 0;
    given.promised = -INFINITY;
    given.now.mode = INSTANTIATED;
    fmu_data *data = &given.now.data;
    data->next_time = INFINITY;
    for (size_t i = 0; given.model->variables[i].name; i++) {
        data->values[i] = given.model->variables[i].start;
    }
    if (given.model->instantiate) given.model->instantiate(data, resources);
    if (data->status != OK) {
        given.say(&given, data->status, data->complaint);
        return NULL;
    }
    fmu *self = malloc(sizeof *self);
    if (!self) return NULL;
    *self = given;
    self->older = living;
    return living = self;
}

void fmu_free(fmu *self) {
    fmu **link = &living;
    while (*link != self) link = &(*link)->older;
    *link = self->older;
    free(self);
}

int fmu_initialise(fmu *self, double start) {
    self->now.data.time = self->now.earliest = self->now.last_step = start;
    return OK;
}

/* A solver may go back as far as the step before the last. */
int fmu_complete_step(fmu *self, bool final) {
    fmu_state *now = &self->now;
    now->earliest = fmax(now->earliest, now->last_step);
    now->last_step = now->data.time;
    if (final) self->promised = now->data.time;
    return fmu_calculate(self);
}
