/* What the abstraction knows of the three types that it takes: automaton, hold and threshold. */
#ifndef HW_SYNTHESIS_ABSTRACTION_MEMBER_H
#define HW_SYNTHESIS_ABSTRACTION_MEMBER_H

#include "lp/component.h"
#include "models/automaton/automaton.h"
#include "run/failure.h"

typedef struct {
    const char *name;
    hw_component *component;
    const hw_type *type;
    const hw_automaton *automaton; /* NULL for a hold or a threshold */
    bool is_threshold;
    uint32_t first_input; /* among the part's */
    uint32_t first_output;
    size_t value_count; /* its discrete values: the mode, the variables, and then the latches */
    size_t timer_count;
} hw_plant_member;

/* Refuses any other type, and an automaton that draws or reads the time. */
hw_status hw_member_admit(const hw_array *array, hw_failure *failure);

hw_plant_member hw_member_describe(hw_component *component, const char *name);

void hw_member_read_values(const hw_plant_member *member, double *values);
/* Gives the times at which they are due, and infinity for those that do not run. */
void hw_member_read_timers(const hw_plant_member *member, double *timers);
/* Returns the member's time event. */
hw_stamp hw_member_set_timers(const hw_plant_member *member, const double *timers, hw_stamp now);

#endif
