/* Wall time, for pacing and statistics. No result may depend on it. */
#ifndef HW_SUPPORT_CLOCK_H
#define HW_SUPPORT_CLOCK_H

#include <time.h>

static inline double hw_wall_seconds(void) {
    struct timespec now;
    if (clock_gettime(CLOCK_MONOTONIC, &now) != 0) return 0;
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#endif
