/* The steps of Parallel DEVS that can come next in a timed state. */
#ifndef HW_SYNTHESIS_CONTROL_STEP_H
#define HW_SYNTHESIS_CONTROL_STEP_H

#include "synthesis/control/judge.h"

/* What the controller notices of a step, unless it is an answer. */
#define HW_HIDDEN HW_NONE
#define HW_COMMANDED (HW_NONE - 1)

enum { HW_AT_ANY_TIME = -1 };

/* What the controller means to do, unless it hears something first. */
typedef struct {
    uint32_t command;    /* HW_NONE to wait */
    int64_t delay;       /* of the command; or HW_AT_ANY_TIME, and then every step has it */
    int64_t horizon;     /* up to which the controller's clock is followed, or -1 */
    bool keeps_instant;  /* the instant's clock is running */
    bool starts_instant; /* the command starts it */
} hw_intent;

/* Hearing an answer that has arrived is a step of its own, in which the plant does nothing. */
typedef struct {
    uint32_t from; /* the caller's word for where it starts */
    uint32_t to;   /* for the caller to set */
    uint32_t state;
    uint32_t label;
    uint32_t notice;
    bool is_obeyed; /* the command changed a part's state */
    hw_judgement judgement;
} hw_timed_step;

typedef struct {
    hw_timed_step *items;
    size_t count, capacity;
} hw_steps;

/* Appends them, and enters them in the plant's diagram. */
bool hw_steps_add(hw_steps *steps, hw_composite *plant, uint32_t state, hw_intent plan,
                  uint32_t from);

/* The state in which a plan begins. */
uint32_t hw_intent_begin(hw_composite *plant, uint32_t state, hw_intent plan);

/* Marks the nodes from which steps can go on for ever without meeting `goal`. Steps whose `to` is
 * HW_NONE do not count. `is_endless` has room for twice the nodes. Returns whether there are any.
 */
bool hw_steps_find_endless(const hw_steps *steps, size_t nodes, uint64_t goal, bool *is_endless);

static inline bool hw_step_is_hearing(const hw_timed_step *step) {
    return step->notice < HW_COMMANDED;
}

#endif
