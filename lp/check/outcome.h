/* All that a callback may change, as a copy that can be put back and compared. */
#ifndef HW_LP_CHECK_OUTCOME_H
#define HW_LP_CHECK_OUTCOME_H

#include "lp/check/recorder.h"
#include "lp/component.h"

typedef enum {
    HW_PART_STATE,
    HW_PART_HEAP,
    HW_PART_CONTINUOUS,
    HW_PART_DRAWS,
    HW_PART_CLOCK,
    HW_PART_ARMING,
    HW_PART_COUNT
} hw_part;

/* Starts as zeros. */
typedef struct {
    hw_bytes parts[HW_PART_COUNT];
    hw_bytes actions; /* from the recorder */
    double value;     /* that the callback returned */
    bool failed;
    bool any_armed;
    bool has_spare_draw;
    uint64_t spare_draw;
} hw_outcome;

/* Both are for the context's component, and leave the actions and the value alone. The first
 * returns false without memory. */
bool hw_outcome_take(hw_outcome *outcome, hw_context *context);
void hw_outcome_restore(const hw_outcome *outcome, hw_context *context);
void hw_outcome_free(hw_outcome *outcome);

/* Compares bits, so a NaN equals itself and 0 is not -0. */
hw_difference hw_outcomes_compare(const hw_outcome *first, const hw_outcome *second);
hw_difference hw_outcomes_compare_parts(const hw_outcome *first, const hw_outcome *second);

#endif
