#include "support/stopwatch.h"

#include "support/random.h"

#include <math.h>

enum { MAX_SKIP = 512 };

#define SECONDS_BETWEEN_SAMPLES 20e-6

void hw_stopwatch_note(hw_stopwatch *stopwatch, double seconds) {
    stopwatch->seconds += seconds * (stopwatch->skipped + 1);
    stopwatch->usual += (seconds - stopwatch->usual) / (stopwatch->usual > 0 ? 16 : 1);
    double skip = stopwatch->usual > 0 ? SECONDS_BETWEEN_SAMPLES / stopwatch->usual : MAX_SKIP;
    /* A regular stride could fall into step with the jobs. */
    uint64_t dice = hw_mix((uint64_t)(stopwatch->seconds * 1e9));
    stopwatch->to_skip = stopwatch->skipped =
        (uint32_t)(dice % (1 + (uint64_t)fmin(skip, MAX_SKIP)));
}
