/* Conservative runs: where their lookahead comes from, what it gains, and that none is needed. */
#include "tests/engine/harness.h"

enum { STATIONS = 6, UNTIL = 20, TICKS_PER_UNIT = 32 };

/* Each station ticks by itself, and passes every tick on to the next, which counts them. */
typedef struct {
    bool uses_coupling;
    double delay;
    double promise;
    double stops_at;
} settings;

static void wind_up(hw_context *context, void *s) {
    (void)s;
    hw_send(context, hw_self(context), 0, 1.0 / TICKS_PER_UNIT, 0);
}

static void receive(hw_context *context, void *s, const hw_message *bag, size_t count) {
    const settings *with = hw_parameters(context);
    for (size_t i = 0; i < count; i++) {
        if (bag[i].sender != hw_self(context)) {
            ++*(double *)s;
            continue;
        }
        wind_up(context, s);
        if (with->uses_coupling) {
            hw_emit(context, 0, 1);
        } else {
            hw_send(context, (hw_self(context) + 1) % STATIONS, 0, with->delay, 1);
        }
    }
    if (hw_now(context) == with->stops_at) hw_stop(context);
}

static void finish(hw_context *context, const void *s) {
    hw_total(context, "heard", HW_SUM, *(const double *)s);
}

static double promised(const void *with) {
    return ((const settings *)with)->promise;
}

static const hw_port inputs[] = {{"in"}, {NULL}};
static const hw_port outputs[] = {{"out"}, {NULL}};
static const hw_type station = {.version = HW_TYPE_VERSION,
                                .name = "station",
                                .inputs = inputs,
                                .outputs = outputs,
                                .parameters_size = sizeof(settings),
                                .state_size = sizeof(double),
                                .init = wind_up,
                                .receive = receive,
                                .finish = finish,
                                .lookahead = promised};

static outcome run_ring(settings with, const char *gvt) {
    hw_model *model = model_until(UNTIL);
    hw_model_add(model, &station, "station", STATIONS, &with);
    for (hw_id id = 0; id < STATIONS; id++)
        if (with.uses_coupling) hw_model_couple(model, id, 0, (id + 1) % STATIONS, 0, with.delay);
    const char *options[] = {"sync", "conservative", "gvt", gvt, NULL};
    outcome run = simulate(model, MPI_COMM_WORLD, options);
    hw_model_free(model);
    assert_near(run.rollbacks + run.snapshots, 0, 0);
    return run;
}

/* Returns the rounds that it took. */
static double assert_all_heard(settings with, const char *gvt, double lookahead) {
    outcome run = run_ring(with, gvt);
    double heard = (UNTIL - with.delay) * TICKS_PER_UNIT;
    assert_near(result_of(&run, "station.heard"), STATIONS * heard, 0);
    assert_near(run.lookahead, lookahead, 0);
    free_outcome(&run);
    return run.gvt_rounds;
}

static void coupling_delays_are_the_lookahead(void **unused) {
    (void)unused;
    settings with = {.uses_coupling = true, .delay = 2, .promise = INFINITY};
    assert_all_heard(with, "async", 2);
    assert_true(assert_all_heard(with, "barrier", 2) < UNTIL * TICKS_PER_UNIT / 4.0);
}

static void a_type_may_promise_its_own(void **unused) {
    (void)unused;
    settings with = {.delay = 2, .promise = 1.5};
    assert_true(assert_all_heard(with, "barrier", 1.5) < UNTIL * TICKS_PER_UNIT / 4.0);
}

static void without_lookahead_every_instant_takes_a_round(void **unused) {
    (void)unused;
    settings unpromised = {.delay = 2};
    settings instant = {.uses_coupling = true, .promise = INFINITY};
    assert_true(assert_all_heard(unpromised, "barrier", 0) >= UNTIL * TICKS_PER_UNIT);
    assert_all_heard(instant, "barrier", 0);
    assert_all_heard(instant, "async", 0);
}

static void a_broken_promise_is_an_error(void **unused) {
    (void)unused;
    outcome run = run_ring((settings){.delay = 1, .promise = 2}, "async");
    assert_int_equal(run.status, HW_MODEL_FAILED);
    assert_contains(run.error, "station[0]");
    assert_contains(run.error, "the delay 1, but the 'lookahead' of type 'station' promises 2");
    free_outcome(&run);
}

static void only_a_type_without_lookahead_may_stop_the_run(void **unused) {
    (void)unused;
    outcome stopped = run_ring((settings){.delay = 1, .stops_at = 3}, "async");
    assert_near(stopped.end_time, 3, 0);
    assert_near(result_of(&stopped, "station.heard"), STATIONS * 2 * TICKS_PER_UNIT, 0);
    outcome refused = run_ring((settings){.delay = 1, .promise = 1, .stops_at = 3}, "async");
    assert_contains(refused.error, "hw_stop");
    free_outcome(&stopped);
    free_outcome(&refused);
}

static void set_alarm(hw_context *context, void *s) {
    (void)s;
    hw_send(context, hw_self(context), 0, 3, 0);
}

static void stop(hw_context *context, void *s, const hw_message *bag, size_t count) {
    (void)s, (void)bag, (void)count;
    hw_stop(context);
}

static void count_tick(hw_context *context, void *s, const hw_message *bag, size_t count) {
    (void)bag, (void)count;
    ++*(double *)s;
    wind_up(context, s);
}

/* Nothing holds the alarm back, and once it has rung it promises silence for ever. */
static void a_stop_binds_the_ranks_that_lag(void **unused) {
    (void)unused;
    hw_type alarm = {.version = HW_TYPE_VERSION, .name = "alarm", .inputs = inputs},
            clock = station;
    alarm.init = set_alarm;
    alarm.receive = stop;
    clock.receive = count_tick;
    hw_model *model = model_until(UNTIL);
    hw_model_add(model, &alarm, "alarm", 1, NULL);
    hw_model_add(model, &clock, "clock", 1, &(settings){.promise = INFINITY});
    const char *options[] = {"sync",    "conservative", "partition", "round-robin", "gvt",
                             "barrier", "gvt-period",   "10",        NULL};
    outcome run = simulate(model, MPI_COMM_WORLD, options);
    assert_near(result_of(&run, "clock.heard"), 3 * TICKS_PER_UNIT, 0);
    free_outcome(&run);
    hw_model_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(coupling_delays_are_the_lookahead),
        cmocka_unit_test(a_type_may_promise_its_own),
        cmocka_unit_test(without_lookahead_every_instant_takes_a_round),
        cmocka_unit_test(a_broken_promise_is_an_error),
        cmocka_unit_test(only_a_type_without_lookahead_may_stop_the_run),
        cmocka_unit_test(a_stop_binds_the_ranks_that_lag),
    };
    return run_tests_on_ranks(tests, sizeof tests / sizeof *tests);
}
