/* Recording a component's variables. A sample is a message to itself at the end of its instant. */
#ifndef HW_LP_WATCH_H
#define HW_LP_WATCH_H

#include "lp/component.h"

/* Each is for the context's component. This one plans the first sample that is not before now. */
void hw_watch_start(hw_context *context);
/* These need its continuous states at the present. */
void hw_watch_sample(hw_context *context);
void hw_watch_finish(hw_context *context);

#endif
