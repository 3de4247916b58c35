/* The points at which an abstract state has been entered, thinned out so that they stay few. */
#ifndef HW_SYNTHESIS_ABSTRACTION_ENTRIES_H
#define HW_SYNTHESIS_ABSTRACTION_ENTRIES_H

#include <stdbool.h>
#include <stddef.h>

/* Starts as zeros. Free its `numbers`. */
typedef struct {
    double *numbers; /* the least and the greatest of each coordinate, and then the points */
    size_t capacity;
    size_t count;
} hw_entry_points;

/* A difference that may be the solver's error, among numbers of this size. */
static inline double hw_negligible(double magnitude) {
    return 1e-5 * magnitude + 1e-9;
}

/* Whether a point clearly widens their box, or is far from each of them. A coordinate may be
 * infinite if it is so in all. */
bool hw_entry_is_new(const hw_entry_points *entries, const double *point, size_t size);
/* Returns false without memory. */
bool hw_entry_add(hw_entry_points *entries, const double *point, size_t size);

#endif
