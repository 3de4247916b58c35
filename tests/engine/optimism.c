/* Each optimistic mechanism does what its option says. On one rank the counts are certain.
 *
 * A ticker writes to a sink every 1/128 of a time unit. A tank is full at time 1, and tells the
 * ticker, but its first sample is at time 8: so the ticker has run 7 * 128 ticks too far. */
#include "tests/engine/harness.h"

enum { TICKER, SINK, TANK };
enum { TICKS_PER_UNIT = 128, UNTIL = 16, TOO_FAR = 7 * TICKS_PER_UNIT };

typedef struct {
    double alarms;
} state;

static void start_ticking(hw_context *context, void *s) {
    (void)s;
    hw_send(context, TICKER, 0, 0.5 / TICKS_PER_UNIT, 0);
}

static void tick(hw_context *context, void *self, const hw_message *bag, size_t count) {
    state *s = self;
    const bool *tells_of_alarm = hw_parameters(context);
    for (size_t i = 0; i < count; i++) {
        if (bag[i].sender != TICKER) {
            s->alarms++;
            continue;
        }
        hw_send(context, TICKER, 0, 1.0 / TICKS_PER_UNIT, 0);
        hw_send(context, SINK, 0, 0, *tells_of_alarm ? s->alarms : 0);
    }
}

static void absorb(hw_context *context, void *self, const hw_message *bag, size_t count) {
    (void)context;
    for (size_t i = 0; i < count; i++) ((state *)self)->alarms += bag[i].value;
}

static void report_alarms(hw_context *context, const void *self) {
    hw_result(context, "alarms", ((const state *)self)->alarms);
}

static void fill(const hw_point *point, double *dx) {
    (void)point;
    dx[0] = 1;
}

static void is_full(const hw_point *point, double *g) {
    g[0] = point->x[0] - 1;
}

static void sound_alarm(hw_context *context, void *s) {
    (void)s;
    hw_send(context, TICKER, 0, 0, 1);
}

static const hw_port inputs[] = {{"in"}, {NULL}};

#define COMMON_FIELDS .version = HW_TYPE_VERSION, .inputs = inputs, .state_size = sizeof(state)

static const hw_type ticker = {COMMON_FIELDS, .name = "ticker", .parameters_size = sizeof(bool),
                               .init = start_ticking, .receive = tick};
static const hw_type sink = {COMMON_FIELDS, .name = "sink", .receive = absorb,
                             .finish = report_alarms};
static const hw_type tank = {.version = HW_TYPE_VERSION,
                             .name = "tank",
                             .continuous_count = 1,
                             .guard_count = 1,
                             .derivatives = fill,
                             .guards = is_full,
                             .internal = sound_alarm};

static outcome run_with(const bool *tells_of_alarm, const char *window, const char *option,
                        const char *value) {
    hw_model *model = model_until(UNTIL);
    hw_model_add(model, &ticker, "ticker", 1, tells_of_alarm);
    hw_model_add(model, &sink, "sink", 1, NULL);
    hw_model_add(model, &tank, "tank", 1, NULL);
    const char *options[] = {"sync", "optimistic", "estimator", "fixed", "sampling-interval",
                             "8",    "window",     window,      option,  value,
                             NULL};
    outcome sequential = simulate_sequentially(model);
    outcome run = simulate(model, MPI_COMM_WORLD, options);
    assert_string_equal(run.error, "");
    assert_true(same_answer(&sequential, &run));
    assert_near(result_of(&run, "sink[0].alarms"),
                *tells_of_alarm ? (UNTIL - 1) * TICKS_PER_UNIT : 0, 0);
    free_outcome(&sequential);
    free_outcome(&run);
    hw_model_free(model);
    return run;
}

static const bool SAME_MESSAGES = false, OTHER_MESSAGES = true;

static void aggressive_cancellation_takes_back_every_message(void **unused) {
    (void)unused;
    outcome run = run_with(&SAME_MESSAGES, "unbounded", "cancellation", "aggressive");
    assert_near(run.anti_messages, 2 * TOO_FAR, 0);
    assert_near(run.spared, 0, 0);
    assert_near(run.rolled_back, 2 * TOO_FAR, 0);
}

