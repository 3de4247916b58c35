#include "synthesis/control/zone.h"

#define UNBOUNDED (2 * HW_FOREVER)
enum { ZERO = 1 };

static int64_t *at(hw_zone zone, size_t i, size_t j) {
    return &zone.bounds[i * zone.size + j];
}

static int64_t ticks_of(int64_t bound) {
    return (bound - (bound & 1)) / 2;
}

static int64_t sum(int64_t a, int64_t b) {
    return a >= UNBOUNDED || b >= UNBOUNDED ? UNBOUNDED : a + b - ((a | b) & 1);
}

static void tighten_through(hw_zone zone, size_t middle) {
    for (size_t i = 0; i < zone.size; i++) {
        int64_t first = *at(zone, i, middle);
        for (size_t j = 0; first < UNBOUNDED && j < zone.size; j++) {
            int64_t bound = sum(first, *at(zone, middle, j));
            if (bound < *at(zone, i, j)) *at(zone, i, j) = bound;
        }
    }
}

static bool constrain(hw_zone zone, size_t i, size_t j, int64_t bound) {
    if (bound >= *at(zone, i, j)) return true;
    if (sum(bound, *at(zone, j, i)) < ZERO) return false;
    *at(zone, i, j) = bound;
    tighten_through(zone, i);
    tighten_through(zone, j);
    return true;
}

void hw_zone_set_zero(hw_zone zone) {
    for (size_t i = 0; i < zone.size * zone.size; i++) zone.bounds[i] = ZERO;
}

void hw_zone_let_time_pass(hw_zone zone) {
    for (size_t i = 1; i < zone.size; i++) *at(zone, i, 0) = UNBOUNDED;
}

void hw_zone_set(hw_zone zone, size_t clock, int64_t ticks) {
    for (size_t i = 0; i < zone.size; i++) {
        if (i == clock) continue;
        *at(zone, clock, i) = sum(2 * ticks + 1, *at(zone, 0, i));
        *at(zone, i, clock) = sum(*at(zone, i, 0), 1 - 2 * ticks);
    }
}

void hw_zone_forget(hw_zone zone, size_t clock) {
    for (size_t i = 0; i < zone.size; i++) {
        if (i == clock) continue;
        *at(zone, clock, i) = UNBOUNDED;
        *at(zone, i, clock) = *at(zone, i, 0);
    }
}

bool hw_zone_at_most(hw_zone zone, size_t clock, int64_t ticks) {
    return constrain(zone, clock, 0, 2 * ticks + 1);
}

bool hw_zone_below(hw_zone zone, size_t clock, int64_t ticks) {
    return constrain(zone, clock, 0, 2 * ticks);
}

bool hw_zone_at_least(hw_zone zone, size_t clock, int64_t ticks) {
    return ticks < HW_FOREVER && constrain(zone, 0, clock, 1 - 2 * ticks);
}

bool hw_zone_above(hw_zone zone, size_t clock, int64_t ticks) {
    return ticks < HW_FOREVER && constrain(zone, 0, clock, -2 * ticks);
}

static bool loosen(hw_zone zone, size_t i, size_t j, int64_t bound) {
    bool changes = *at(zone, i, j) != bound;
    *at(zone, i, j) = bound;
    return changes;
}

static bool is_unused(hw_clock_use use) {
    return use.from_below < 0 && use.from_above < 0;
}

/* Forgetting a clock keeps the bounds tight, so most zones need no tightening. */
void hw_zone_widen(hw_zone zone, const hw_clock_use *uses) {
    bool is_loose = false;
    for (size_t i = 1; i < zone.size; i++)
        if (is_unused(uses[i])) hw_zone_forget(zone, i);
    for (size_t i = 1; i < zone.size; i++) {
        bool is_past = hw_zone_earliest(zone, i) > uses[i].from_below;
        for (size_t j = 0; j < zone.size; j++) {
            bool is_beyond =
                j && !is_unused(uses[j]) && hw_zone_earliest(zone, j) > uses[j].from_above;
            if (i != j && (is_past || is_beyond || ticks_of(*at(zone, i, j)) > uses[i].from_below))
                is_loose |= loosen(zone, i, j, UNBOUNDED);
        }
    }
    for (size_t j = 1; j < zone.size; j++)
        if (hw_zone_earliest(zone, j) > uses[j].from_above)
            is_loose |= loosen(zone, 0, j, uses[j].from_above < 0 ? ZERO : -2 * uses[j].from_above);
    for (size_t middle = 0; is_loose && middle < zone.size; middle++) tighten_through(zone, middle);
}

int64_t hw_zone_earliest(hw_zone zone, size_t clock) {
    return -ticks_of(*at(zone, 0, clock));
}

int64_t hw_zone_latest(hw_zone zone, size_t clock) {
    return ticks_of(*at(zone, clock, 0));
}

bool hw_zone_may_be_zero(hw_zone zone, size_t clock) {
    return *at(zone, 0, clock) >= ZERO;
}

bool hw_zone_includes(hw_zone outer, hw_zone inner) {
    for (size_t i = 0; i < outer.size * outer.size; i++)
        if (inner.bounds[i] > outer.bounds[i]) return false;
    return true;
}
