#include "support/stopwatch.h"

#include "support/clock.h"
#include "support/random.h"

#include <math.h>

enum { MAX_SKIP = 1024 };

#define SECONDS_BETWEEN_SAMPLES 50e-6

/* Late by one reading of the clock, which is then not counted as the job's. */
double hw_stopwatch_start(void) {
    double first = hw_wall_seconds();
    double second = hw_wall_seconds();
    return second + (second - first);
}

void hw_stopwatch_stop(hw_stopwatch *stopwatch, double start) {
    double seconds = fmax(hw_wall_seconds() - start, 1e-9);
    stopwatch->seconds += seconds * (stopwatch->skipped + 1);
    stopwatch->usual += (seconds - stopwatch->usual) / (stopwatch->usual > 0 ? 16 : 1);
    double skip = SECONDS_BETWEEN_SAMPLES / stopwatch->usual;
    /* A regular stride could fall into step with the jobs. */
    uint64_t dice = hw_mix((uint64_t)(stopwatch->seconds * 1e9));
    stopwatch->to_skip = stopwatch->skipped =
        (uint32_t)(dice % (1 + (uint64_t)fmin(skip, MAX_SKIP)));
}
