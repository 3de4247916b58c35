/* Telling a sensor's answers apart. */
#ifndef HW_SYNTHESIS_FILES_ANSWERS_H
#define HW_SYNTHESIS_FILES_ANSWERS_H

#include "synthesis/controller.h"

#include <hywarp/model.h>

/* The condition on `value` under which a message is this answer and none of the sensor's others.
 * It is "" if the sensor has no others, or the model has failed. */
const char *hw_answer_condition(hw_model *model, const hw_net *net, const hw_expectation *answer);

#endif
