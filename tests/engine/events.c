/* Time, order and failure, for event-level and DEVS components. */
#include "tests/engine/harness.h"

typedef struct {
    double number;
    double count;
} state;

/* A component that does what its test says. */
typedef struct {
    void (*init)(hw_context *context, state *s);
    void (*receive)(hw_context *context, state *s, const hw_message *bag, size_t count);
    void (*output)(hw_context *context, state *s);
    void (*internal)(hw_context *context, state *s);
    double number;
} script;

static const script *script_of(const hw_context *context) {
    return hw_parameters(context);
}

static void on_init(hw_context *context, void *s) {
    if (script_of(context)->init) script_of(context)->init(context, s);
}

static void on_bag(hw_context *context, void *s, const hw_message *bag, size_t count) {
    ((state *)s)->count += (double)count;
    if (script_of(context)->receive) script_of(context)->receive(context, s, bag, count);
}

static void on_output(hw_context *context, void *s) {
    if (script_of(context)->output) script_of(context)->output(context, s);
}

static void on_internal(hw_context *context, void *s) {
    if (script_of(context)->internal) script_of(context)->internal(context, s);
}

static void on_confluent(hw_context *context, void *s, const hw_message *bag, size_t count) {
    (void)bag;
    ((state *)s)->number = 100.0 + (double)count;
    hw_emit(context, 0, -1);
}

static double read_variable(hw_context *context, const void *s, size_t variable) {
    (void)context;
    return variable ? ((const state *)s)->count : ((const state *)s)->number;
}

static void finish(hw_context *context, const void *s) {
    hw_result(context, "number", ((const state *)s)->number);
    hw_total(context, "received", HW_SUM, ((const state *)s)->count);
    hw_total(context, "least", HW_MIN, ((const state *)s)->number);
    hw_total(context, "most", HW_MAX, ((const state *)s)->number);
}

static const hw_port inputs[] = {{"in"}, {NULL}};
static const hw_port outputs[] = {{"out", NULL, true}, {NULL}};
static const hw_variable variables[] = {{"number"}, {"count"}, {NULL}};

#define COMMON_FIELDS                                                                         \
    .version = HW_TYPE_VERSION, .inputs = inputs, .outputs = outputs, .variables = variables, \
    .parameters_size = sizeof(script), .state_size = sizeof(state), .init = on_init,          \
    .read = read_variable, .finish = finish

static const hw_type plain = {COMMON_FIELDS, .name = "plain", .receive = on_bag};
static const hw_type devs = {COMMON_FIELDS, .name = "devs", .output = on_output,
                             .internal = on_internal, .external = on_bag};
static const hw_type confluent = {COMMON_FIELDS, .name = "confluent", .internal = on_internal,
                                  .external = on_bag, .confluent = on_confluent};

static void wake_at_number(hw_context *context, state *s) {
    (void)s;
    hw_schedule(context, script_of(context)->number);
}

static void emit_index(hw_context *context, state *s) {
    (void)s;
    hw_emit(context, 0, (double)hw_index(context) + 1);
}

static void append_digits(hw_context *context, state *s, const hw_message *bag, size_t count) {
    (void)context;
    for (size_t i = 0; i < count; i++) s->number = 10 * s->number + bag[i].value;
}

static void append_nine(hw_context *context, state *s) {
    (void)context;
    s->number = 10 * s->number + 9;
}

static const script alarm_at_1 = {.init = wake_at_number, .output = emit_index, .number = 1};
static const script digits = {.receive = append_digits};

static void send_two_digits(hw_context *context, state *s) {
    (void)s;
    hw_send(context, 0, 0, 1, 2.0 * (double)hw_index(context) + 1);
    hw_send(context, 0, 0, 1, 2.0 * (double)hw_index(context) + 2);
}

static void a_bag_is_ordered_by_sender_then_by_sending_order(void **unused) {
    (void)unused;
    hw_model *model = model_until(1);
    hw_model_add(model, &plain, "sink", HW_SINGLE, &digits);
    hw_model_add(model, &plain, "source", 4, &(script){.init = send_two_digits});
    outcome run = one_answer(model);
    assert_near(result_of(&run, "sink.number"), 12345678, 0);
    assert_near(run.events, 1, 0);
    free_outcome(&run);
}

