/* Dividing graphs of any shape, and what METIS must leave as it was. */
#include "run/partition/divide.h"
#include "support/random.h"
#include "tests/unit.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { MOST = 48 };

typedef struct {
    hw_graph graph;
    idx_t weights[MOST], first_edge[MOST + 1], neighbours[MOST * MOST], strengths[MOST * MOST];
} sample;

/* Two vertices are joined with a chance of 1 in `rarity`. A few are heavy, if `is_uneven`. */
static void make(sample *s, int count, uint64_t seed, uint64_t rarity, bool is_uneven) {
    s->graph = (hw_graph){count, s->weights, s->first_edge, s->neighbours, s->strengths};
    idx_t edges = s->first_edge[0] = 0;
    for (int v = 0; v < count; v++) {
        s->weights[v] = is_uneven && hw_mix(seed + (uint64_t)v) % 5 == 0 ? 1000000 : 1;
        for (int other = 0; other < count; other++) {
            uint64_t pair = (uint64_t)(v < other ? v * MOST + other : other * MOST + v);
            if (other == v || hw_mix(hw_mix(seed) + pair) % rarity != 0) continue;
            s->neighbours[edges] = other;
            s->strengths[edges++] = 1;
        }
        s->first_edge[v + 1] = edges;
    }
}

static int ranks_used(uint64_t seed, int count, int ranks) {
    static const uint64_t rarities[] = {1, 4, 30, UINT64_MAX};
    sample s;
    int rank_of[MOST], used = 0;
    bool is_used[2 * MOST] = {false};
    make(&s, count, seed, rarities[seed % 4], seed % 3 == 0);
    if (hw_divide(&s.graph, ranks, rank_of) != HW_OK) return -1;
    for (int v = 0; v < count; v++) {
        if (rank_of[v] < 0 || rank_of[v] >= ranks) return -1;
        used += !is_used[rank_of[v]];
        is_used[rank_of[v]] = true;
    }
    return used;
}

static void any_graph_fills_the_ranks_in_silence(void **state) {
    (void)state;
    FILE *printed = tmpfile();
    int output = dup(STDOUT_FILENO), failures = 0;
    assert_true(printed && output >= 0 && fflush(stdout) == 0);
    assert_int_equal(dup2(fileno(printed), STDOUT_FILENO), STDOUT_FILENO);
    for (uint64_t seed = 0; seed < 400; seed++) {
        int count = (int)(hw_mix(seed) % (MOST + 1)), ranks = 1 + (int)(hw_mix(~seed) % 60);
        failures += ranks_used(seed, count, ranks) != (count < ranks ? count : ranks);
    }
    assert_true(fflush(stdout) == 0 && dup2(output, STDOUT_FILENO) == STDOUT_FILENO);
    assert_int_equal(failures, 0);
    assert_int_equal(lseek(fileno(printed), 0, SEEK_END), 0);
    assert_true(fclose(printed) == 0 && close(output) == 0);
}

static void divide_one(void) {
    assert_int_equal(ranks_used(1, MOST, 4), 4);
}

static void the_callers_random_numbers_go_on(void **state) {
    (void)state;
    srandom(7);
    long first = random(), second = random();
    srandom(7);
    assert_int_equal(random(), first);
    divide_one();
    assert_int_equal(random(), second);
}

static void ignore(int number, siginfo_t *about, void *context) {
    (void)number;
    (void)about;
    (void)context;
}

static void the_callers_handlers_keep_their_flags(void **state) {
    (void)state;
    static const int numbers[] = {SIGTERM, SIGABRT};
    for (size_t i = 0; i < 2; i++) {
        struct sigaction own = {.sa_sigaction = ignore, .sa_flags = SA_SIGINFO | SA_RESTART};
        struct sigaction before, after;
        sigset_t blocked;
        assert_int_equal(sigaction(numbers[i], &own, &before), 0);
        divide_one();
        assert_int_equal(sigaction(numbers[i], &before, &after), 0);
        assert_true(after.sa_sigaction == ignore);
        assert_int_equal((unsigned)after.sa_flags & (SA_SIGINFO | SA_RESTART | SA_RESETHAND),
                         SA_SIGINFO | SA_RESTART);
        assert_int_equal(sigprocmask(SIG_BLOCK, NULL, &blocked), 0);
        assert_int_equal(sigismember(&blocked, numbers[i]), 0);
    }
}

static void count_signal(int number, siginfo_t *about, void *context) {
    (void)number;
    (void)context;
    ++*(volatile sig_atomic_t *)about->si_value.sival_ptr;
}

static void sigterm_reaches_the_caller_and_not_metis(void **state) {
    (void)state;
    sig_atomic_t count = 0;
    struct sigaction own = {.sa_sigaction = count_signal, .sa_flags = SA_SIGINFO}, before;
    struct sigevent event = {
        .sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGTERM, .sigev_value.sival_ptr = &count};
    const struct itimerspec often = {{0, 1000000}, {0, 1000000}};
    timer_t timer;
    assert_int_equal(sigaction(SIGTERM, &own, &before), 0);
    assert_int_equal(timer_create(CLOCK_MONOTONIC, &event, &timer), 0);
    assert_int_equal(timer_settime(timer, 0, &often, NULL), 0);
    bool sound = true;
    while (sound && *(volatile sig_atomic_t *)&count < 50) sound = ranks_used(1, MOST, 4) == 4;
    assert_int_equal(timer_delete(timer), 0);
    assert_int_equal(sigaction(SIGTERM, &before, NULL), 0);
    assert_true(sound);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_graph_fills_the_ranks_in_silence),
        cmocka_unit_test(the_callers_random_numbers_go_on),
        cmocka_unit_test(the_callers_handlers_keep_their_flags),
        cmocka_unit_test(sigterm_reaches_the_caller_and_not_metis),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
