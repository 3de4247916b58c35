/* The couplings and taps of a small model, as lists. */
#ifndef HW_TESTS_FLAT_LISTS_H
#define HW_TESTS_FLAT_LISTS_H

#include "builder/description.h"
#include "tests/unit.h"

enum { MOST_LISTED = 256 };

typedef struct {
    hw_coupling couplings[MOST_LISTED];
    size_t coupling_count;
    hw_tap taps[MOST_LISTED];
    size_t tap_count;
} flat_lists;

static inline void list_coupling(void *user, const hw_coupling *coupling) {
    flat_lists *lists = user;
    assert_true(lists->coupling_count < MOST_LISTED);
    lists->couplings[lists->coupling_count++] = *coupling;
}

static inline void list_tap(void *user, const hw_tap *tap) {
    flat_lists *lists = user;
    assert_true(lists->tap_count < MOST_LISTED);
    lists->taps[lists->tap_count++] = *tap;
}

static inline flat_lists lists_of(hw_flat_model flat) {
    flat_lists lists = {0};
    hw_flat_visit(&flat, &(hw_flat_visitor){&lists, NULL, list_coupling, list_tap});
    assert_int_equal(lists.coupling_count, flat.coupling_count);
    assert_int_equal(lists.tap_count, flat.tap_count);
    return lists;
}

#endif