static void an_output_meets_a_time_event_in_one_step(void **unused) {
    (void)unused;
    const script due = {wake_at_number, append_digits, .internal = append_nine, .number = 1};
    hw_model *model = model_until(2);
    hw_id source = hw_model_add(model, &devs, "source", 2, &alarm_at_1);
    hw_id own = hw_model_add(model, &confluent, "own", HW_SINGLE, &due);
    hw_id usual = hw_model_add(model, &devs, "usual", HW_SINGLE, &due);
    for (hw_id i = 0; i < 4; i++) hw_model_couple(model, source + i / 2, 0, own + i % 2, 0, 0);
    hw_model_couple(model, own, 0, usual, 0, 0);
    outcome run = one_answer(model);
    assert_near(result_of(&run, "own.number"), 102, 0);
    /* Internal, then the bag; the answer of `own` comes one step later. */
    assert_near(result_of(&run, "usual.number"), 9120 - 1, 0);
    assert_near(run.events, 5, 0);
    free_outcome(&run);
}

static void count_hop(hw_context *context, state *s, const hw_message *bag, size_t count) {
    (void)count;
    s->number = bag[0].value;
    if (s->number < script_of(context)->number) hw_emit(context, 0, s->number + 1);
}

static outcome run_ring(double start, double delay, double hops, uint32_t max_steps) {
    const script starter = {.init = wake_at_number, .output = emit_index, .number = start};
    const script hopper = {.receive = count_hop, .number = hops};
    hw_model *model = model_until(INFINITY);
    if (max_steps) hw_model_set_max_steps(model, max_steps);
    hw_id first = hw_model_add(model, &plain, "link", 4, &hopper);
    hw_model_couple(model, hw_model_add(model, &devs, "start", HW_SINGLE, &starter), 0, first, 0,
                    delay);
    for (hw_id i = 0; i < 4; i++) hw_model_couple(model, i, 0, (i + 1) % 4, 0, delay);
    hw_model_record_events(model, "link[0].out");
    return one_answer(model);
}

static void a_delay_too_small_for_the_clock_takes_a_step(void **unused) {
    (void)unused;
    outcome run = run_ring(1e9, 1e-9, 6, 0);
    assert_values(&run, "link[0].out", LIST(2, 6));
    assert_near(run.end_time, 1e9, 0);
    free_outcome(&run);
}

static void a_run_without_an_end_time_ends_at_its_last_event(void **unused) {
    (void)unused;
    outcome run = run_ring(1, 0.5, 7, 0);
    assert_near(run.end_time, 4.5, 0);
    assert_near(result_of(&run, "link.received"), 7, 0);
    assert_near(result_of(&run, "link.least"), 4, 0);
    assert_near(result_of(&run, "link.most"), 7, 0);
    free_outcome(&run);
}

static void a_long_cascade_runs_and_an_endless_one_is_reported(void **unused) {
    (void)unused;
    outcome run = run_ring(1, 0, 12000, 0);
    assert_near(result_of(&run, "link.most"), 12000, 0);
    free_outcome(&run);

    run = run_ring(1, 0, INFINITY, 401);
    assert_int_equal(run.status, HW_MODEL_FAILED);
    assert_contains(run.error, "link[1] at time 1: time does not advance");
    assert_int_equal(run.row_count, 101);
    free_outcome(&run);
}

static void double_each(hw_context *context, state *s, const hw_message *bag, size_t count) {
    (void)s;
    for (size_t i = 0; i < 2 * count; i++) hw_send(context, bag[0].sender, 0, 0, 0);
}

static void greet_neighbour(hw_context *context, state *s) {
    (void)s;
    hw_send(context, 1 - hw_self(context), 0, 1, 0);
}

static void a_loop_that_multiplies_its_messages_is_reported(void **unused) {
    (void)unused;
    hw_model *model = model_until(2);
    hw_model_set_max_steps(model, 1000);
    hw_model_add(model, &plain, "echo", 2, &(script){greet_neighbour, double_each});
    outcome run = one_answer(model);
    assert_contains(run.error, "echo[0] at time 1: time does not advance");
    assert_contains(run.error, "repeated messages");
    free_outcome(&run);
}

static void tick(hw_context *context, state *s) {
    s->number++;
    hw_schedule(context, script_of(context)->number);
}

static const script metronome = {wake_at_number, NULL, emit_index, tick, 0.25};

static void misuse(hw_context *context, state *s, const hw_message *bag, size_t count) {
    (void)s, (void)bag, (void)count;
    int fault = (int)script_of(context)->number;
    if (fault == 0) hw_send(context, 0, 0, -0.5, 0);
    if (fault == 1) hw_send(context, 0, 0, NAN, 0);
    if (fault == 2) hw_send(context, 99, 0, 1, 0);
    if (fault == 3) hw_send(context, hw_self(context), 7, 0, 0);
    if (fault == 4) hw_emit(context, 1, 0);
    if (fault == 5) hw_schedule_at(context, 0.5);
    if (fault == 6) hw_free(context, hw_alloc(context, 40) + 8);
    if (fault == 7) hw_result(context, "early", 1);
    if (fault == 8) hw_continuous(context);
    if (fault == 9) hw_fail(context, "gave up after %d tries", 3);
}

