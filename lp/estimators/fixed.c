/* No extrapolation: the component wakes only at its sampling interval. */
#include "lp/estimator.h"

const hw_estimator hw_estimator_fixed = {.sample_count = 0};
