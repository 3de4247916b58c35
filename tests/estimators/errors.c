/* Estimates and discarded steps against closed forms. These runs have one rank and too few events
 * to be throttled, so each component wakes exactly when it means to. */
#include "tests/estimators/mover.h"

/* Steps in a unit of time. A search takes 256 at most before it gives way. */
enum { N = 64 };

#define H (1.0 / N)

static const motion steady = {.speed = 2, .goal = 3};                       /* there at 1.5 */
static const motion faster = {.speed = 1, .acceleration = 1, .goal = 4};    /* at 2 */
static const motion slower = {.speed = 4, .acceleration = -1, .goal = 6};   /* at 2 */
static const motion from_rest = {.acceleration = 2, .goal = 4, .start = 5}; /* at 7 */

static work count_alone(hw_model *model, const char *estimator, const char *interval) {
    work all = count_run(model, MPI_COMM_SELF, NULL,
                         OPTIMISTIC("estimator", estimator, "sampling-interval", interval));
    hw_model_free(model);
    return all;
}

static hw_model *model_of(const motion *how, double until) {
    hw_model *model = model_until(until);
    hw_model_add(model, &mover, "mover", HW_SINGLE, how);
    set_solver(model, HW_NO_ID, "max_step", "0.015625");
    /* The solver is exact on these motions anyway, and now starts with the longest step. */
    set_solver(model, HW_NO_ID, "atol", "0.01");
    return model;
}

static void assert_error(const motion *how, const char *estimator, const char *interval,
                         double error, double samples) {
    work all = count_alone(model_of(how, 20), estimator, interval);
    assert_near(all.estimated, 1, 0);
    assert_near(all.mean_error, error, 1e-4);
    assert_near(all.max_error, all.mean_error, 0);
    if (error > 0) assert_near(all.early, 1, 0);
    assert_near(all.samples, samples, 0);
}

/* From a look at `time`: the secant over the last quarter of the step that holds that time. */
static double linear_estimate(const motion *how, double time) {
    double end = (floor(time * N) + 1) * H;
    double way = how->goal - (how->speed + how->acceleration * end / 2) * end;
    return end + way / (how->speed + how->acceleration * (end - H / 8));
}

static void linear_is_exact_at_constant_speed(void **state) {
    (void)state;
    assert_error(&steady, "linear", "10", 0, 1);
    assert_error(&steady, "linear", "0.2", 0, 8);
}

static void quadratic_is_exact_at_constant_acceleration(void **state) {
    (void)state;
    /* Each arrives inside a step, so that rounding cannot put its estimate in the one before. */
    static const motion motions[] = {{.speed = 2, .goal = 3.1},
                                     {.speed = 1, .acceleration = 1, .goal = 4.1},
                                     {.speed = 4, .acceleration = -1, .goal = 6.1},
                                     {.acceleration = 2, .goal = 4.1, .start = 5}};
    for (size_t i = 0; i < sizeof motions / sizeof *motions; i++)
        assert_error(&motions[i], "quadratic", "10", 0, 1);
}

static void linear_is_late_for_a_guard_that_speeds_up(void **state) {
    (void)state;
    assert_error(&faster, "linear", "10", 4 - 2, 1);
    assert_error(&faster, "linear", "1.5", linear_estimate(&faster, 1.5) - 2, 2);
    assert_error(&from_rest, "linear", "10", 15 - 7, 1);
}

/* The third estimate is within the step that holds the event. */
static void linear_creeps_up_on_a_guard_that_slows_down(void **state) {
    (void)state;
    const motion how = {.speed = 4, .acceleration = -1, .goal = 5.5};
    double time = linear_estimate(&how, linear_estimate(&how, 5.5 / 4));
    work all = count_alone(model_of(&how, 20), "linear", "10");
    assert_near(all.samples, 3, 0);
    assert_near(all.estimated, 1, 0);
    assert_near(all.early, 0, 0);
    assert_near(all.mean_error, 4 - sqrt(5) - time, 2e-5);
}

static void fixed_finds_an_event_at_the_next_sample(void **state) {
    (void)state;
    assert_error(&steady, "fixed", "0.4", 1.6 - 1.5, 4);
    assert_error(&faster, "fixed", "0.75", 2.25 - 2, 3);
    assert_error(&slower, "fixed", "10", 10 - 2, 1);
}

static void errors_have_a_mean_and_a_maximum(void **state) {
    (void)state;
    hw_model *model = model_of(&steady, 20);
    hw_model_add(model, &mover, "second", HW_SINGLE, &from_rest);
    work all = count_alone(model, "fixed", "4");
    assert_near(all.early, 2, 0);
    assert_near(all.mean_error, ((4 - 1.5) + (9 - 7)) / 2, 1e-9);
    assert_near(all.max_error, 4 - 1.5, 1e-9);
}

