/* What the statistics keep follows the model, however long the run. */
#include "run/statistics/blame.h"
#include "run/statistics/timeline.h"
#include "tests/unit.h"

#include <stdlib.h>

static void a_timeline_stays_short_and_even(void **state) {
    (void)state;
    const double week = 7 * 86400;
    for (int ranks = 1; ranks <= 10000; ranks *= 100) {
        hw_timeline timeline;
        assert_true(hw_timeline_open(&timeline, ranks));
        hw_moment moment = {{0}};
        for (double *now = &moment.of[HW_AT_SECONDS]; *now < week;) {
            hw_timeline_add(&timeline, &moment);
            *now = hw_timeline_due(&timeline);
        }
        size_t most = ranks == 1 ? 256 : ranks == 100 ? 64 : 8;
        assert_in_range(timeline.count, most / 2, most);
        assert_near(timeline.rows[0].of[HW_AT_SECONDS], 0, 0);
        for (size_t i = 1; i < timeline.count; i++) {
            double gap =
                timeline.rows[i].of[HW_AT_SECONDS] - timeline.rows[i - 1].of[HW_AT_SECONDS];
            assert_true(gap > 0 && gap < 3 * week / (double)most);
        }
        free(timeline.rows);
    }
}

static void blame_has_one_entry_for_a_pair_and_the_worst_first(void **state) {
    (void)state;
    enum { TYPES = 30, PAIRS = TYPES * TYPES, TIMES = 3 };
    hw_blame blame = {0};
    for (uint32_t i = 0; i < TIMES * PAIRS; i++) {
        uint32_t pair = i % PAIRS;
        assert_true(hw_blame_add(&blame, (hw_blame_pair){pair / TYPES, pair % TYPES, 1, pair}));
    }
    hw_blame_sort(&blame);
    assert_int_equal(blame.count, PAIRS);
    for (uint32_t i = 0; i < PAIRS; i++) {
        const hw_blame_pair *found = &blame.pairs[PAIRS - 1 - i];
        assert_int_equal(found->culprit * TYPES + found->victim, i);
        assert_int_equal(found->rollbacks, TIMES);
        assert_int_equal(found->events, TIMES * i);
    }
    free(blame.pairs);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_timeline_stays_short_and_even),
        cmocka_unit_test(blame_has_one_entry_for_a_pair_and_the_worst_first)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
