/* Zones: convex sets of clock values, as matrices of bounds on their differences.
 *
 * Entry (i, j) bounds clock i minus clock j, and clock 0 is always 0. A bound is twice its number
 * of ticks, plus 1 if it may be reached. Every function keeps each bound as tight as the others
 * imply.
 */
#ifndef HW_SYNTHESIS_CONTROL_ZONE_H
#define HW_SYNTHESIS_CONTROL_ZONE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define HW_FOREVER (INT64_MAX / 8) /* ticks */

typedef struct {
    int64_t *bounds;
    size_t size; /* clocks, with clock 0 */
} hw_zone;

/* The greatest numbers with which a clock may yet be compared, or -1. */
typedef struct {
    int64_t from_below;
    int64_t from_above;
} hw_clock_use;

void hw_zone_set_zero(hw_zone zone);
void hw_zone_let_time_pass(hw_zone zone);
void hw_zone_set(hw_zone zone, size_t clock, int64_t ticks);
void hw_zone_forget(hw_zone zone, size_t clock);

/* Each returns false, and spoils the zone, if nothing is left of it. */
bool hw_zone_at_most(hw_zone zone, size_t clock, int64_t ticks);
bool hw_zone_below(hw_zone zone, size_t clock, int64_t ticks);
bool hw_zone_at_least(hw_zone zone, size_t clock, int64_t ticks);
bool hw_zone_above(hw_zone zone, size_t clock, int64_t ticks);

/* Drops the bounds that no later comparison can tell, which leaves finitely many zones. It is the
 * extrapolation by lower and upper bounds of Behrmann, Bouyer, Larsen and Pelanek. */
void hw_zone_widen(hw_zone zone, const hw_clock_use *uses);

int64_t hw_zone_earliest(hw_zone zone, size_t clock);
int64_t hw_zone_latest(hw_zone zone, size_t clock);
bool hw_zone_may_be_zero(hw_zone zone, size_t clock);
bool hw_zone_includes(hw_zone outer, hw_zone inner);

#endif
