/* A newcomer's mistakes end in a message, and never in a crash or an answer by chance. */
#include "tests/engine/harness.h"

#include <string.h>

typedef enum {
    NOTHING,
    STATES,
    SIGNALS,
    MADE_UP_BLOCK,
    FREED_BLOCK,
    LONG_NAME,
} mistake;

typedef struct {
    double period;
    mistake mistake; /* in no table */
} ticker_parameters;

enum { BLOCK_BYTES = 1 << 20 };

static double period(hw_context *context, const void *state) {
    (void)state;
    return ((const ticker_parameters *)hw_parameters(context))->period;
}

static void output(hw_context *context, void *state) {
    (void)state;
    hw_emit(context, 0, 1);
}

static void internal(hw_context *context, void *state) {
    mistake chosen = ((const ticker_parameters *)hw_parameters(context))->mistake;
    if (chosen == STATES) hw_continuous(context)[1] = 1;
    if (chosen == SIGNALS) *(double *)state = hw_signal_inputs(context)[1];
    if (chosen == MADE_UP_BLOCK) *(double *)hw_at(context, 12345) = 1;
    if (chosen != FREED_BLOCK) return;
    hw_ref block = hw_alloc(context, BLOCK_BYTES);
    hw_free(context, block);
    memset(hw_at(context, block), 1, BLOCK_BYTES);
}

static void finish(hw_context *context, const void *state) {
    (void)state;
    char name[2000] = {0};
    memset(name, 'a', sizeof name - 1);
    if (((const ticker_parameters *)hw_parameters(context))->mistake == LONG_NAME)
        hw_result(context, name, 1);
}

static void summarise(hw_summary *summary, const void *parameters) {
    (void)parameters;
    hw_summary_put(summary, NULL, 1);
    hw_summary_put(summary, "absent", isnan(hw_summary_get(summary, NULL)));
}

static const hw_type ticker = {
    .version = HW_TYPE_VERSION,
    .name = "ticker",
    .parameters = (const hw_parameter[]){{.name = "period", .kind = HW_POSITIVE}, {NULL}},
    .outputs = (const hw_port[]){{.name = "tick", .usual = true}, {NULL}},
    .parameters_size = sizeof(ticker_parameters),
    .state_size = sizeof(double),
    .time_advance = period,
    .output = output,
    .internal = internal,
    .finish = finish,
    .summarise = summarise,
};

static const ticker_parameters sound = {1, NOTHING};

static hw_model *tickers(size_t count, const ticker_parameters *parameters) {
    hw_model *model = model_until(3);
    hw_model_add(model, &ticker, "a", count, parameters);
    return model;
}

static int own_rank(void) {
    int rank = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    return rank;
}

static void assert_refused(hw_model *model, hw_run *run, const char *message) {
    if (!run) run = hw_run_new(model, MPI_COMM_WORLD);
    assert_int_equal(hw_run_execute(run), HW_BAD_INPUT);
    assert_contains(hw_run_error(run), message);
    hw_run_free(run);
    hw_model_free(model);
}

static void a_callback_outlives_its_mistake(void **state) {
    (void)state;
    const char *const messages[] = {[STATES] = "a[0] at time 1: hw_continuous needs a type with",
                                    [SIGNALS] = "a[0] at time 1: hw_signal_inputs needs a type",
                                    [MADE_UP_BLOCK] = "a[0] at time 1: hw_at: the reference 12345",
                                    [FREED_BLOCK] = "or was freed",
                                    [LONG_NAME] = "the name of a result is longer than 750 bytes"};
    for (mistake each = STATES; each <= LONG_NAME; each++) {
        const ticker_parameters parameters = {1, each};
        outcome run = one_answer(tickers(2, &parameters));
        assert_int_equal(run.status, HW_MODEL_FAILED);
        assert_contains(run.error, messages[each]);
        free_outcome(&run);
    }
}

static void a_summary_has_nothing_without_a_name(void **state) {
    (void)state;
    outcome run = one_answer(tickers(2, &sound));
    assert_true(result_of(&run, "a.absent") == 1);
    free_outcome(&run);
}

static void a_struct_that_is_filled_again_is_refused(void **state) {
    (void)state;
    ticker_parameters parameters = sound;
    hw_model *model = tickers(2, &parameters);
    parameters.period = 2;
    hw_model_add(model, &ticker, "b", 2, &parameters);
    assert_refused(model, NULL, "the parameters of 'a' have changed since hw_model_add");
}

static void a_field_in_no_table_may_be_filled_later(void **state) {
    (void)state;
    ticker_parameters parameters = {1, STATES};
    hw_model *model = tickers(2, &parameters);
    parameters.mistake = NOTHING;
    outcome run = one_answer(model);
    assert_times(&run, "a[1].tick", LIST(1, 2, 3), 0);
    free_outcome(&run);
}

static void ranks_with_different_models_are_refused(void **state) {
    (void)state;
    int rank = own_rank();
    assert_refused(tickers(2 + (size_t)rank, &sound), NULL, "differ in the model's components");
    const ticker_parameters own = {1 + rank, NOTHING};
    assert_refused(tickers(2, &own), NULL, "differ in the model's parameters");
    hw_model *model = tickers(2, &sound);
    hw_model_set_seed(model, (uint64_t)rank);
    assert_refused(model, NULL, "differ in the model's seed");
    model = tickers(2, &sound);
    hw_model_set_until(model, rank);
    assert_refused(model, NULL, "differ in the model's end time");
}

static void an_option_for_one_rank_is_refused(void **state) {
    (void)state;
    const char *const options[][2] = {{"out", "never-made"},
                                      {"gvt", "barrier"},
                                      {"sync", "conservative"},
                                      {"checkpoint-every", "1"}};
    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        hw_model *model = tickers(2, &sound);
        hw_run *run = hw_run_new(model, MPI_COMM_WORLD);
        if (own_rank() == 0) hw_run_set(run, options[i][0], options[i][1]);
        assert_refused(model, run,
                       hw_model_format(model, "differ in the option '%s'", options[i][0]));
    }
}

static void set_too_late(void *run, const hw_row *given) {
    (void)given;
    hw_run_set(run, "gvt", "barrier");
}

static void an_option_during_the_run_is_refused(void **state) {
    (void)state;
    hw_model *model = tickers(2, &sound);
    hw_run *run = hw_run_new(model, MPI_COMM_WORLD);
    hw_run_on_row(run, set_too_late, run);
    assert_refused(model, run, "an option must be set before");
}

static void a_formula_for_draws_is_not_evaluated(void **state) {
    (void)state;
    hw_model *model = hw_model_new();
    const hw_formula *formula = hw_formula_of(model, hw_value_new_text(model, "t + 1"), NULL);
    assert_non_null(formula);
    assert_true(isnan(hw_formula_evaluate(formula, 1)));
    hw_model_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_callback_outlives_its_mistake),
        cmocka_unit_test(a_summary_has_nothing_without_a_name),
        cmocka_unit_test(a_struct_that_is_filled_again_is_refused),
        cmocka_unit_test(a_field_in_no_table_may_be_filled_later),
        cmocka_unit_test(ranks_with_different_models_are_refused),
        cmocka_unit_test(an_option_for_one_rank_is_refused),
        cmocka_unit_test(an_option_during_the_run_is_refused),
        cmocka_unit_test(a_formula_for_draws_is_not_evaluated),
    };
    return run_tests_on_ranks(tests, sizeof tests / sizeof *tests);
}
