#include "kernel/internal.h"

#include "support/grow.h"

#define SECONDS_PER_MARK 0.25

void hw_caution_promise(hw_caution *caution, hw_gvt_report *mine, double lookahead) {
    caution->promised = hw_stamp_max(hw_stamp_next_tick(mine->floor),
                                     (hw_stamp){mine->floor.time + lookahead, HW_TICK_PROBE});
    caution->answers = HW_STAMP_NEVER;
    mine->promises[0] = caution->promised;
}

static void forget_before(hw_caution *caution, hw_stamp gvt) {
    size_t gone = 0;
    while (gone < caution->passed_count && hw_stamp_before(caution->passed[gone].stamp, gvt))
        gone++;
    if (gone == 0) return;
    caution->passed_count -= gone;
    memmove(caution->passed, caution->passed + gone,
            caution->passed_count * sizeof *caution->passed);
}

/* A rank is not bound by its own promise, only by the answers to what it sends. */
void hw_caution_conclude(hw_caution *caution, const hw_gvt_report *agreed) {
    hw_stamp of_others = agreed->promises[hw_stamp_equal(agreed->promises[0], caution->promised)];
    caution->safe = hw_stamp_max(caution->safe, hw_stamp_min(of_others, caution->answers));
    /* A rank that has stopped the run promises silence well beyond its stop. */
    caution->safe = hw_stamp_min(caution->safe, agreed->limit);
    forget_before(caution, hw_stamp_min(agreed->floor, agreed->limit));
}

double hw_caution_reach(hw_caution *caution, double gvt, double wall) {
    if (wall > caution->marked_at + SECONDS_PER_MARK) {
        caution->marks[0] = caution->marked_at == 0 ? gvt : caution->marks[1];
        caution->marks[1] = gvt;
        caution->marked_at = wall;
    }
    return gvt - caution->marks[0];
}

void hw_caution_note_sending(hw_caution *caution, hw_stamp at) {
    caution->answers = hw_stamp_min(caution->answers, hw_stamp_next_tick(at));
    caution->safe = hw_stamp_min(caution->safe, hw_stamp_next_tick(at));
}

bool hw_caution_note_transition(hw_caution *caution, hw_process *process) {
    if (!HW_RESERVE(caution->passed, caution->passed_capacity, caution->passed_count + 1))
        return false;
    caution->passed[caution->passed_count++] =
        (hw_passed_event){hw_process_stamp(process), process};
    return true;
}

void hw_caution_retract(hw_caution *caution, hw_kernel_counts *counts) {
    while (caution->passed_count) {
        hw_passed_event event = caution->passed[--caution->passed_count];
        hw_uncount_transition(counts, event.process, event.stamp.time);
    }
}
