/* Finding where a guard starts to hold, inside one step. */
#ifndef HW_LP_LOCATOR_H
#define HW_LP_LOCATOR_H

#include "lp/step.h"
#include "lp/system.h"

typedef struct {
    /* It fires at this value: 0, or just above where it began, while it leaves its boundary. */
    double level;
    double held_until; /* the tau at which it stops holding; infinite until that is found */
    double value;      /* where the search stands */
    double depth;      /* the furthest that it has been from zero since it last changed */
    float rounding;    /* how near to zero it may flicker */
    float least_rounding;
    bool unsettled; /* it has just changed, and does not change again until it is beyond that */
    bool off;
    bool fired;
    /* At the restart. The next restart may use these, or what holds at a root, but never where the
     * search happens to stand: that differs between strategies. */
    bool first_unsettled;
    float first_rounding;
    double first_value; /* NaN if it was leaving */
} hw_guard;

typedef enum { HW_FOUND_NOTHING, HW_FOUND_ROOT, HW_FOUND_NAN } hw_finding_kind;

typedef struct {
    hw_finding_kind kind;
    bool faint;   /* the guard never got clear of its rounding errors */
    double tau;   /* of the root or NaN */
    size_t guard; /* the first that fired, or that is NaN */
} hw_finding;

enum { HW_LOCATOR_MAX_DEPTH = 24, HW_LOCATOR_VECTORS = HW_LOCATOR_MAX_DEPTH + 11 };

/* How far a search has come. Starts as zeros. */
typedef struct {
    double tau;
    double step_end; /* of the step that the rest belongs to */
    double first_stride;
    double stride;
    double next_stride;    /* 0 unless it is planned */
    unsigned blind_pieces; /* in a row: too short to split, and still not bounded */
} hw_frontier;

/* Whether the bounds were of no use, so that the rest of the step was sampled. */
static inline bool hw_frontier_gave_up(const hw_frontier *frontier) {
    return frontier->blind_pieces > 256;
}

/* Searches on in a step, and brings the guards and the frontier to the first root, to the step's
 * end or, after a bounded effort, to somewhere before it. Where it pauses changes nothing that it
 * finds. `scratch` holds the states four times, and HW_LOCATOR_VECTORS of the guards. `finding`
 * comes in as nothing. */
void hw_locate(const hw_system *system, const hw_step *step, hw_guard *guards,
               hw_frontier *frontier, double *scratch, hw_finding *finding);

#endif
