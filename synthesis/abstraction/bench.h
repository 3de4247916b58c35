/* One part, run by the engine's own behaviour and solver from any moment that it has been in.
 *
 * Every run starts at `origin`. Functions that return false have failed the plant.
 */
#ifndef HW_SYNTHESIS_ABSTRACTION_BENCH_H
#define HW_SYNTHESIS_ABSTRACTION_BENCH_H

#include "lp/locator.h"
#include "synthesis/abstraction/plant.h"

enum { HW_MAX_STEPS_OF_A_RUN = 20000 };

/* All of a part, just after a transition. */
typedef struct hw_moment {
    double *x;
    double *timers; /* the time left on each, or infinity; they follow `x` in memory */
    double *values; /* the members' discrete ones */
    hw_guard *guards;
    void *bytes;
    double slack; /* as a segment has it */
    double time;  /* in the run that led to it */
} hw_moment;

/* What a transition has left. */
typedef struct {
    hw_moment *after;
    hw_net_message *outputs;
    size_t output_count, output_capacity;
} hw_bench_result;

/* Starts as zeros, but for the first two. */
typedef struct {
    hw_plant *plant;
    hw_plant_part *part;
    hw_arena arena;
    unsigned char *arming;
    hw_moment *before;
    double origin;
    bool allows_drawn_delays;

    /* What the last transition has left. */
    hw_moment *after;
    bool has_changed; /* by an input */
    bool has_crossed; /* a guard fired */
    hw_net_message *outputs;
    size_t output_count, output_capacity;
    hw_bench_result aside;
} hw_bench;

/* The first to open a part also starts it. On failure, too, the bench must be closed. */
bool hw_bench_open(hw_bench *bench);
void hw_bench_close(hw_bench *bench);

/* Exchanges what the last transition has left with what was put aside. */
void hw_bench_swap(hw_bench *bench);

/* NULL without memory. */
hw_moment *hw_moment_copy(const hw_bench *bench, hw_arena *arena, const hw_moment *moment);
/* Whether a guard fires in the next step. */
bool hw_moment_is_urgent(const hw_plant_part *part, const hw_moment *moment);

bool hw_bench_restore(hw_bench *bench, const hw_moment *moment, const double *timers);

/* Solves up to `time`, or to an earlier crossing. Returns false, and need not have failed, if that
 * takes too many steps. */
bool hw_bench_advance(hw_bench *bench, double time);
/* The share of its steps that the present run has used. */
double hw_bench_effort(const hw_bench *bench);
/* The time of the next internal transition that is known so far. */
double hw_bench_due(const hw_bench *bench);
/* The continuous states at a time that has been reached, with 0 for mere totals. Returns whether
 * the solver has them. */
bool hw_bench_peek(hw_bench *bench, double time, double *x);

/* Each makes one transition, at a time that has been reached. */
bool hw_bench_fire(hw_bench *bench);
bool hw_bench_deliver(hw_bench *bench, double time, hw_net_message input);

#endif
