/* What a controller must achieve. */
#ifndef HW_SYNTHESIS_OBJECTIVES_H
#define HW_SYNTHESIS_OBJECTIVES_H

#include "synthesis/net.h"

#include <hywarp/value.h>

/* The global states in which all these facts hold. */
typedef struct {
    const hw_net_fact *facts;
    size_t fact_count;
    const char *text; /* as it was written */
    hw_place place;
} hw_state_pattern;

typedef struct {
    hw_state_pattern from;
    hw_state_pattern to;
} hw_transition_pattern;

typedef struct {
    const hw_state_pattern *forbidden_states;
    size_t forbidden_state_count;
    const hw_transition_pattern *forbidden_transitions;
    size_t forbidden_transition_count;
    const hw_state_pattern *visits; /* each must come again and again */
    size_t visit_count;
    const hw_state_pattern *path; /* the user's desired path; if empty, it is to be found */
    size_t path_length;
    size_t path_loops_to; /* the position that follows the last, or `path_length` if it ends */
    size_t max_states;    /* of the global diagram */
} hw_objectives;

/* They are numbered: the forbidden states, then both ends of each forbidden transition. */
static inline size_t hw_forbidden_pattern_count(const hw_objectives *objectives) {
    return objectives->forbidden_state_count + 2 * objectives->forbidden_transition_count;
}

static inline const hw_state_pattern *hw_forbidden_pattern(const hw_objectives *objectives,
                                                           size_t i) {
    if (i < objectives->forbidden_state_count) return &objectives->forbidden_states[i];
    i -= objectives->forbidden_state_count;
    const hw_transition_pattern *transition = &objectives->forbidden_transitions[i / 2];
    return i % 2 ? &transition->to : &transition->from;
}

#endif