/* It wakes at 48, gives way after 256 steps, and estimates anew from there. */
static void a_search_that_gives_way_remembers_when_it_woke(void **state) {
    (void)state;
    sightings seen = {0};
    const motion how = {.speed = 1, .acceleration = 0.25, .goal = 48, .seen = &seen}; /* at 16 */
    work all = count_alone(model_of(&how, 100), "linear", "100");
    assert_true(all.samples > 1);
    assert_near(all.estimated, 1, 0);
    assert_near(all.early, 1, 0);
    assert_near(all.mean_error, 48 - 16, 1e-3);
    assert_int_equal(seen.early_outputs, 1);
}

static void an_event_beyond_the_end_has_no_error(void **state) {
    (void)state;
    work all = count_alone(model_of(&faster, 2 - H / 2), "linear", "10");
    assert_near(all.estimated + all.early, 0, 0);
    assert_near(all.steps - all.discarded, 2 * N, 0);
}

static void the_kernel_is_told_which_events_are_early(void **state) {
    (void)state;
    for (unsigned early = 0; early <= 1; early++) {
        sightings seen = {0};
        const motion how = {.speed = 4, .acceleration = early ? 1 : -1, .goal = 5.5, .seen = &seen};
        count_alone(model_of(&how, 20), "linear", "10");
        assert_true(seen.outputs == 1 && seen.transitions == 1);
        assert_true(seen.early_outputs == early && seen.early_transitions == early);
    }
}

static const motion late = {.speed = 1, .goal = 2 + H / 2, .push = 1};
static const motion prompt = {.speed = 1, .goal = 2.5 + 0.75 * H, .push = 1};

/* A mover that pushes the first one when it arrives, and first looks at `look`. */
static void add_pusher(hw_model *model, const char *name, const motion *how, const char *look) {
    hw_id pusher = hw_model_add(model, &mover, name, HW_SINGLE, how);
    set_solver(model, pusher, "sampling_interval", look);
    hw_model_couple(model, pusher, 0, 0, 0, 0);
}

static void assert_discarded(hw_model *model, double discarded) {
    work run = count_run(model, MPI_COMM_SELF, NULL, OPTIMISTIC("estimator", "fixed"));
    work sequential = count_run(model, MPI_COMM_SELF, NULL, NULL);
    assert_near(run.discarded, discarded, 0);
    assert_near(run.steps - run.discarded, sequential.steps - sequential.discarded, 0);
    hw_model_free(model);
}

/* It has searched the step after 3 when it learns of the push in the step after 2. */
static void steps_beyond_an_input_are_discarded(void **state) {
    (void)state;
    const motion pushed = {.speed = 1, .goal = 5 + H / 4};
    hw_model *model = model_of(&pushed, 20);
    set_solver(model, 0, "sampling_interval", "3");
    add_pusher(model, "late", &late, "4");
    assert_discarded(model, N);
}

/* The push at 2.5 starts a segment that gets to 3.75. The push at 2 then undoes it. */
static void steps_of_an_undone_segment_are_discarded(void **state) {
    (void)state;
    const motion pushed = {.speed = 1, .goal = 7 + H / 4};
    hw_model *model = model_of(&pushed, 20);
    set_solver(model, 0, "sampling_interval", "1.25");
    add_pusher(model, "late", &late, "4");
    add_pusher(model, "prompt", &prompt, "2.5");
    assert_discarded(model, 0.5 * N + (1.25 * N + 1));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(linear_is_exact_at_constant_speed),
        cmocka_unit_test(quadratic_is_exact_at_constant_acceleration),
        cmocka_unit_test(linear_is_late_for_a_guard_that_speeds_up),
        cmocka_unit_test(linear_creeps_up_on_a_guard_that_slows_down),
        cmocka_unit_test(fixed_finds_an_event_at_the_next_sample),
        cmocka_unit_test(errors_have_a_mean_and_a_maximum),
        cmocka_unit_test(a_search_that_gives_way_remembers_when_it_woke),
        cmocka_unit_test(an_event_beyond_the_end_has_no_error),
        cmocka_unit_test(the_kernel_is_told_which_events_are_early),
        cmocka_unit_test(steps_beyond_an_input_are_discarded),
        cmocka_unit_test(steps_of_an_undone_segment_are_discarded)};
    return run_tests_on_ranks(tests, sizeof tests / sizeof *tests);
}
