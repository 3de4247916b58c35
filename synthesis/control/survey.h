/* The global state diagram. */
#ifndef HW_SYNTHESIS_CONTROL_SURVEY_H
#define HW_SYNTHESIS_CONTROL_SURVEY_H

#include "synthesis/control/composite.h"

/* Enters all that the plant can do if any command may come whenever no message is under way. It
 * does not go on from a forbidden state. */
bool hw_survey(hw_composite *plant);

#endif
