/* What the two versions of the test FMUs share. The token, "MODEL VARIANT", says which FMU it is.
 * A call that the standard forbids aborts the program, so that no test can overlook it. */
#ifndef HW_TESTS_FMU_OWN_FRAME_H
#define HW_TESTS_FMU_OWN_FRAME_H

#include "model.h"

#include <stdint.h>

/* Declares the function too, as nothing else does. */
/* NOLINTBEGIN(bugprone-macro-parentheses): a declaration cannot have them */
#define EXPORT(signature)                             \
    __attribute__((visibility("default"))) signature; \
    signature
/* NOLINTEND(bugprone-macro-parentheses) */

enum {
    INSTANTIATED = 1,
    INITIALISING = 2,
    EVENT = 4,
    CONTINUOUS = 8,
    STEPPING = 16,
    STEP_FAILED = 32,
    TERMINATED = 64,
    FAILED = 128,
    LOST = 256,
    RUNNING = EVENT | CONTINUOUS | STEPPING,
    NOT_LOST = LOST - 1
};

/* All that a saved state holds. */
typedef struct {
    fmu_data data;
    unsigned mode;
    bool settled;     /* the discrete states were updated in this event mode */
    bool set_in_step; /* so nothing may be read before the next step */
    double earliest;  /* that the time may be set to */
    double last_step; /* the time of the last completed one */
} fmu_state;

typedef struct fmu_saved {
    fmu_state state;
    struct fmu_saved *next, **link; /* `link` points to what points here */
} fmu_saved;

typedef struct fmu {
    fmu_state now;
    fmu_saved *saved; /* those that are not yet freed */
    struct fmu *older;
    const fmu_model *model;
    int version;
    bool co_simulation, event_mode, early_return;
    bool saves, serialises;
    bool set_up;     /* FMI 2 */
    double promised; /* no state from before this time will be restored */
    const char *call;
    void (*say)(const struct fmu *self, int status, const char *message);
    const void *callbacks;                                                          /* FMI 2 */
    void (*log)(void *user, int status, const char *category, const char *message); /* FMI 3 */
    void *user;
} fmu;

typedef struct {
    bool event, early;
} fmu_stop;

/* frame.c. `given` has the version, the options and the means to log. */
fmu *fmu_new(fmu given, const char *token, const char *resources);
void fmu_free(fmu *self);
void fmu_demand(const fmu *self, bool holds, const char *rule);
/* Starts a call that is allowed in `modes`. */
fmu *fmu_enter(void *instance, const char *call, unsigned modes);
int fmu_complain(fmu *self, int status, const char *message);
int fmu_calculate(fmu *self);
int fmu_update(fmu *self);
int fmu_initialise(fmu *self, double start);
int fmu_complete_step(fmu *self, bool final);

/* access.c. `value_count` is `count` in FMI 2. */
int fmu_get(void *instance, const char *call, fmu_type type, const uint32_t *references,
            size_t count, void *values, size_t value_count);
int fmu_set(void *instance, const char *call, fmu_type type, const uint32_t *references,
            size_t count, const void *values, size_t value_count);
size_t fmu_gather(const fmu *self, fmu_role role, double *values); /* returns their number */
void fmu_scatter_states(fmu *self, const double *values);

/* step.c */
int fmu_step(fmu *self, double time, double step, bool final, fmu_stop *stop);

#endif
