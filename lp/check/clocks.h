/* Noticing that a callback reads a clock. Two runs cannot show it: time() stands still for a
 * second. So an object's imports of the clock functions are pointed at stand-ins. */
#ifndef HW_LP_CHECK_CLOCKS_H
#define HW_LP_CHECK_CLOCKS_H

#include <stdint.h>

/* The address of a function that does the same as the one of this name; 0 if that is no clock. */
uintptr_t hw_clock_stand_in(const char *name);

/* The last clock that this thread has read through a stand-in since it last asked, or NULL. */
const char *hw_clock_last_read(void);

#endif
