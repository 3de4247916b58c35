/* A combined component's trajectory from one restart, and the search for its state event.
 *
 * The restart point fixes both. The rest is a cache that only ever learns more, so a segment stays
 * out of snapshots, and survives the rollback of every event but the one that made it.
 */
#ifndef HW_LP_SEGMENT_H
#define HW_LP_SEGMENT_H

#include "gvt/stamp.h"
#include "lp/locator.h"
#include "lp/trajectory.h"
#include "lp/zeno.h"

enum { HW_OUTPUT_TICK_BIT = 1, HW_TRANSITION_TICK_BIT = 2 };

typedef struct {
    hw_stamp due;     /* the output tick of the state event or the failure, once that is known */
    double searched;  /* `due` is not before this time; infinite once there is nothing to find */
    double probe;     /* when to search on */
    double overslept; /* the latest wake that a search had to leave for later, or 0 */
    hw_frontier frontier;
    hw_step *bridge; /* from where the solver failed to a root just beyond, or NULL */
    hw_finding finding;
    uint64_t written_off; /* those of its steps that count as discarded for now */
    hw_step_outcome failure;
    uint16_t bytes; /* of its block, as far as that counts */
    bool probe_is_estimate : 1;
    bool has_ended : 1;
    bool rests : 1;            /* its states are known to stay as they are */
    unsigned char early_ticks; /* those of an early state event that have yet to run, as bits */
    hw_zeno_watch zeno;
    double slack; /* how far the last state event overshot its guard */
    double pace;  /* how long the last state event took to come */
    hw_trajectory trajectory;
    hw_guard guards[];
} hw_segment;

typedef enum {
    HW_ARM_AS_IT_IS,
    HW_ARM_ANEW,  /* it fires if it holds */
    HW_ARM_FIRED, /* it fires whatever its value, since it has had to wait its turn */
} hw_arming;

typedef struct {
    hw_system system; /* its mode is copied */
    size_t mode_size;
    const double *x;
    hw_stamp now;
    const hw_segment *previous; /* NULL at the start of the run */
    bool after_state_event;
    bool has_jumped;
    const unsigned char *arming; /* an hw_arming for each guard; NULL for all as they are */
} hw_restart;

/* NULL without memory. */
hw_segment *hw_segment_new(const hw_restart *restart, hw_workspace *workspace);
/* The same, with the guards and the finding left to the caller. */
hw_segment *hw_segment_blank(const hw_restart *restart, hw_workspace *workspace);
/* Sets `rests`, once the guards are set. */
void hw_segment_notice_rest(hw_segment *segment, hw_workspace *workspace);
void hw_segment_free(hw_segment *segment);

/* Searches whole steps, at most `steps`, until it is past `time`. Returns false without memory. */
bool hw_segment_search(hw_segment *segment, hw_workspace *workspace, double time, unsigned steps);

/* The same without guards. Returns whether the solver has reached `time`, or has failed. */
bool hw_segment_approach(hw_segment *segment, hw_workspace *workspace, double time, unsigned steps);

/* Counts the steps beyond `time` as discarded, instead of those beyond an end that a rollback has
 * undone. The states at that time must have been asked for. */
void hw_segment_end(hw_segment *segment, hw_workspace *workspace, double time);

/* Makes this many of its steps count as discarded. */
static inline void hw_segment_write_off(hw_segment *segment, uint64_t steps) {
    segment->trajectory.system.tally->steps_discarded += steps - segment->written_off;
    segment->written_off = steps;
}

static inline double hw_segment_tau(const hw_segment *segment, double time) {
    double tau = time - segment->trajectory.system.origin;
    if (segment->finding.kind == HW_FOUND_NOTHING) return tau;
    return time == segment->due.time ? segment->finding.tau : hw_smaller(tau, segment->finding.tau);
}

/* The continuous states at a time from the restart to the state event. */
hw_step_outcome hw_segment_state(hw_segment *segment, hw_workspace *workspace, double time,
                                 double *x);

/* A state event's time is rounded, so its root may lie a little before it. */
static inline double hw_segment_earliest_tau(const hw_segment *segment, double time) {
    return time - time * 0x1p-50 - segment->trajectory.system.origin;
}

/* Frees what only earlier times need. */
static inline void hw_segment_forget(hw_segment *segment, double time) {
    hw_trajectory_forget(&segment->trajectory, hw_segment_earliest_tau(segment, time));
}

#endif
