/* CVODE at the edge of a flow's domain, and under a limit on its steps. */
#include "tests/lp/solving.h"

enum { TANKS = 64 };

/* In each four, one tank rests empty and one rests full. Both feed a third, which is far narrower
 * and drains, and the fourth follows it stiffly. */
static void tanks(const hw_point *point, double *dx) {
    const double *x = point->x;
    for (size_t i = 0; i < TANKS; i += 4) {
        dx[i] = -sqrt(x[i]);
        dx[i + 1] = sqrt(1 - x[i + 1]);
        dx[i + 2] = 3e4 * (dx[i + 1] - dx[i]) - x[i + 2];
        dx[i + 3] = 1e6 * (x[i + 2] - x[i + 3]) - x[i + 2];
    }
}

static void states_may_rest_on_either_edge_of_their_domain(void **state) {
    (void)state;
    uint32_t items[TANKS];
    hw_uses uses[TANKS];
    for (uint32_t i = 0; i < TANKS; i++) {
        items[i] = i;
        uses[i] = (hw_uses){&items[i - i % 4], i % 4};
    }
    for (int is_sparse = 0; is_sparse < 2; is_sparse++) {
        hw_type type = {.continuous_count = TANKS,
                        .derivatives = tanks,
                        .derivative_uses = is_sparse ? uses : NULL};
        double x[TANKS];
        for (size_t i = 0; i < TANKS; i++) x[i] = i % 4 != 0;
        solving job = {&type, {HW_METHOD_BDF, 1e-8, 1e-10}, NULL, 3};
        assert_int_equal(solve(&job, x), HW_STEP_TAKEN);
        assert_in_range(job.steps, 1, 200);
        for (size_t i = 0; i < TANKS; i++)
            assert_near(x[i], i % 4 < 2 ? (double)(i % 4) : exp(-3), i % 4 < 2 ? 0 : 1e-7);
    }
}

static const hw_method methods[] = {HW_METHOD_ADAMS, HW_METHOD_BDF};

static hw_step_outcome step_once(hw_cvode *loan, hw_cursor *cursor) {
    hw_step *step = NULL;
    hw_step_outcome outcome = hw_cvode_step(loan, cursor, &step);
    if (outcome == HW_STEP_TAKEN) free(step);
    return outcome;
}

static void rise_to_one(const hw_point *point, double *dx) {
    dx[0] = point->x[0] <= 1 ? 1 : NAN;
}

static void a_step_tells_whether_it_met_an_undefined_flow(void **state) {
    (void)state;
    hw_type type = {.continuous_count = 1, .derivatives = rise_to_one};
    for (size_t i = 0; i < 2; i++) {
        hw_solver_settings solver = {methods[i], 1e-6, 1e-9};
        hw_system system = {.type = &type, .solver = &solver, .size = 1};
        hw_cvode_pool pool = {0};
        hw_cvode *loan = NULL;
        hw_cursor cursor = {.x = (double[]){0}};
        assert_int_equal(hw_cvode_borrow(&pool, &system, methods[i], 0, cursor.x, 2, &loan),
                         HW_STEP_TAKEN);
        assert_int_equal(step_once(loan, &cursor), HW_STEP_TAKEN);
        assert_true(cursor.was_undefined && cursor.tau <= 1);
        hw_cvode_return(loan);
        cursor.tau = cursor.x[0] = 0;
        assert_int_equal(hw_cvode_borrow(&pool, &system, methods[i], 0, cursor.x, 0.1, &loan),
                         HW_STEP_TAKEN);
        assert_int_equal(step_once(loan, &cursor), HW_STEP_TAKEN);
        assert_false(cursor.was_undefined);
        hw_cvode_pool_free(&pool);
    }
}

#define PULSE_TIME 50.0
#define PULSE_WIDTH 1e-3

static void pulse(const hw_point *point, double *dx) {
    dx[0] = exp(-pow((point->time - PULSE_TIME) / PULSE_WIDTH, 2));
}

static void pulse_bounds(const hw_span *span, hw_enclosure *dx) {
    hw_interval time = hw_enclosure_interval(&span->time);
    double nearest = fmax(fmax(time.low - PULSE_TIME, PULSE_TIME - time.high), 0);
    double farthest = fmax(PULSE_TIME - time.low, time.high - PULSE_TIME);
    dx[0] = hw_enclosure_between(exp(-pow(farthest / PULSE_WIDTH, 2)),
                                 exp(-pow(nearest / PULSE_WIDTH, 2)));
}

/* Returns the area under the pulse. Every `loan_steps`, the instance is lost. */
static double cross_pulse(hw_method method, unsigned loan_steps) {
    hw_type type = {.continuous_count = 1,
                    .derivatives = pulse,
                    .derivative_bounds = pulse_bounds,
                    .time_varying = true};
    hw_solver_settings solver = {method, 1e-6, 1e-9};
    hw_enclosure scratch[2];
    hw_system system = {.type = &type, .solver = &solver, .size = 1, .enclosures = scratch};
    hw_cvode_pool pool = {0};
    hw_cvode *loan = NULL;
    double area = 0;
    for (hw_cursor cursor = {.x = &area}; cursor.tau < 2 * PULSE_TIME; cursor.steps++) {
        if (cursor.steps % loan_steps == 0) {
            if (loan) hw_cvode_return(loan);
            assert_int_equal(hw_cvode_borrow(&pool, &system, method, 0, &(double){0}, 100, &loan),
                             HW_STEP_TAKEN);
            assert_int_equal(hw_cvode_repeat(loan, cursor.steps), HW_STEP_TAKEN);
        }
        assert_int_equal(step_once(loan, &cursor), HW_STEP_TAKEN);
    }
    hw_cvode_pool_free(&pool);
    return area;
}

static void steps_keep_their_limit_when_they_are_repeated(void **state) {
    (void)state;
    for (size_t i = 0; i < 2; i++) {
        double area = cross_pulse(methods[i], 1000000);
        assert_near(area, sqrt(M_PI) * PULSE_WIDTH, 1e-7);
        assert_near(cross_pulse(methods[i], 7), area, 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(states_may_rest_on_either_edge_of_their_domain),
        cmocka_unit_test(a_step_tells_whether_it_met_an_undefined_flow),
        cmocka_unit_test(steps_keep_their_limit_when_they_are_repeated)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
