/* How long a component sleeps when it estimates its state events, and how good that proves. */
#ifndef HW_LP_FORECAST_H
#define HW_LP_FORECAST_H

#include "lp/estimator.h"
#include "lp/segment.h"

/* Sets the probe of a segment that has just started or searched, and has found nothing so far: to
 * the estimate or the next sample, whichever is first, but not into what has been searched. */
void hw_forecast(hw_segment *segment, hw_workspace *workspace, const hw_estimator *estimator,
                 double now);

/* Tallies the state event that a search up to `now` has found, while the probe was at `probe`. */
void hw_forecast_judge(hw_segment *segment, double probe, double now);

#endif
