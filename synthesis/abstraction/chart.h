/* The states and transitions of one part, while they are being found. */
#ifndef HW_SYNTHESIS_ABSTRACTION_CHART_H
#define HW_SYNTHESIS_ABSTRACTION_CHART_H

#include "support/position_index.h"
#include "synthesis/abstraction/bench.h"
#include "synthesis/abstraction/entries.h"

/* How a state of a sampled part was entered. */
typedef struct {
    uint64_t digest; /* 0 at the start, and in a finite part */
    uint32_t from;
    bool is_external;
    hw_net_message input;
    uint64_t instant; /* the digest of an event of its own in that same instant, or 0 */
} hw_entrance;

typedef struct {
    const hw_moment *moment; /* the first */
    const double *key;
    uint64_t digest; /* of the key */
    hw_entrance entrance;
    double deadline;
    hw_net_transition *transitions;
    size_t transition_count, transition_capacity;
    bool is_drawn;

    /* Of a sampled part. */
    hw_entry_points entries;
    bool has_crossings;
    bool may_stay;
    bool swings;
    bool runs_away;
    bool was_followed; /* while it ran away */
    bool is_far;       /* it may be entered after one has run away */
} hw_chart_state;

/* Starts as zeros, but for the bench's plant and part. */
typedef struct {
    hw_bench bench; /* its arena holds the moments, keys and outputs */
    bool is_sampled;
    size_t samples;
    double *key;
    size_t key_size;
    hw_chart_state *states;
    size_t state_count, state_capacity;
    hw_position_index index;
    size_t joined;
} hw_chart;

static inline void hw_window_cover(hw_window *window, hw_window other) {
    *window =
        (hw_window){fmin(window->earliest, other.earliest), fmax(window->latest, other.latest)};
}

/* On failure, too, it must be closed. Here as below, false means that the plant has failed. */
bool hw_chart_open(hw_chart *chart, bool is_sampled);
void hw_chart_close(hw_chart *chart);

/* Stands for all that is discrete in a moment. */
uint64_t hw_chart_digest(hw_chart *chart, const hw_moment *moment);
/* Finds the state that a moment belongs to, or adds it, which moves the others. */
bool hw_chart_find(hw_chart *chart, const hw_moment *moment, hw_entrance entrance, uint32_t *state);
/* Adds a transition with the bench's outputs, or widens the window of its like. Leaves its position
 * in `joined`. */
bool hw_chart_join(hw_chart *chart, uint32_t from, hw_net_transition transition);

/* finite.c: charts a part without continuous states. Returns false, and need not have failed, if
 * one clock cannot tell all that is due. */
bool hw_chart_exactly(hw_chart *chart);
/* sampled.c */
bool hw_chart_by_samples(hw_chart *chart);
/* timetable.c: charts a schedule, which must not have run yet. */
bool hw_chart_timetable(hw_chart *chart);
/* constancy.c: refuses a charted part if the time or the seed changes what it does. */
bool hw_chart_check_constancy(hw_chart *chart);

/* publish.c: both write into the net's arena. */
const char *hw_chart_state_name(hw_chart *chart, uint32_t state);
void hw_chart_publish(hw_chart *chart, hw_net_part *part);

#endif
