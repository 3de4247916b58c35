/* One step of a solver, kept as a polynomial. */
#ifndef HW_LP_STEP_H
#define HW_LP_STEP_H

#include "lp/system.h"

/* The usual degree is that of a Runge-Kutta step. */
enum { HW_USUAL_DEGREE = 4, HW_MAX_DEGREE = 12 };

/* The polynomial is in the fraction of the step that has passed. It is expanded about the start,
 * so that it is exact there and keeps its precision for the shortest of motions. */
typedef struct hw_step {
    struct hw_step *next; /* first, so that a list of steps is a chain of blocks */
    double start;
    double end;
    uint32_t degree;
    uint32_t number;       /* in its trajectory, from 1; it wraps round */
    double coefficients[]; /* degree + 1 for each state, the constant first */
} hw_step;

static inline size_t hw_step_bytes(size_t degree, size_t size) {
    return sizeof(hw_step) + (degree + 1) * size * sizeof(double);
}

static inline void hw_step_open(hw_step *step, double start, double end, size_t degree) {
    step->next = NULL;
    step->start = start;
    step->end = end;
    step->degree = (uint32_t)degree;
    step->number = 0;
}

static inline hw_step *hw_step_new(const hw_system *system, double start, double end,
                                   size_t degree) {
    hw_step *step = hw_block_take(system->blocks, hw_step_bytes(degree, system->size));
    if (step) hw_step_open(step, start, end, degree);
    return step;
}

static inline void hw_step_free(const hw_system *system, hw_step *step) {
    hw_block_give(system->blocks, step, hw_step_bytes(step->degree, system->size));
}

static inline void hw_polynomials_at(const double *coefficients, size_t degree, size_t count,
                                     double fraction, double *x) {
    for (size_t i = 0; i < count; i++, coefficients += degree + 1) {
        double sum = coefficients[degree];
        for (size_t power = degree; power-- > 0;) sum = sum * fraction + coefficients[power];
        x[i] = sum;
    }
}

static inline double hw_step_fraction(const hw_step *step, double tau) {
    return (tau - step->start) / (step->end - step->start);
}

/* Gives the first `count` states. */
static inline void hw_step_evaluate(const hw_step *step, size_t count, double tau, double *x) {
    double fraction = hw_step_fraction(step, tau);
    if (step->degree == HW_USUAL_DEGREE) {
        hw_polynomials_at(step->coefficients, HW_USUAL_DEGREE, count, fraction, x);
    } else {
        hw_polynomials_at(step->coefficients, step->degree, count, fraction, x);
    }
}

/* Why a solver could not take a step. */
typedef enum {
    HW_STEP_TAKEN,
    HW_STEP_NO_MEMORY,
    HW_STEP_NOT_FINITE,
    HW_STEP_TOO_SMALL,
    HW_STEP_DIVERGED,
    HW_STEP_TOO_ACCURATE,
    HW_STEP_SLIDING,
    HW_STEP_TOO_MANY_STATES,
} hw_step_outcome;

/* Where a solver stands. */
typedef struct {
    double tau;
    double h;    /* the size of the step to try next */
    double pace; /* the size of the last few steps */
    double *x;
    double *flow;
    unsigned steps; /* this and the rest count from the start of the leg */
    unsigned char stiff_steps;
    unsigned char easy_steps;
    unsigned char forced_steps;
    unsigned char cramped_steps;
    bool has_moved;     /* by clearly more than the tolerance */
    bool was_undefined; /* the flow was not finite at some trial point of the last step */
} hw_cursor;

#endif
