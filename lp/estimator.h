/* An estimator guesses when a guard will fire, so that its component can sleep until then.
 *
 * lp/estimators/NAME.c defines hw_estimator_NAME, and nothing else has to name it. A guess decides
 * only when the component looks again, so no guess can change a result.
 */
#ifndef HW_LP_ESTIMATOR_H
#define HW_LP_ESTIMATOR_H

#include <math.h>
#include <stddef.h>

enum { HW_MAX_GUARD_SAMPLES = 5 };

typedef struct {
    double time;  /* 0 for the newest sample, and negative for the others */
    double value; /* finite; the guard fires when this rises to 0 */
} hw_guard_sample;

typedef struct {
    size_t sample_count; /* how many it wants; it gets at most HW_MAX_GUARD_SAMPLES */
    /* The samples come newest first, at distinct times. There may be fewer than it wants, but at
     * least one. Returns the time at which the guard fires, counted from the newest; INFINITY or
     * NaN for no guess. Never called if it wants no samples. */
    double (*estimate)(const hw_guard_sample *samples, size_t count);
} hw_estimator;

/* The default, which others may fall back on. */
extern const hw_estimator hw_estimator_linear;

/* In the same order, and each ending with NULL. */
extern const hw_estimator *const hw_estimators[];
extern const char *const hw_estimator_names[];

#endif
