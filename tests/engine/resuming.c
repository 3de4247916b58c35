/* A random model gives the files of one sequential run, however often it is interrupted, and on
 * whatever ranks and mechanisms it goes on. HYWARP_FIRST_SEED and HYWARP_SEEDS choose other models.
 */
#include "kernel/waiting.h"
#include "support/random.h"
#include "tests/engine/folders.h"
#include "tests/engine/harness.h"
#include "tests/engine/mechanisms.h"
#include "tests/engine/random_model.h"

#include <string.h>

enum { SEEDS = 30, MOST_LEGS = 8, MOST_DOUBLINGS = 7 };

typedef struct {
    uint64_t seed;
    uint64_t draws;
    unsigned interruptions;
} dice;

static size_t roll(dice *d, size_t sides) {
    return (size_t)(hw_random_uniform(d->seed, 1, d->draws++) * (double)sides);
}

static bool count_down(void *rounds) {
    return --*(int *)rounds < 0;
}

static combination any_mechanisms(dice *d, int ranks) {
    combination chosen = {0};
    size_t mode = roll(d, 4);
    if (mode == 0 && ranks == 1) {
        add_option(&chosen, "gvt-period", "7");
        return chosen;
    }
    do {
        chosen =
            combination_of(mode == 1 ? OPTIMISTIC_COMBINATIONS + roll(d, CONSERVATIVE_COMBINATIONS)
                                     : roll(d, OPTIMISTIC_COMBINATIONS),
                           "0.3");
    } while (ranks > 1 && strstr(chosen.text, "unbounded"));
    add_option(&chosen, "partition", roll(d, 2) ? "block" : "round-robin");
    return chosen;
}

/* Runs on the first few ranks. Returns whether it was interrupted. */
static bool run_leg(const hw_model *model, int ranks, combination options, int rounds) {
    int rank = 0, was_interrupted = false;
    MPI_Comm chosen = MPI_COMM_NULL;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_split(MPI_COMM_WORLD, rank < ranks ? 0 : MPI_UNDEFINED, rank, &chosen);
    if (chosen != MPI_COMM_NULL) {
        hw_run *run = hw_run_new(model, chosen);
        for (const char *const *option = options.options; *option; option += 2)
            hw_run_set(run, option[0], option[1]);
        if (rounds >= 0 && rank == ranks - 1) hw_run_interrupt_when(run, count_down, &rounds);
        if (hw_run_execute(run) != HW_OK && !strstr(hw_run_error(run), "unlucky"))
            print_error("%s with%s\n", hw_run_error(run), options.text);
        was_interrupted = hw_run_was_interrupted(run);
        hw_run_free(run);
        MPI_Comm_free(&chosen);
    }
    assert_true(hw_reduce_all(&was_interrupted, 1, MPI_INT, MPI_LOR, MPI_COMM_WORLD));
    return was_interrupted;
}

static void run_in_legs(const hw_model *model, dice *d, const folder *out) {
    int world = 0;
    MPI_Comm_size(MPI_COMM_WORLD, &world);
    for (int leg = 0;; leg++, d->interruptions++) {
        int ranks = 1 + (int)roll(d, (size_t)world);
        combination options = any_mechanisms(d, ranks);
        add_option(&options, "out", out->path);
        add_option(&options, "jitter", "2");
        if (leg > 0) add_option(&options, "resume", out->path);
        if (roll(d, 3) == 0) add_option(&options, "checkpoint-every", "2.5");
        int rounds = (int)roll(d, (size_t)1 << roll(d, MOST_DOUBLINGS));
        if (!run_leg(model, ranks, options, leg < MOST_LEGS ? rounds : -1)) return;
    }
}

static void legs_add_up_to_one_run(void **unused) {
    (void)unused;
    folder expected = make_folder(), actual = make_folder();
    combination plain = {0};
    add_option(&plain, "out", expected.path);
    uint64_t first = setting("HYWARP_FIRST_SEED", 1), seeds = setting("HYWARP_SEEDS", SEEDS);
    dice d = {0};
    for (d.seed = first; d.seed < first + seeds; d.seed++, d.draws = 0) {
        hw_model *model = random_model(d.seed);
        run_leg(model, 1, plain, -1);
        run_in_legs(model, &d, &actual);
        if (!same_files(&expected, &actual)) fail_msg("seed %d differs", (int)d.seed);
        hw_model_free(model);
    }
    print_message("%u interruptions\n", d.interruptions);
    assert_true(d.interruptions >= seeds);
    remove_folder(&expected);
    remove_folder(&actual);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(legs_add_up_to_one_run)};
    return run_tests_on_ranks(tests, sizeof tests / sizeof *tests);
}
