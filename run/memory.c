/* What a run says when its model does not fit the memory limit. */
#include "run/run.h"
#include "support/resident.h"
#include "text/size.h"

#include <stdio.h>

#define ADVICE "raise the limit, or spread the model over more ranks"

static void refuse_at_run_time(hw_run *run, const char *start) {
    const hw_kernel *kernel = &run->context.kernel;
    size_t pending = kernel->memory.pending_bytes;
    bool is_flooded = pending > run->options.policy.memory_limit / 8;
    hw_failure_set(
        &run->failure, HW_NO_MEMORY, "%s by time %s, with %s of messages waiting; " ADVICE "%s",
        start, hw_number_text(kernel->gvt.time).text, hw_size_text(pending).text,
        is_flooded ? ", or look for a component that sends more than the others take" : "");
}

void hw_run_check_memory(hw_run *run, const char *stage) {
    size_t limit = run->options.policy.memory_limit;
    if (limit == 0 || run->failure.status != HW_OK) return;
    size_t peak = hw_peak_resident_bytes();
    bool is_exceeded = run->context.kernel.memory.is_exceeded;
    if (peak <= limit && !is_exceeded) return;
    /* The rank that needs most is the one to be heard. */
    run->failure.precedence = (hw_id)(INT_MAX - 1 - (int)fmin((double)peak / 65536, 1e9));
    char start[256];
    snprintf(start, sizeof start,
             "the model does not fit the memory limit of %s: rank %d needs at least %s",
             hw_size_text(limit).text, run->rank, hw_size_text(peak > limit ? peak : limit).text);
    if (is_exceeded) {
        refuse_at_run_time(run, start);
    } else {
        hw_failure_set(&run->failure, HW_NO_MEMORY, "%s %s; " ADVICE, start, stage);
    }
}