static void misuse_fails_the_run_and_keeps_what_came_before(void **unused) {
    (void)unused;
    const char *const causes[] = {"negative (-0.5)", "NaN",          "the id 99", "to input 7",
                                  "no output 1",     "negative",     "hw_free",   "'finish'",
                                  "derivatives",     "after 3 tries"};
    for (size_t fault = 0; fault < sizeof causes / sizeof *causes; fault++) {
        const script faulty = {.receive = misuse, .number = (double)fault};
        hw_model *model = model_until(10);
        hw_id clock = hw_model_add(model, &devs, "clock", HW_SINGLE, &metronome);
        hw_id first = hw_model_add(model, &devs, "faulty", 3, &faulty);
        for (hw_id i = 1; i < 3; i++) hw_model_couple(model, clock, 0, first + i, 0, 0.625);
        outcome run = one_answer(model);
        assert_int_equal(run.status, HW_MODEL_FAILED);
        assert_contains(run.error, "faulty[1] at time 0.875: ");
        assert_contains(run.error, causes[fault]);
        assert_times(&run, "clock.out", LIST(0.25, 0.5, 0.75), 0);
        assert_near(run.end_time, 0.875, 0);
        free_outcome(&run);
    }
}

static void stop_and_answer(hw_context *context, state *s) {
    hw_stop(context);
    hw_log(context, "stopping");
    emit_index(context, s);
}

static void a_stop_ends_the_run_after_its_instant(void **unused) {
    (void)unused;
    const script stopper = {.init = wake_at_number, .internal = stop_and_answer, .number = 1};
    hw_model *model = model_until(100);
    hw_id first = hw_model_add(model, &devs, "stopper", HW_SINGLE, &stopper);
    hw_model_couple(model, first, 0, hw_model_add(model, &plain, "sink", HW_SINGLE, &digits), 0, 0);
    hw_model_add(model, &devs, "clock", HW_SINGLE, &metronome);
    outcome run = one_answer(model);
    assert_int_equal(run.status, HW_OK);
    assert_near(run.end_time, 1, 0);
    assert_near(result_of(&run, "clock.number"), 4, 0);
    assert_near(result_of(&run, "sink.number"), 1, 0);
    assert_times(&run, "stopper", LIST(1), 0);
    free_outcome(&run);
}

static void samples_show_the_end_of_their_instant(void **unused) {
    (void)unused;
    hw_model *model = model_until(0.7);
    hw_model_add(model, &devs, "clock", HW_SINGLE, &metronome);
    hw_model_record_samples(model, "clock.number", 0.1);
    hw_model_record_samples(model, "clock.number", 0.25);
    hw_model_record_results(model, "clock.count");
    outcome run = one_answer(model);
    assert_times(&run, "clock.number", LIST(0, 0.1, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0), 0);
    assert_values(&run, "clock.number", LIST(0, 0, 0, 1, 1, 1, 2, 2, 2, 2));
    assert_values(&run, "clock.count", LIST(0));
    assert_values(&run, "clock.out", NULL, 0);
    assert_near(run.events, 2, 0);
    free_outcome(&run);
}

static void postpone(hw_context *context, state *s, const hw_message *bag, size_t count) {
    (void)s, (void)bag, (void)count;
    hw_schedule(context, 1e6);
    hw_send(context, hw_self(context) + 1, 0, 2e6, 1);
}

static void tick_until_10000(hw_context *context, state *s) {
    if (++s->number < 40000) hw_schedule(context, 0.25);
}

/* They would fill the queue, so it is swept many times. */
static void time_events_that_are_called_off_never_happen(void **unused) {
    (void)unused;
    const script clock = {wake_at_number, NULL, emit_index, tick_until_10000, 0.25};
    const script watchdog = {.receive = postpone, .output = emit_index};
    hw_model *model = model_until(INFINITY);
    hw_model_add(model, &devs, "clock", HW_SINGLE, &clock);
    hw_model_couple(model, 0, 0, hw_model_add(model, &devs, "dog", HW_SINGLE, &watchdog), 0, 0);
    hw_model_add(model, &plain, "sink", HW_SINGLE, &(script){0});
    hw_model_record_events(model, "dog.out");
    outcome run = one_answer(model);
    assert_times(&run, "dog.out", LIST(1e6 + 10000), 0);
    assert_near(result_of(&run, "sink.received"), 40000, 0);
    free_outcome(&run);
}

