/* States of the plant, as the objectives write them. */
#ifndef HW_SYNTHESIS_FILES_PATTERNS_H
#define HW_SYNTHESIS_FILES_PATTERNS_H

#include "synthesis/objectives.h"

/* Reads `tank.overflow` or `{tank: overflow, valve.open: 1}`. An unknown name fails the model; a
 * state that is never reached only gets a warning. */
hw_state_pattern hw_read_pattern(hw_model *model, const hw_net *net, const hw_value *written);

#endif
