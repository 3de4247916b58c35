/* What serves large models: caches, shared readings, homes, and ranks with many solvers. */
#include "tests/engine/harness.h"

#include <stdlib.h>

enum { CROWD = 40000 };

/* Falls as exp(-t / tau) from 2 to 1, and is then put back. A clock runs beside it. */
typedef struct {
    double tau;
    double falls;
} decay;

static void start_decay(hw_context *context, void *state) {
    ((decay *)state)->tau = 1000 + (double)hw_index(context) / 32;
    hw_continuous(context)[0] = 2;
}

static void fall(const hw_point *point, double *dx) {
    dx[0] = -point->x[0] / ((const decay *)point->mode)->tau;
    dx[1] = 1;
}

static void is_halved(const hw_point *point, double *g) {
    g[0] = 1 - point->x[0];
}

static void bound_halving(const hw_span *span, hw_enclosure *g) {
    g[0] = hw_enclosure_affine(span->x[0], -1, 1);
}

static void put_back(hw_context *context, void *state) {
    ((decay *)state)->falls++;
    hw_continuous(context)[0] = 2;
    if (hw_index(context) == 0) hw_emit(context, 0, hw_continuous(context)[1]);
}

static void count_falls(hw_context *context, const void *state) {
    hw_total(context, "falls", HW_SUM, ((const decay *)state)->falls);
}

static const hw_port outputs[] = {{"out", NULL, true}, {NULL}};

static const hw_type decay_type = {.version = HW_TYPE_VERSION,
                                   .name = "decay",
                                   .outputs = outputs,
                                   .state_size = sizeof(decay),
                                   .init = start_decay,
                                   .internal = put_back,
                                   .finish = count_falls,
                                   .continuous_count = 2,
                                   .guarded_count = 1,
                                   .guard_count = 1,
                                   .derivatives = fall,
                                   .guards = is_halved,
                                   .guard_bounds = bound_halving};

static void a_crowd_of_slow_motions_keeps_its_times(void **unused) {
    (void)unused;
    const double until = 1400;
    hw_model *model = model_until(until);
    hw_model_add(model, &decay_type, "decay", CROWD, NULL);
    outcome run = one_answer(model);
    double falls = 0;
    for (int i = 0; i < CROWD; i++) falls += floor(until / ((1000 + i / 32.0) * log(2)));
    assert_near(result_of(&run, "decay.falls"), falls, 1);
    assert_times(&run, "decay[0].out", LIST(1000 * log(2), 2000 * log(2)), 5e-3);
    assert_near(run.rows[1].value, run.rows[1].time, 1e-9);
    free_outcome(&run);
}

/* Its second state moves in every other unit of time. */
static void move_when_on(const hw_point *point, double *dx) {
    dx[1] = *(const bool *)point->mode;
}

static void toggle(hw_context *context, void *state) {
    *(bool *)state = !*(bool *)state;
    hw_schedule(context, 1);
}

static double read_distance(hw_context *context, const void *state, size_t variable) {
    (void)state, (void)variable;
    return hw_continuous(context)[1];
}

static void an_autonomous_type_rests_only_while_all_its_flows_are_zero(void **unused) {
    (void)unused;
    static const hw_variable variables[] = {{"distance"}, {NULL}};
    const hw_type mover = {.version = HW_TYPE_VERSION,
                           .name = "mover",
                           .variables = variables,
                           .state_size = sizeof(bool),
                           .init = toggle,
                           .internal = toggle,
                           .read = read_distance,
                           .continuous_count = 2,
                           .derivatives = move_when_on,
                           .autonomous = true};
    hw_model *model = model_until(4);
    hw_model_add(model, &mover, "mover", 2, NULL);
    hw_model_record_samples(model, "mover[1].distance", 0.5);
    outcome run = one_answer(model);
    const double distances[] = {0, 0.5, 1, 1, 1, 1.5, 2, 2, 2};
    assert_int_equal(run.row_count, 9);
    for (size_t i = 0; i < 9; i++) assert_near(run.rows[i].value, distances[i], 1e-12);
    free_outcome(&run);
}

/* Its flow takes the square of its speed from the cache, and its variables share one reading. */
typedef struct {
    double speed;
    double square;
    double reading;
} memo;

typedef struct {
    int *open_caches;
} tally;

typedef struct {
    memo remembered;
    int *open_caches;
} counted_memo;

static void *open_memo(const void *data) {
    counted_memo *cache = calloc(1, sizeof *cache);
    if (!cache) return NULL;
    cache->open_caches = ((const tally *)data)->open_caches;
    ++*cache->open_caches;
    return cache;
}

static void close_memo(void *cache) {
    --*((counted_memo *)cache)->open_caches;
    free(cache);
}

static void move_by_memo(const hw_point *point, double *dx) {
    memo *cache = point->cache;
    double speed = *(const double *)point->mode;
    if (cache->speed != speed) *cache = (memo){speed, speed * speed, NAN};
    dx[0] = cache->square;
}

