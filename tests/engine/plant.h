/* A combined component whose equations each test gives. */
#ifndef HW_TESTS_ENGINE_PLANT_H
#define HW_TESTS_ENGINE_PLANT_H

#include "tests/engine/harness.h"

typedef struct {
    double mode;
    double number;
} state;

/* A component with two states and two guards. It emits the number of each guard that fires. */
typedef struct {
    void (*flow)(double mode, double t, const double *x, double *dx);
    void (*guards)(double mode, double t, const double *x, double *g);
    void (*on_event)(state *s, double *x);
    double x[2];
    double start; /* it rests until then */
} equations;

#define FLOW(name, first, second)                                         \
    static void name(double mode, double t, const double *x, double *d) { \
        (void)mode, (void)t, (void)x;                                     \
        d[0] = first;                                                     \
        d[1] = second;                                                    \
    }
#define GUARDS FLOW

/* Sends the plant jumps of its first state. */
extern const hw_type kicker;

typedef struct {
    size_t count;
    double times[8];
    double values[8];
} kicks;

/* `method` is the test's state: the name of the solver's method. */
hw_model *plant_model(void **method, const equations *with, double until);
void assert_fires(hw_model *model, const double *times, size_t count);
void assert_fails(hw_model *model, const char *when, const char *cause);

#endif
