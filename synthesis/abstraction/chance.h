/* The window of an `after` that draws its delay. */
#ifndef HW_SYNTHESIS_ABSTRACTION_CHANCE_H
#define HW_SYNTHESIS_ABSTRACTION_CHANCE_H

#include "synthesis/abstraction/plant.h"

/* Whether it is a sum of fixed times and of draws whose range is known and never changes. */
bool hw_delay_has_window(const hw_expr *delay);

/* Of one of a part's timers, in the modes that the discrete `values` give. It is empty, with both
 * ends alike, unless the timer is drawn. A delay that can be negative refuses the part. */
hw_window hw_drawn_window(hw_plant *plant, const hw_plant_part *part, const double *values,
                          size_t timer);

#endif