enum { DRAWS = 40000 };

static void average_draws(hw_context *context, state *s) {
    for (int i = 0; i < DRAWS; i++) {
        size_t which = hw_index(context);
        double draw = which == 0   ? hw_uniform(context)
                      : which == 1 ? hw_exponential(context, 2)
                                   : hw_normal(context, 1, 3);
        s->number += draw * draw / DRAWS;
    }
}

static outcome run_draws(uint64_t seed, bool with_neighbour) {
    const script drawer = {.init = average_draws};
    hw_model *model = model_until(0);
    hw_model_set_seed(model, seed);
    if (with_neighbour) hw_model_add(model, &plain, "other", 2, &drawer);
    hw_model_add(model, &plain, "draw", 3, &drawer);
    return one_answer(model);
}

static void draws_depend_on_the_seed_and_the_name_alone(void **unused) {
    (void)unused;
    outcome runs[] = {run_draws(1, false), run_draws(1, true), run_draws(2, false)};
    /* Second moments, within four standard errors. */
    assert_near(result_of(&runs[0], "draw[0].number"), 1.0 / 3, 4 * sqrt(4.0 / 45 / DRAWS));
    assert_near(result_of(&runs[0], "draw[1].number"), 8, 4 * sqrt(320.0 / DRAWS));
    assert_near(result_of(&runs[0], "draw[2].number"), 10, 4 * sqrt(198.0 / DRAWS));
    double first = result_of(&runs[0], "draw[0].number");
    assert_true(result_of(&runs[1], "draw[0].number") == first);
    assert_true(result_of(&runs[1], "other[0].number") != first);
    assert_true(result_of(&runs[2], "draw[0].number") != first);
    for (size_t i = 0; i < 3; i++) free_outcome(&runs[i]);
}

static void a_model_without_components_runs(void **unused) {
    (void)unused;
    outcome run = one_answer(model_until(5));
    assert_int_equal(run.status, HW_OK);
    assert_near(run.end_time, 5, 0);
    assert_int_equal(run.row_count, 0);
    free_outcome(&run);
}

static void the_digest_tells_runs_apart_by_time_and_component(void **unused) {
    (void)unused;
    outcome runs[] = {run_ring(1, 0.5, 7, 0), run_ring(1, 0.25, 7, 0), run_ring(1, 0.5, 6, 0)};
    for (size_t i = 0; i < 3; i++) assert_true(runs[i].digest != runs[(i + 1) % 3].digest);
    for (size_t i = 0; i < 3; i++) free_outcome(&runs[i]);
}

static void bad_options_are_refused(void **unused) {
    (void)unused;
    hw_model *model = model_until(1);
    outcome run = simulate(model, MPI_COMM_WORLD, (const char *[]){"sink", "optimistic", NULL});
    assert_int_equal(run.status, HW_BAD_INPUT);
    assert_contains(run.error, "did you mean 'sync'");
    free_outcome(&run);
    run = simulate(model, MPI_COMM_WORLD, (const char *[]){"out", "/dev/null/folder", NULL});
    assert_int_equal(run.status, HW_SYSTEM_FAILED);
    assert_contains(run.error, "/dev/null/folder");
    free_outcome(&run);
    hw_model_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bag_is_ordered_by_sender_then_by_sending_order),
        cmocka_unit_test(an_output_meets_a_time_event_in_one_step),
        cmocka_unit_test(a_delay_too_small_for_the_clock_takes_a_step),
        cmocka_unit_test(a_run_without_an_end_time_ends_at_its_last_event),
        cmocka_unit_test(a_long_cascade_runs_and_an_endless_one_is_reported),
        cmocka_unit_test(a_loop_that_multiplies_its_messages_is_reported),
        cmocka_unit_test(misuse_fails_the_run_and_keeps_what_came_before),
        cmocka_unit_test(a_stop_ends_the_run_after_its_instant),
        cmocka_unit_test(samples_show_the_end_of_their_instant),
        cmocka_unit_test(time_events_that_are_called_off_never_happen),
        cmocka_unit_test(draws_depend_on_the_seed_and_the_name_alone),
        cmocka_unit_test(a_model_without_components_runs),
        cmocka_unit_test(the_digest_tells_runs_apart_by_time_and_component),
        cmocka_unit_test(bad_options_are_refused),
    };
    return run_tests_on_ranks(tests, sizeof tests / sizeof *tests);
}
