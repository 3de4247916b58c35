/* The winning choices as a machine, whose states can be merged. */
#ifndef HW_SYNTHESIS_CONTROL_MACHINE_H
#define HW_SYNTHESIS_CONTROL_MACHINE_H

#include "synthesis/control/game.h"
#include "synthesis/controller.h"

typedef struct {
    uint32_t next; /* HW_NONE if it cannot come */
    hw_tick_span span;
} hw_reaction;

typedef struct {
    uint32_t command; /* HW_NONE to wait */
    int64_t delay;
    int64_t deadline;
    uint32_t merged_into;   /* an earlier state, or itself */
    hw_reaction *reactions; /* to each answer, then to its own command */
} hw_machine_state;

typedef struct {
    hw_machine_state *states;
    size_t count;
    size_t answer_count;
    bool watches;
} hw_machine;

uint32_t hw_machine_find(const hw_machine *machine, uint32_t state);

/* Merges states without changing what it does in any run of the plant. False without memory. */
bool hw_machine_reduce(hw_machine *machine);

/* Of a game that is won. It lies in the plant's arena. */
const hw_controller *hw_invert(const hw_game *game, bool watches);

#endif
