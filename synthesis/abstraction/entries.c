#include "synthesis/abstraction/entries.h"

#include "support/grow.h"

#include <math.h>

/* Both are shares of the box's width. */
#define LEAST_GROWTH 1e-3
#define LEAST_GAP 0.125

static double tolerance(const hw_entry_points *entries, size_t size, size_t i, double share) {
    double least = entries->numbers[i];
    double greatest = entries->numbers[size + i];
    return fmax(share * (greatest - least), hw_negligible(fmax(fabs(least), fabs(greatest))));
}

static bool widens_box(const hw_entry_points *entries, const double *point, size_t size) {
    for (size_t i = 0; i < size; i++) {
        if (isinf(point[i])) continue;
        double beyond = fmax(entries->numbers[i] - point[i], point[i] - entries->numbers[size + i]);
        if (beyond > tolerance(entries, size, i, LEAST_GROWTH)) return true;
    }
    return false;
}

static bool is_near(const hw_entry_points *entries, const double *known, const double *point,
                    size_t size) {
    for (size_t i = 0; i < size; i++)
        if (!isinf(point[i]) && fabs(point[i] - known[i]) > tolerance(entries, size, i, LEAST_GAP))
            return false;
    return true;
}

bool hw_entry_is_new(const hw_entry_points *entries, const double *point, size_t size) {
    if (entries->count == 0 || widens_box(entries, point, size)) return true;
    for (size_t i = 0; i < entries->count; i++)
        if (is_near(entries, entries->numbers + (2 + i) * size, point, size)) return false;
    return true;
}

bool hw_entry_add(hw_entry_points *entries, const double *point, size_t size) {
    if (!HW_RESERVE(entries->numbers, entries->capacity, (entries->count + 3) * size + 1))
        return false;
    double *least = entries->numbers;
    double *greatest = least + size;
    for (size_t i = 0; i < size; i++) {
        least[i] = entries->count ? fmin(least[i], point[i]) : point[i];
        greatest[i] = entries->count ? fmax(greatest[i], point[i]) : point[i];
        entries->numbers[(2 + entries->count) * size + i] = point[i];
    }
    entries->count++;
    return true;
}
