/* What the objectives say of a state or a step. */
#ifndef HW_SYNTHESIS_CONTROL_JUDGE_H
#define HW_SYNTHESIS_CONTROL_JUDGE_H

#include "synthesis/control/composite.h"

typedef enum {
    HW_NO_BREACH,
    HW_FORBIDDEN_STATE,
    HW_FORBIDDEN_TRANSITION,
    HW_STRAYED,
    HW_FLOODED /* a route holds too many messages; not the objectives' word, but as final */
} hw_breach;

typedef struct {
    hw_breach breach;
    uint32_t culprit;  /* the forbidden state or transition, or the route */
    uint32_t position; /* 0 before the user's path, then 1 more than the entry last reached */
    uint64_t goals;    /* that it meets */
} hw_judgement;

/* A wanted pattern with a fact that no state has, or NULL. */
const hw_state_pattern *hw_judge_find_absent(const hw_net *net, const hw_objectives *objectives);

/* Notes which patterns fit a new global state. */
bool hw_judge_match(hw_composite *plant, uint32_t global);

hw_judgement hw_judge_step(const hw_composite *plant, uint32_t from, uint32_t to,
                           uint32_t position);
hw_judgement hw_judge_stay(const hw_composite *plant, uint32_t state);

/* Whatever the other parts' states. */
bool hw_judge_forbids_alone(const hw_objectives *objectives, const hw_net_state *state);

/* The entry of the path that comes after a position, or its length if it has ended. */
size_t hw_judge_next_entry(const hw_objectives *objectives, size_t position);

#endif
