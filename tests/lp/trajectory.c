/* A trajectory is accurate, and depends on its start alone. */
#include "lp/trajectory.h"
#include "support/random.h"
#include "tests/unit.h"

enum { SIZE = 2, POINTS = 200 };

#define END 300.0

/* The solution is (sin t, cos t), and `stiffness` pulls towards it. */
static void circle(const hw_point *point, double *dx) {
    double stiffness = *(const double *)point->parameters;
    dx[0] = point->x[1] - stiffness * (point->x[0] - sin(point->time));
    dx[1] = -point->x[0];
}

static const hw_type circle_type = {.continuous_count = SIZE, .derivatives = circle};

typedef struct {
    hw_solver_settings solver;
    double stiffness;
} setting;

typedef struct {
    hw_trajectory trajectory;
    double storage[HW_TRAJECTORY_VECTORS * SIZE];
} path;

static void start(path *p, const setting *with, hw_solver_tally *tally) {
    hw_system system = {&circle_type, &with->solver, &with->stiffness, NULL, 0,
                        SIZE,         .tally = tally};
    hw_trajectory_start(&p->trajectory, &system, (double[]){0, 1}, p->storage);
}

static void state_at(path *p, hw_workspace *workspace, size_t point, double *x) {
    double tau = END * (double)(point + 1) / POINTS;
    const hw_step *step = NULL;
    assert_int_equal(hw_trajectory_step_at(&p->trajectory, workspace, tau, &step), HW_STEP_TAKEN);
    hw_step_evaluate(step, SIZE, tau, x);
    assert_near(x[0], sin(tau), 2e-5);
    assert_near(x[1], cos(tau), 2e-5);
}

/* Two paths fight over one CVODE instance, forget their past, and are asked for it again. */
static void the_bits_do_not_depend_on_what_is_asked(void **state) {
    const setting *with = *state;
    hw_workspace workspace = {.cvode.max_bytes = 1};
    assert_true(hw_workspace_fit(&workspace, &circle_type));
    hw_solver_tally tally = {0};
    path paths[2];
    double expected[POINTS][SIZE];
    start(&paths[0], with, &tally);
    for (size_t i = 0; i < POINTS; i++) state_at(&paths[0], &workspace, i, expected[i]);
    uint64_t steps = tally.steps;
    assert_int_equal(tally.steps_discarded, 0);
    hw_trajectory_free(&paths[0].trajectory);

    start(&paths[0], with, &tally);
    start(&paths[1], with, &tally);
    for (uint64_t turn = 0; turn < 60; turn++) {
        path *p = &paths[turn % 2];
        size_t point = turn < 30 ? 3 * turn : hw_mix(turn) % POINTS;
        double x[SIZE];
        state_at(p, &workspace, point, x);
        assert_memory_equal(x, expected[point], sizeof x);
        if (turn % 3 == 0) hw_trajectory_forget(&p->trajectory, END * (double)point / POINTS);
    }
    assert_true(tally.steps > 3 * steps);
    /* Each has then been all the way once, and whatever else it did was a repetition. */
    for (size_t i = 0; i < 2; i++) state_at(&paths[i], &workspace, POINTS - 1, expected[0]);
    assert_int_equal(tally.steps - tally.steps_discarded, 3 * steps);
    for (size_t i = 0; i < 2; i++) hw_trajectory_free(&paths[i].trajectory);
    hw_workspace_free(&workspace);
}

#define WITH(method, stiffness)                                                               \
    {                                                                                         \
#method " with stiffness " #stiffness, the_bits_do_not_depend_on_what_is_asked, NULL, \
            NULL, &(setting) {                                                                \
            {method, 1e-10, 1e-12}, stiffness                                                 \
        }                                                                                     \
    }

static void a_pool_that_shrinks_changes_no_bits(void **unused) {
    (void)unused;
    static const setting stiff = {{.method = HW_METHOD_BDF, .rtol = 1e-9, .atol = 1e-9}, 1e6};
    enum { PATHS = 8 };
    hw_workspace workspace = {0};
    assert_true(hw_workspace_fit(&workspace, &circle_type));
    hw_solver_tally tally = {0};
    path paths[PATHS];
    double expected[SIZE], x[SIZE];
    for (size_t i = 0; i < PATHS; i++) {
        start(&paths[i], &stiff, &tally);
        state_at(&paths[i], &workspace, 0, x);
    }
    state_at(&paths[0], &workspace, 1, expected);
    size_t bytes = workspace.cvode.bytes;
    hw_cvode_pool_fit(&workspace.cvode, 1);
    for (size_t i = 1; i < PATHS; i++) {
        state_at(&paths[i], &workspace, 1, x);
        assert_memory_equal(x, expected, sizeof x);
    }
    assert_true(bytes > 0 && workspace.cvode.bytes == bytes / PATHS);
    for (size_t i = 0; i < PATHS; i++) hw_trajectory_free(&paths[i].trajectory);
    hw_workspace_free(&workspace);
}

int main(void) {
    const struct CMUnitTest tests[] = {WITH(HW_METHOD_RK, 0), WITH(HW_METHOD_ADAMS, 0),
                                       WITH(HW_METHOD_BDF, 1e6), WITH(HW_METHOD_AUTO, 1e6),
                                       cmocka_unit_test(a_pool_that_shrinks_changes_no_bits)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
