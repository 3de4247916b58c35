/* The method auto on stiff problems. The equations and the reference values are those of ROBER,
 * VDPOL and HIRES in the Test Set for IVP Solvers (Mazzia and Magherini, University of Bari). */
#include "tests/lp/solving.h"

enum { MOST_STATES = 8 };

static void robertson(const hw_point *point, double *dx) {
    const double *x = point->x;
    dx[0] = -0.04 * x[0] + 1e4 * x[1] * x[2];
    dx[2] = 3e7 * x[1] * x[1];
    dx[1] = -dx[0] - dx[2];
}

static void van_der_pol(const hw_point *point, double *dx) {
    const double *x = point->x;
    dx[0] = x[1];
    dx[1] = 1000 * (1 - x[0] * x[0]) * x[1] - x[0];
}

static void hires(const hw_point *point, double *dx) {
    const double *x = point->x;
    double binding = 280 * x[5] * x[7];
    dx[0] = -1.71 * x[0] + 0.43 * x[1] + 8.32 * x[2] + 0.0007;
    dx[1] = 1.71 * x[0] - 8.75 * x[1];
    dx[2] = -10.03 * x[2] + 0.43 * x[3] + 0.035 * x[4];
    dx[3] = 8.32 * x[1] + 1.71 * x[2] - 1.12 * x[3];
    dx[4] = -1.745 * x[4] + 0.43 * x[5] + 0.43 * x[6];
    dx[5] = -binding + 0.69 * x[3] + 1.71 * x[4] - 0.43 * x[5] + 0.69 * x[6];
    dx[6] = binding - 1.81 * x[6];
    dx[7] = -dx[6];
}

typedef struct {
    hw_type type;
    double end;
    double scale; /* atol is this times rtol */
    double start[MOST_STATES];
    double expected[MOST_STATES];
} problem;

/* Errors add up over the steps, to some hundred tolerances. */
static uint64_t check(const problem *p, hw_method method, double rtol) {
    double x[MOST_STATES];
    memcpy(x, p->start, sizeof x);
    solving job = {&p->type, {method, rtol, p->scale * rtol}, NULL, p->end};
    assert_int_equal(solve(&job, x), HW_STEP_TAKEN);
    assert_int_equal(job.last_method, HW_METHOD_BDF);
    for (size_t i = 0; i < p->type.continuous_count; i++)
        assert_near(x[i], p->expected[i], 500 * rtol * (fabs(p->expected[i]) + p->scale));
    return job.steps;
}

static void auto_is_accurate_and_nearly_as_cheap_as_bdf(void **state) {
    for (int digits = 4; digits <= 10; digits += 2) {
        double rtol = pow(10, -digits);
        uint64_t by_auto = check(*state, HW_METHOD_AUTO, rtol);
        uint64_t by_bdf = check(*state, HW_METHOD_BDF, rtol);
        assert_in_range(by_auto, 1, 3 * by_bdf);
    }
}

static void cool_for_hours(const hw_point *point, double *dx) {
    dx[0] = (7 - point->x[0]) / 7200;
}

static void a_slow_motion_starts_with_a_long_step(void **unused) {
    (void)unused;
    const hw_type room = {.continuous_count = 1, .derivatives = cool_for_hours};
    solving job = {&room, {HW_METHOD_AUTO, 1e-6, 1e-9}, NULL, 300};
    double x = 22;
    assert_int_equal(solve(&job, &x), HW_STEP_TAKEN);
    assert_near(x, 7 + 15 * exp(-300.0 / 7200), 22e-6);
    assert_int_equal(job.steps, 1);
}

int main(void) {
    problem problems[] = {{{.continuous_count = 3, .derivatives = robertson},
                           1e11,
                           1e-8,
                           {1},
                           {0.2083340149701255e-7, 0.8333360770334713e-13, 0.9999999791665050}},
                          {{.continuous_count = 2, .derivatives = van_der_pol},
                           2000,
                           1e-3,
                           {2},
                           {1.706167732170483, -0.8928097010247975e-3}},
                          {{.continuous_count = 8, .derivatives = hires},
                           321.8122,
                           1e-3,
                           {1, [7] = 0.0057},
                           {0.7371312573325668e-3, 0.1442485726316185e-3, 0.5888729740967575e-4,
                            0.1175651343283149e-2, 0.2386356198831331e-2, 0.6238968252742796e-2,
                            0.2849998395185769e-2, 0.2850001604814231e-2}}};
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_slow_motion_starts_with_a_long_step),
        {"Robertson", auto_is_accurate_and_nearly_as_cheap_as_bdf, NULL, NULL, &problems[0]},
        {"Van der Pol", auto_is_accurate_and_nearly_as_cheap_as_bdf, NULL, NULL, &problems[1]},
        {"HIRES", auto_is_accurate_and_nearly_as_cheap_as_bdf, NULL, NULL, &problems[2]}};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
