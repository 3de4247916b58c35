/* Runs share the ranks, and a process, with each other and with their caller. On four ranks. */
#include "tests/engine/harness.h"
#include "tests/engine/random_model.h"

#include <pthread.h>
#include <stdio.h>

static const char *const OPTIMISTIC[] = {"sync", "optimistic", "partition", "round-robin", NULL};

typedef struct {
    uint64_t seed;
    MPI_Comm ranks;
    outcome found;
} job;

static int own_rank(void) {
    int rank = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    return rank;
}

static void *perform(void *argument) {
    job *todo = argument;
    hw_model *model = random_model(todo->seed);
    todo->found = simulate(model, todo->ranks, OPTIMISTIC);
    hw_model_free(model);
    return NULL;
}

static outcome expected_of(uint64_t seed) {
    hw_model *model = random_model(seed);
    outcome expected = simulate(model, MPI_COMM_SELF, NULL);
    hw_model_free(model);
    return expected;
}

/* A rank that failed alone would leave the others waiting in the next test. */
static void assert_everywhere(bool holds) {
    int all = holds;
    MPI_Allreduce(MPI_IN_PLACE, &all, 1, MPI_INT, MPI_LAND, MPI_COMM_WORLD);
    assert_true(all);
}

static void assert_right(job *done) {
    outcome expected = expected_of(done->seed);
    bool is_right = expected.events > 0 && same_answer(&expected, &done->found);
    free_outcome(&expected);
    free_outcome(&done->found);
    assert_everywhere(is_right);
}

/* The ranks are reversed, so that no group's first is the world's. */
static void groups_run_different_models_at_once(void **unused) {
    (void)unused;
    int rank = own_rank();
    const int groupings[] = {rank % 2, rank == 1};
    for (size_t i = 0; i < sizeof groupings / sizeof *groupings; i++) {
        job own = {.seed = 1 + (uint64_t)groupings[i]};
        MPI_Comm_split(MPI_COMM_WORLD, groupings[i], -rank, &own.ranks);
        perform(&own);
        MPI_Comm_free(&own.ranks);
        assert_right(&own);
    }
}

static void an_intercommunicator_is_refused(void **unused) {
    (void)unused;
    MPI_Comm half, both;
    MPI_Comm_split(MPI_COMM_WORLD, own_rank() % 2, 0, &half);
    MPI_Intercomm_create(half, 0, MPI_COMM_WORLD, 1 - own_rank() % 2, 0, &both);
    hw_model *model = random_model(1);
    hw_run *run = hw_run_new(model, both);
    assert_int_equal(hw_run_execute(run), HW_BAD_INPUT);
    assert_contains(hw_run_error(run), "joins two groups");
    hw_run_free(run);
    hw_model_free(model);
    MPI_Comm_free(&both);
    MPI_Comm_free(&half);
}

static void a_run_leaves_nothing_to_the_next(void **unused) {
    (void)unused;
    job jobs[] = {{1, MPI_COMM_WORLD}, {2, MPI_COMM_WORLD}, {1, MPI_COMM_WORLD}};
    for (size_t i = 0; i < 3; i++) perform(&jobs[i]);
    for (size_t i = 0; i < 3; i++) assert_right(&jobs[i]);
}

enum { INNER_RUNS = 3 };

typedef struct {
    size_t rows;
    job inner[INNER_RUNS];
} nest;

static void run_inside(void *user, const hw_row *committed) {
    (void)committed;
    nest *outer = user;
    if (outer->rows < INNER_RUNS) perform(&outer->inner[outer->rows]);
    outer->rows++;
}

static void a_callback_may_run_another_simulation(void **unused) {
    (void)unused;
    nest outer = {.inner = {{1, MPI_COMM_SELF}, {2, MPI_COMM_SELF}, {3, MPI_COMM_SELF}}};
    hw_model *model = random_model(1);
    hw_run *run = hw_run_new(model, MPI_COMM_WORLD);
    hw_run_on_row(run, run_inside, &outer);
    hw_status status = hw_run_execute(run);
    outcome expected = expected_of(1);
    assert_everywhere(status == expected.status && hw_run_digest(run) == expected.digest);
    assert_everywhere(own_rank() != 0 || outer.rows >= INNER_RUNS);
    for (size_t i = 0; i < INNER_RUNS; i++) {
        if (own_rank() != 0) perform(&outer.inner[i]);
        assert_right(&outer.inner[i]);
    }
    free_outcome(&expected);
    hw_run_free(run);
    hw_model_free(model);
}

static void two_threads_run_on_a_communicator_each(void **unused) {
    (void)unused;
    job jobs[] = {{.seed = 1}, {.seed = 2}};
    pthread_t threads[2];
    for (size_t i = 0; i < 2; i++) MPI_Comm_dup(MPI_COMM_WORLD, &jobs[i].ranks);
    for (size_t i = 0; i < 2; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, perform, &jobs[i]), 0);
    for (size_t i = 0; i < 2; i++) assert_int_equal(pthread_join(threads[i], NULL), 0);
    for (size_t i = 0; i < 2; i++) {
        MPI_Comm_free(&jobs[i].ranks);
        assert_right(&jobs[i]);
    }
}

static void the_callers_messages_wait_through_a_run(void **unused) {
    (void)unused;
    const int tags[] = {0, 1, 30000, 30001}; /* with the transport's own */
    enum { TAGS = sizeof tags / sizeof *tags };
    int next = (own_rank() + 1) % 4;
    MPI_Request requests[TAGS];
    for (size_t i = 0; i < TAGS; i++)
        MPI_Isend(&tags[i], 1, MPI_INT, next, tags[i], MPI_COMM_WORLD, &requests[i]);
    job own = {1, MPI_COMM_WORLD};
    perform(&own);
    for (size_t i = 0; i < TAGS; i++) {
        int value = -1;
        MPI_Recv(&value, 1, MPI_INT, MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD,
                 MPI_STATUS_IGNORE);
        assert_everywhere(value == tags[i]);
    }
    MPI_Waitall(TAGS, requests, MPI_STATUSES_IGNORE);
    assert_right(&own);
}

static void the_callers_receive_and_error_handler_are_untouched(void **unused) {
    (void)unused;
    int value = 0, arrived = 1;
    MPI_Request request;
    MPI_Irecv(&value, 1, MPI_INT, MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &request);
    job own = {1, MPI_COMM_WORLD};
    perform(&own);
    MPI_Test(&request, &arrived, MPI_STATUS_IGNORE);
    assert_everywhere(!arrived);
    MPI_Cancel(&request);
    MPI_Wait(&request, MPI_STATUS_IGNORE);
    MPI_Errhandler handler;
    MPI_Comm_get_errhandler(MPI_COMM_WORLD, &handler);
    assert_true(handler == MPI_ERRORS_ARE_FATAL);
    MPI_Errhandler_free(&handler);
    assert_right(&own);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(groups_run_different_models_at_once),
        cmocka_unit_test(an_intercommunicator_is_refused),
        cmocka_unit_test(a_run_leaves_nothing_to_the_next),
        cmocka_unit_test(a_callback_may_run_another_simulation),
        cmocka_unit_test(two_threads_run_on_a_communicator_each),
        cmocka_unit_test(the_callers_messages_wait_through_a_run),
        cmocka_unit_test(the_callers_receive_and_error_handler_are_untouched),
    };
    int provided = 0;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_MULTIPLE, &provided);
    if (provided != MPI_THREAD_MULTIPLE) return 1;
    if (own_rank() != 0 && !freopen("/dev/null", "w", stdout)) return 1;
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    MPI_Finalize();
    return failures != 0;
}