static void lazy_cancellation_spares_what_is_sent_again(void **unused) {
    (void)unused;
    outcome run = run_with(&SAME_MESSAGES, "unbounded", "cancellation", "lazy");
    assert_near(run.anti_messages, 0, 0);
    assert_near(run.spared, 2 * TOO_FAR, 0);
    assert_near(run.rolled_back, TOO_FAR, 0);
}

static void lazy_cancellation_takes_back_what_has_changed(void **unused) {
    (void)unused;
    outcome run = run_with(&OTHER_MESSAGES, "unbounded", "cancellation", "lazy");
    assert_near(run.anti_messages, TOO_FAR, 0);
    assert_near(run.spared, TOO_FAR, 0);
    assert_near(run.rolled_back, 2 * TOO_FAR, 0);
}

static void a_fixed_window_bounds_the_rollback(void **unused) {
    (void)unused;
    outcome run = run_with(&SAME_MESSAGES, "1.5", NULL, NULL);
    assert_near(run.deepest, (1.5 - 1) * TICKS_PER_UNIT, 0);
}

static void states_are_saved_at_the_fixed_interval(void **unused) {
    (void)unused;
    outcome always = run_with(&SAME_MESSAGES, "unbounded", "state-saving", "1");
    assert_true(always.snapshots >= always.events + always.rolled_back);
    assert_near(always.replayed, 0, 0);
    outcome rarely = run_with(&SAME_MESSAGES, "unbounded", "state-saving", "50");
    double due = (rarely.events + rarely.rolled_back) / 50;
    assert_in_range(rarely.snapshots, due, 1.2 * due);
    assert_in_range(rarely.replayed, 1, 2 * 49);
}

static void gvt_is_computed_at_the_fixed_period(void **unused) {
    (void)unused;
    outcome often = run_with(&SAME_MESSAGES, "unbounded", "gvt-period", "10");
    outcome rarely = run_with(&SAME_MESSAGES, "unbounded", "gvt-period", "1000");
    /* A cancelled message takes its turn too, though it is no event. */
    double turns = often.events + often.rolled_back;
    assert_in_range(often.gvt_rounds, turns / 10, (turns + often.anti_messages) / 10 + 3);
    assert_in_range(rarely.gvt_rounds, turns / 1000, (turns + often.anti_messages) / 1000 + 3);
}

static void bad_choices_are_refused_with_advice(void **unused) {
    (void)unused;
    static const char *const cases[][3] = {
        {"cancellation", "Lazy", "choose aggressive or lazy"},
        {"gvt", "", "choose async"},
        {"sync", "cautious", "optimistic, conservative or sequential"},
        {"gvt-period", "0", "a whole number"},
        {"gvt-period", "2.5", "a whole number"},
        {"state-saving", "1e7", "from 1 to 1000000"},
        {"state-saving", "3x", "a whole number"},
        {"window", "-1", "above 0"},
        {"window", "nan", "unbounded"},
        {"windows", "1", "did you mean 'window'?"}};
    hw_model *model = model_until(1);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        hw_run *run = hw_run_new(model, MPI_COMM_WORLD);
        assert_int_equal(hw_run_set(run, cases[i][0], cases[i][1]), HW_BAD_INPUT);
        assert_contains(hw_run_error(run), cases[i][2]);
        hw_run_free(run);
    }
    hw_model_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(aggressive_cancellation_takes_back_every_message),
        cmocka_unit_test(lazy_cancellation_spares_what_is_sent_again),
        cmocka_unit_test(lazy_cancellation_takes_back_what_has_changed),
        cmocka_unit_test(a_fixed_window_bounds_the_rollback),
        cmocka_unit_test(states_are_saved_at_the_fixed_interval),
        cmocka_unit_test(gvt_is_computed_at_the_fixed_period),
        cmocka_unit_test(bad_choices_are_refused_with_advice),
    };
    return run_tests_on_ranks(tests, sizeof tests / sizeof *tests);
}
