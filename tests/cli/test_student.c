#include "cli/sweep/estimate.h"
#include "tests/unit.h"

#include <math.h>

static void quantiles_match_the_tables(void **state) {
    (void)state;
    static const struct {
        size_t freedom;
        double quantile;
    } table[] = {{1, 12.7062}, {2, 4.3027},  {3, 3.1824},   {4, 2.7764},    {5, 2.5706},
                 {10, 2.2281}, {30, 2.0423}, {120, 1.9799}, {1000, 1.9623}, {999999, 1.9600}};
    for (size_t i = 0; i < sizeof table / sizeof *table; i++)
        assert_true(fabs(student_quantile(table[i].freedom) - table[i].quantile) < 5e-5);
}

/* The quantile is smooth, so a parabola through three values of the series predicts the expansion.
 */
static void the_two_methods_meet(void **state) {
    (void)state;
    double predicted =
        3 * student_quantile(1000) - 3 * student_quantile(999) + student_quantile(998);
    assert_true(fabs(student_quantile(1001) - predicted) < 1e-10);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(quantiles_match_the_tables),
                                       cmocka_unit_test(the_two_methods_meet)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
