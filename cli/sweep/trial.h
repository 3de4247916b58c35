/* One run of a sweep, on this rank alone. */
#ifndef HW_CLI_SWEEP_TRIAL_H
#define HW_CLI_SWEEP_TRIAL_H

#include "cli/sweep/plan.h"
#include "cli/sweep/record.h"
#include "cli/sweep/sources.h"

#include <hywarp/run.h>

typedef struct {
    const sweep_plan *plan;
    source_set *sources;
    void (*on_progress)(void *user, const hw_progress *now);
    void *user;
} trial_setting;

/* A run that fails still gives a record. Returns false only if the sweep cannot go on. */
bool trial_perform(const trial_setting *setting, size_t number, run_record *record,
                   outcome *result);

#endif
