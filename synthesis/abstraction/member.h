/* The discrete state and the timers of a component: an automaton by its cells, and a type written
 * in C by its descriptor and the bytes of its state. */
#ifndef HW_SYNTHESIS_ABSTRACTION_MEMBER_H
#define HW_SYNTHESIS_ABSTRACTION_MEMBER_H

#include "lp/component.h"
#include "models/automaton/automaton.h"
#include "run/failure.h"
#include "synthesis/abstraction/library.h"

typedef struct {
    const char *name;
    hw_component *component;
    const hw_type *type;
    const hw_automaton *automaton;   /* or NULL */
    const hw_library_traits *traits; /* or NULL */
    const char *const *mode_names;   /* or NULL */
    const hw_variable *variables;    /* those that may be discrete */
    size_t variable_count;
    hw_offsets offsets;
    uint32_t first_input; /* among the part's */
    uint32_t first_output;
    /* Its discrete values: the mode, the variables, and then its latches or its bytes. A variable
     * that is not discrete is NaN. */
    size_t value_count;
    size_t timer_count;
} hw_plant_member;

static inline bool hw_transition_draws_delay(const hw_transition *transition) {
    return transition->trigger == HW_ON_AFTER && hw_expr_draws(transition->cause.tree);
}

/* Refuses what is known not to work before anything has run. */
hw_status hw_member_admit(const hw_array *array, hw_failure *failure);

hw_plant_member hw_member_describe(hw_component *component, const char *name);

/* Its code is neither an automaton's nor known otherwise. */
static inline bool hw_member_is_foreign(const hw_plant_member *member) {
    return !member->automaton && !member->traits;
}

/* The member's process must be the one in hand. */
void hw_member_read_values(const hw_plant_member *member, hw_context *context, double *values);
/* Gives the times at which they are due, and infinity for those that do not run. */
void hw_member_read_timers(const hw_plant_member *member, double *timers);
/* Takes the times that are left, and returns the member's time event. */
hw_stamp hw_member_set_timers(const hw_plant_member *member, const double *timers, hw_stamp now);

#endif