static void speed_up(hw_context *context, void *state) {
    *(double *)state += 1;
    hw_schedule(context, 1);
}

static void take_reading(hw_context *context, const void *state) {
    (void)state;
    ((memo *)hw_cache(context))->reading = hw_continuous(context)[0];
}

/* Each read spoils the reading a little, which shows when it was taken. */
static double use_reading(hw_context *context, const void *state, size_t variable) {
    (void)state, (void)variable;
    return ((memo *)hw_cache(context))->reading++;
}

static void check_cache(bool is_fused) {
    static const hw_variable variables[] = {{"first"}, {"second"}, {NULL}};
    int open_caches = 0;
    const hw_type mover = {.version = HW_TYPE_VERSION,
                           .name = "mover",
                           .data = &(tally){&open_caches},
                           .variables = variables,
                           .state_size = sizeof(double),
                           .init = speed_up,
                           .internal = speed_up,
                           .read = use_reading,
                           .continuous_count = 1,
                           .derivatives = move_by_memo,
                           .open_cache = open_memo,
                           .close_cache = close_memo,
                           .begin_reading = take_reading};
    hw_model *model = model_until(3);
    hw_id first = hw_model_add(model, &mover, "mover", 2, NULL);
    if (is_fused) hw_model_select(model, HW_NO_ID, &first, 1);
    hw_model_record_samples(model, "mover[1].first", 1);
    hw_model_record_samples(model, "mover[1].second", 1);
    hw_model_record_results(model, "mover[0].second");
    outcome run = one_answer(model);
    const double distances[] = {0, 1, 1 + 4, 1 + 4 + 9};
    assert_int_equal(run.row_count, 9);
    for (size_t i = 0; i < 8; i++) assert_near(run.rows[i].value, distances[i / 2] + i % 2, 1e-9);
    assert_near(result_of(&run, "mover[0].second"), 14, 1e-9);
    assert_int_equal(open_caches, 0);
    free_outcome(&run);
}

static void a_cache_serves_flows_and_readings(void **unused) {
    (void)unused;
    check_cache(false);
    check_cache(true);
}

static void start_late(hw_context *context, void *state) {
    (void)state;
    hw_send(context, hw_self(context), 0, 0.1, 0);
}

/* 0.1 + (0.45 - 0.1) is not 0.45. */
static void pass_on(hw_context *context, void *state, const hw_message *bag, size_t count) {
    (void)state, (void)count;
    double time = *(const double *)hw_parameters(context);
    if (bag->value == 0) hw_send_at(context, hw_self(context), 0, time, 1, NULL, 0);
    if (bag->value == 1) hw_emit(context, 0, 0);
}

static size_t at_last_rank(const void *parameters, size_t index, size_t ranks) {
    (void)parameters, (void)index;
    return ranks - 1;
}

static void tell_rank(hw_context *context, const void *state) {
    (void)state;
    int rank = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    hw_total(context, "lowest_rank", HW_MIN, rank);
}

static outcome run_sender(double time) {
    static const hw_port inputs[] = {{"in"}, {NULL}};
    static const hw_type sender = {.version = HW_TYPE_VERSION,
                                   .name = "sender",
                                   .inputs = inputs,
                                   .outputs = outputs,
                                   .parameters_size = sizeof time,
                                   .init = start_late,
                                   .receive = pass_on,
                                   .finish = tell_rank,
                                   .home = at_last_rank};
    hw_model *model = model_until(1);
    hw_model_add(model, &sender, "sender", 8, &time);
    outcome run = simulate(model, MPI_COMM_WORLD, (const char *[]){NULL});
    hw_model_free(model);
    return run;
}

static void a_message_hits_its_time_exactly(void **unused) {
    (void)unused;
    outcome run = run_sender(0.45);
    assert_times(&run, "sender[7].out", LIST(0.45), 0);
    free_outcome(&run);
    run = run_sender(0.05);
    assert_int_equal(run.status, HW_MODEL_FAILED);
    assert_contains(run.error, "negative");
    free_outcome(&run);
}

static void elements_go_to_their_home(void **unused) {
    (void)unused;
    int ranks = 0;
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    outcome run = run_sender(0.5);
    assert_near(result_of(&run, "sender.lowest_rank"), ranks - 1, 0);
    free_outcome(&run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_crowd_of_slow_motions_keeps_its_times),
        cmocka_unit_test(an_autonomous_type_rests_only_while_all_its_flows_are_zero),
        cmocka_unit_test(a_cache_serves_flows_and_readings),
        cmocka_unit_test(a_message_hits_its_time_exactly),
        cmocka_unit_test(elements_go_to_their_home),
    };
    return run_tests_on_ranks(tests, sizeof tests / sizeof *tests);
}
