/* How a run is to go. No option changes a result. */
#ifndef HW_RUN_OPTIONS_H
#define HW_RUN_OPTIONS_H

#include "kernel/policy.h"
#include "lp/estimator.h"
#include "run/failure.h"
#include "run/partition/settings.h"
#include "text/number.h"

typedef enum { HW_ESTIMATE, HW_PRESIMULATE } hw_strategy;

typedef struct {
    int ranks;
    char *folder;
    hw_policy policy;
    hw_strategy strategy;
    const hw_estimator *estimator; /* NULL unless one was chosen */
    bool has_sampling_interval;
    double sampling_interval; /* 0 for adaptive */
    hw_partition_settings partition;
    bool traces;
    bool checks_rollback;
    double checkpoint_interval; /* of model time; 0 for none */
    double wall_limit;          /* in seconds; 0 for none */
    char *resumed_folder;
} hw_options;

hw_options hw_default_options(int ranks);
void hw_options_set(hw_options *options, const char *name, const char *value, hw_failure *failure);
void hw_options_free(hw_options *options);

/* Whether components estimate their state events. Only an optimistic run can. */
static inline bool hw_options_estimate(const hw_options *options) {
    return options->policy.sync == HW_SYNC_OPTIMISTIC && options->strategy == HW_ESTIMATE;
}

const char *hw_sync_name(hw_sync sync);
const char *hw_gvt_name(const hw_gvt_algorithm *algorithm);

/* A mechanism as stats.json gives it. */
typedef struct {
    const char *name; /* NULL after the last */
    hw_number_buffer value;
} hw_mechanism;
hw_mechanism hw_options_mechanism(const hw_options *options, size_t position);

#endif
