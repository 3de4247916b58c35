/* What a part does from one moment if no input comes. */
#ifndef HW_SYNTHESIS_ABSTRACTION_OUTLOOK_H
#define HW_SYNTHESIS_ABSTRACTION_OUTLOOK_H

#include "synthesis/abstraction/bench.h"

/* The states are looked at after 2^-20, 2^-19, ... 2^40. */
enum { HW_FIRST_LOOK = -20, HW_LOOKS = 61 };

typedef enum {
    HW_OUTLOOK_EVENT,     /* the bench is ready to fire it */
    HW_OUTLOOK_SETTLES,   /* by `time` it has all but arrived */
    HW_OUTLOOK_SWINGS,    /* by `time` it has been once round */
    HW_OUTLOOK_RUNS_AWAY, /* by `time` it has come a long way */
    HW_OUTLOOK_UNKNOWN,   /* the steps ran out, or the plant has failed */
} hw_outlook_kind;

typedef struct {
    hw_outlook_kind kind;
    double time;
} hw_outlook;

/* The moment must just have been restored. `looks` has room for HW_LOOKS times the states. */
hw_outlook hw_look_ahead(hw_bench *bench, const hw_moment *moment, double *looks);

#endif
