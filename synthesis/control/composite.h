/* The coupled plant: its global states, and its timed states as far as they have been met.
 *
 * A global state is one state of each part. A timed state adds the position on the user's path, the
 * messages under way, and a zone.
 */
#ifndef HW_SYNTHESIS_CONTROL_COMPOSITE_H
#define HW_SYNTHESIS_CONTROL_COMPOSITE_H

#include "synthesis/control/rows.h"
#include "synthesis/control/timing.h"
#include "synthesis/objectives.h"

typedef enum {
    HW_NO_OBSTACLE,
    HW_OUT_OF_MEMORY,
    HW_TOO_MANY_GLOBAL_STATES,
    HW_TOO_MANY_TIMED_STATES,
    HW_TOO_MANY_MESSAGES
} hw_obstacle;

/* The parts' clocks follow, and then those of the messages. */
enum {
    HW_CONTROLLER_CLOCK = 1, /* since it last heard or commanded */
    HW_INSTANT_CLOCK,        /* since the first command that it may not yet repeat */
    HW_FIRST_PART_CLOCK
};

/* A timed state's row. Each message is a route, a value and whether it has arrived. The zone ends
 * it. */
enum { HW_GLOBAL_WORD, HW_POSITION_WORD, HW_MESSAGE_COUNT_WORD, HW_FIRST_MESSAGE_WORD };
enum { HW_MESSAGE_WORDS = 3 };

/* Routes are numbered: the links, the sensors, the commands. */
typedef struct {
    const hw_net *net;
    const hw_objectives *objectives;
    hw_arena arena;
    hw_timing timing;
    bool is_rough;       /* see hope.h */
    bool allows_detours; /* from the user's path */
    bool is_sparing;     /* a second message in a route floods it */
    uint64_t goals;      /* a bit for each wanted set, then one for progress on the path */
    uint64_t time_goal;  /* the last of them, for letting time pass; 0 if time cannot stop */

    hw_rows globals;
    hw_rows states;
    hw_rows labels;  /* what a step moves: route, value and whether it leaves rather than arrives */
    hw_rows answers; /* sensor, value */
    hw_rows diagram; /* global state, next global state, label */
    bool *matches;   /* by global state, then by pattern */
    size_t match_capacity;

    size_t state_limit;
    uint64_t work; /* of the present search, in words handled */
    hw_obstacle obstacle;
    uint32_t flooded_route;
} hw_composite;

/* Every function that returns false or HW_NONE for a failure has set `obstacle`. */
bool hw_composite_make(hw_composite *plant, const hw_net *net, const hw_objectives *objectives,
                       bool is_rough);
void hw_composite_free(hw_composite *plant);
bool hw_composite_stop(hw_composite *plant, hw_obstacle obstacle); /* returns false */
uint32_t hw_composite_add_row(hw_composite *plant, hw_rows *rows, const int64_t *words,
                              size_t length);

/* How many timed states, or states of knowledge, one search may add. */
size_t hw_composite_allowance(const hw_composite *plant);
void hw_composite_begin_search(hw_composite *plant);
/* Takes back the obstacle if it is the limit of a search, and returns whether it was. */
bool hw_composite_give_up(hw_composite *plant);
/* Few states can take long too, if they are met again and again. */
bool hw_composite_charge(hw_composite *plant, uint64_t work);

uint32_t hw_composite_add_global(hw_composite *plant, const int64_t *part_states);
uint32_t hw_composite_add_state(hw_composite *plant, const int64_t *words, size_t length);
uint32_t hw_composite_initial_state(hw_composite *plant);
uint32_t hw_composite_with_clock(hw_composite *plant, uint32_t state, size_t clock, bool is_zero);

uint32_t hw_composite_global_of(const hw_composite *plant, uint32_t state);
hw_zone hw_composite_zone_of(const hw_composite *plant,
                             uint32_t state); /* until a state is added */
size_t hw_composite_zone_start(const hw_composite *plant, uint32_t state);
bool hw_composite_includes(hw_composite *plant, uint32_t outer, uint32_t inner);
bool hw_composite_may_rest(const hw_composite *plant, uint32_t state); /* for ever */
/* The goals that the plant would miss by resting there; none if it cannot. */
uint64_t hw_composite_missed_at_rest(const hw_composite *plant, uint32_t state);

#endif
