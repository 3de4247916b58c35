/* The library neither starts nor ends MPI, and says so when it is not running. In this order. */
#include "tests/unit.h"

#include <hywarp/hywarp.h>

static void do_nothing(hw_context *context, void *state, const hw_message *bag, size_t count) {
    (void)context, (void)state, (void)bag, (void)count;
}

static const hw_type idler = {.version = HW_TYPE_VERSION, .name = "idler", .receive = do_nothing};

static int make_model(void **model) {
    *model = hw_model_new();
    hw_model_add(*model, &idler, "idler", HW_SINGLE, NULL);
    return hw_model_status(*model) != HW_OK;
}

static int free_model(void **model) {
    hw_model_free(*model);
    return 0;
}

static void assert_refused(hw_run *run, hw_status (*perform)(hw_run *), const char *reason) {
    assert_non_null(run);
    assert_int_equal(perform(run), HW_BAD_INPUT);
    assert_contains(hw_run_error(run), reason);
    hw_run_free(run);
}

static void a_run_before_mpi_is_refused(void **model) {
    assert_refused(hw_run_new(*model, MPI_COMM_WORLD), hw_run_execute, "call MPI_Init first");
    assert_refused(hw_run_new(*model, MPI_COMM_WORLD), hw_run_check, "call MPI_Init first");
    int started = 1;
    MPI_Initialized(&started);
    assert_false(started);
}

static void a_run_made_too_early_stays_refused(void **model) {
    hw_run *run = hw_run_new(*model, MPI_COMM_WORLD);
    MPI_Init(NULL, NULL);
    assert_refused(run, hw_run_execute, "call MPI_Init first");
}

static void a_null_communicator_is_refused(void **model) {
    assert_refused(hw_run_new(*model, MPI_COMM_NULL), hw_run_execute, "MPI_COMM_NULL");
}

static void a_run_leaves_mpi_running_and_outlives_it(void **model) {
    hw_run *done = hw_run_new(*model, MPI_COMM_WORLD);
    hw_run *late = hw_run_new(*model, MPI_COMM_WORLD);
    assert_int_equal(hw_run_execute(done), HW_OK);
    int ended = 1;
    MPI_Finalized(&ended);
    assert_false(ended);
    MPI_Finalize();
    assert_near(hw_run_statistic(done, "ranks"), 1, 0);
    hw_run_free(done);
    assert_refused(late, hw_run_execute, "MPI has ended");
}

static void a_run_after_mpi_is_refused(void **model) {
    assert_refused(hw_run_new(*model, MPI_COMM_WORLD), hw_run_execute, "MPI has ended");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_run_before_mpi_is_refused),
        cmocka_unit_test(a_run_made_too_early_stays_refused),
        cmocka_unit_test(a_null_communicator_is_refused),
        cmocka_unit_test(a_run_leaves_mpi_running_and_outlives_it),
        cmocka_unit_test(a_run_after_mpi_is_refused),
    };
    return cmocka_run_group_tests(tests, make_model, free_model);
}
