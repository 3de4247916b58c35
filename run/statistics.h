/* How a run went, over all ranks. */
#ifndef HW_RUN_STATISTICS_H
#define HW_RUN_STATISTICS_H

#include "lp/component.h"
#include "run/results.h"

enum { HW_STATISTIC_COUNT = 15 };

typedef struct {
    hw_named_number items[HW_STATISTIC_COUNT]; /* the names are NULL until they are gathered */
    uint64_t digest;
} hw_statistics;

/* Collective. */
hw_status hw_statistics_gather(hw_statistics *statistics, const hw_context *context,
                               double setup_seconds, double run_seconds);

#endif
