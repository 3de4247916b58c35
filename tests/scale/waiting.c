/* A rank sleeps while another is held up, at any stage of a run. On two ranks.
 *
 * This program's nanosleep counts the library's naps. The slow rank waits for word of them, so
 * nothing here is timed: a rank that only spins never sends that word. */
#include "tests/engine/harness.h"

#include <time.h>

enum { NAPS = 20, MOST_POLLS = 30000 };

typedef enum { BEFORE_THE_RUN, IN_INIT, IN_AN_EVENT, IN_FINISH, STAGES } stage;

static stage slow_stage;
static MPI_Comm words;
static bool is_counting, has_heard;
static int naps;

static bool is_slow_rank(void) {
    int rank = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    return rank == 0;
}

static bool take_word(void) {
    int arrived = 0;
    MPI_Iprobe(MPI_ANY_SOURCE, 0, words, &arrived, MPI_STATUS_IGNORE);
    if (arrived) MPI_Recv(NULL, 0, MPI_BYTE, MPI_ANY_SOURCE, 0, words, MPI_STATUS_IGNORE);
    return arrived;
}

/* The library is linked with this in place of nanosleep. */
int __wrap_nanosleep(const struct timespec *length, struct timespec *left);
int __wrap_nanosleep(const struct timespec *length, struct timespec *left) {
    if (is_counting && naps == 0 && take_word()) naps = 1;
    if (is_counting && naps > 0 && ++naps == NAPS) MPI_Send(NULL, 0, MPI_BYTE, 0, 0, words);
    return clock_nanosleep(CLOCK_MONOTONIC, 0, length, left);
}

static void dawdle(stage now) {
    if (now != slow_stage || !is_slow_rank()) return;
    MPI_Send(NULL, 0, MPI_BYTE, 1, 0, words);
    for (int poll = 0; poll < MOST_POLLS && !has_heard; poll++) {
        clock_nanosleep(CLOCK_MONOTONIC, 0, &(struct timespec){.tv_nsec = 1000000}, NULL);
        has_heard = take_word();
    }
}

static void start(hw_context *context, void *state) {
    (void)state;
    hw_send(context, hw_self(context), 0, 1, 0);
    dawdle(IN_INIT);
}

static void receive(hw_context *context, void *state, const hw_message *bag, size_t count) {
    (void)context, (void)state, (void)bag, (void)count;
    dawdle(IN_AN_EVENT);
}

static void finish(hw_context *context, const void *state) {
    (void)context, (void)state;
    dawdle(IN_FINISH);
}

static const hw_type dawdler = {.version = HW_TYPE_VERSION,
                                .name = "dawdler",
                                .inputs = (const hw_port[]){{"in"}, {NULL}},
                                .init = start,
                                .receive = receive,
                                .finish = finish};

static void the_other_rank_sleeps(void **unused) {
    (void)unused;
    MPI_Comm_dup(MPI_COMM_WORLD, &words);
    hw_model *model = model_until(2);
    hw_model_add(model, &dawdler, "dawdler", 2, NULL);
    is_counting = !is_slow_rank();
    for (slow_stage = 0; slow_stage < STAGES; slow_stage++) {
        naps = 0;
        has_heard = false;
        dawdle(BEFORE_THE_RUN);
        outcome run = simulate(model, MPI_COMM_WORLD, (const char *[]){"partition", "block", NULL});
        assert_string_equal(run.error, "");
        free_outcome(&run);
        MPI_Bcast(&has_heard, 1, MPI_C_BOOL, 0, MPI_COMM_WORLD);
        if (!has_heard) fail_msg("no rank slept in stage %d", slow_stage);
    }
    is_counting = false;
    hw_model_free(model);
    MPI_Comm_free(&words);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_other_rank_sleeps)};
    return run_tests_on_ranks(tests, sizeof tests / sizeof *tests);
}
