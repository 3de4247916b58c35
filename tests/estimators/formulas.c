/* The estimators on samples of known curves. */
#include "lp/estimator.h"
#include "tests/unit.h"

extern const hw_estimator hw_estimator_quadratic, hw_estimator_cautious;

/* Samples a t^2 + b t + c at uneven times. */
static double guess(const hw_estimator *estimator, size_t count, double a, double b, double c) {
    hw_guard_sample samples[] = {{0}, {-0.25}, {-1}};
    for (size_t i = 0; i < 3; i++)
        samples[i].value = (a * samples[i].time + b) * samples[i].time + c;
    return estimator->estimate(samples, count);
}

static double linear(double a, double b, double c) {
    return guess(&hw_estimator_linear, 2, a, b, c);
}

static double quadratic(double a, double b, double c) {
    return guess(&hw_estimator_quadratic, 3, a, b, c);
}

static void a_line_is_followed_only_upwards(void **state) {
    (void)state;
    assert_near(linear(0, 2, -3), 1.5, 0);
    assert_near(linear(0, 0, -3), INFINITY, 0);
    assert_near(linear(0, -2, -3), INFINITY, 0);
    assert_near(quadratic(0, 2, -3), 1.5, 0);
    assert_near(quadratic(0, 0, -3), INFINITY, 0);
    assert_near(quadratic(0, -2, -3), INFINITY, 0);
}

static void a_parabola_gives_its_next_rising_root(void **state) {
    (void)state;
    assert_near(quadratic(1, 2, -8), 2, 1e-14);           /* (t - 2)(t + 4) */
    assert_near(quadratic(1, -2, -8), 4, 1e-14);          /* falls at first */
    assert_near(quadratic(1, 0, -9), 3, 1e-14);           /* at rest */
    assert_near(quadratic(-1, 6, -8), 2, 1e-14);          /* -(t - 2)(t - 4) */
    assert_near(quadratic(-1, -6, -8), INFINITY, 0);      /* both roots are past */
    assert_near(quadratic(1e-9, 1, -1), 1 - 1e-9, 1e-14); /* the usual formula cancels here */
}

static void the_scale_of_a_guard_does_not_matter(void **state) {
    (void)state;
    assert_near(quadratic(1e200, 2e200, -8e200), 2, 1e-13);
    assert_near(quadratic(1e-200, 2e-200, -8e-200), 2, 1e-13);
}

static void the_line_stands_in_for_a_useless_parabola(void **state) {
    (void)state;
    assert_near(quadratic(-1, 1, -5), 5 / 1.25, 1e-14); /* no real root */
    assert_near(guess(&hw_estimator_quadratic, 2, 1, 2, -7), 7 / 1.75, 1e-14);
    assert_near(guess(&hw_estimator_quadratic, 1, 1, 2, -7), INFINITY, 0);
    const hw_guard_sample rounded[] = {{0, -1}, {-1, nextafter(-1, -2)}, {-2, -1}};
    assert_near(hw_estimator_quadratic.estimate(rounded, 3), 0x1p52, 0);
}

static void the_example_of_the_manual_aims_short(void **state) {
    (void)state;
    assert_near(guess(&hw_estimator_cautious, 3, 1, 2, -8), 1.9, 1e-14);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_line_is_followed_only_upwards),
                                       cmocka_unit_test(a_parabola_gives_its_next_rising_root),
                                       cmocka_unit_test(the_scale_of_a_guard_does_not_matter),
                                       cmocka_unit_test(the_line_stands_in_for_a_useless_parabola),
                                       cmocka_unit_test(the_example_of_the_manual_aims_short)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
