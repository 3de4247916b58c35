/* Estimates the time in many short jobs by timing some of them: reading the clock can cost as much
 * as a job. Long jobs are all timed. */
#ifndef HW_SUPPORT_STOPWATCH_H
#define HW_SUPPORT_STOPWATCH_H

#include <stdbool.h>
#include <stdint.h>

/* Starts as zeros. */
typedef struct {
    uint32_t to_skip;
    uint32_t skipped; /* before the next job that is timed */
    double usual;     /* a running mean of the timed jobs */
    double seconds;
} hw_stopwatch;

/* Call it once for each job. If it says so, put the job between `start` and `stop`. */
static inline bool hw_stopwatch_is_due(hw_stopwatch *stopwatch) {
    return stopwatch->to_skip-- == 0;
}

double hw_stopwatch_start(void); /* above 0 */
void hw_stopwatch_stop(hw_stopwatch *stopwatch, double start);

#endif
