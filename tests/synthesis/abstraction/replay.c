/* Whatever the engine does under random commands, the abstraction must allow. */
#include "walk.h"

#include <hywarp/run.h>
#include <stdio.h>

enum { MAX_GUESSES = 256 };

typedef struct {
    const hw_net_state *state;
    double clock_start;
} guess;

typedef struct {
    guess items[MAX_GUESSES];
    size_t count;
} guesses;

typedef struct {
    const hw_net_part *part;
    guesses now;
    size_t answers;
    double lost_at; /* the first event that no guess allows */
} follower;

static void add_guess(guesses *all, guess one) {
    for (size_t i = 0; i < all->count; i++)
        if (all->items[i].state == one.state && all->items[i].clock_start == one.clock_start)
            return;
    if (all->count < MAX_GUESSES) all->items[all->count++] = one;
}

static bool matches(const hw_net_part *part, const hw_net_transition *way, const hw_row *row) {
    if (strcmp(row->name, "hand.turn") == 0)
        return way->is_external && way->input.value == row->value;
    return way->output_count == 1 && strcmp(part->outputs[way->outputs[0].port], row->name) == 0;
}

static void step(const hw_net_part *part, guess from, const hw_row *row, guesses *next) {
    double clock = row->time - from.clock_start;
    if (clock > from.state->deadline) return;
    bool is_ignored = strcmp(row->name, "hand.turn") == 0;
    for (size_t i = 0; i < from.state->transition_count; i++) {
        const hw_net_transition *way = &from.state->transitions[i];
        if (!matches(part, way, row)) continue;
        is_ignored = false;
        if (clock >= way->window.earliest && clock <= way->window.latest)
            add_guess(next, (guess){&part->states[way->next],
                                    way->keeps_clock ? from.clock_start : row->time});
    }
    if (is_ignored) add_guess(next, from);
}

static void follow(void *user, const hw_row *row) {
    follower *f = user;
    guesses next = {0};
    for (size_t i = 0; i < f->now.count; i++) step(f->part, f->now.items[i], row, &next);
    if (next.count == 0) f->lost_at = fmin(f->lost_at, row->time);
    f->answers += strcmp(row->name, "hand.turn") != 0;
    f->now = next;
}

#define PLANT                                                                   \
    "until: 20000\n"                                                            \
    "solver: {rtol: 1e-8, atol: 1e-10}\n"                                       \
    "couplings: [valve.out -> tank.u, tank.x -> low.in, tank.x -> high.in%s]\n" \
    "components:\n"                                                             \
    "  valve: {type: hold}\n"                                                   \
    "  low: {type: threshold, level: 0.3}\n"                                    \
    "  high: {type: threshold, level: 0.6, hysteresis: 0.1}\n"                  \
    "  tank: {type: automaton, signal_inputs: [u], %s}\n%s"

#define HAND                 \
    "  hand:\n"              \
    "    type: automaton\n"  \
    "    outputs: [turn]\n"  \
    "    modes:\n"           \
    "      busy:\n"          \
    "        transitions:\n" \
    "          - {after: exponential(2), emit: {turn: \"uniform(0, 1) < 0.5\"}, goto: busy}\n"

static void replay(const char *tank) {
    char text[2048];
    snprintf(text, sizeof text, PLANT, "", tank, "");
    abstracted a =
        abstract_text(text, PORTS({"valve.value", 0}, {"valve.value", 1}),
                      PORTS({"low.rising"}, {"low.falling"}, {"high.rising"}, {"high.falling"}));
    follower f = {part_named(&a, "valve + low + high + tank"), .lost_at = INFINITY};
    add_guess(&f.now, (guess){after_itself(f.part, f.part->states), 0});
    snprintf(text, sizeof text, PLANT, ", hand.turn -> valve.value", tank, HAND);
    hw_model *model = load_text(text);
    hw_run *run = hw_run_new(model, MPI_COMM_SELF);
    assert_non_null(run);
    hw_run_on_row(run, follow, &f);
    hw_run_execute(run);
    assert_string_equal(hw_run_error(run), "");
    assert_near(f.lost_at, INFINITY, 0);
    assert_true(f.answers > 50);
    hw_run_free(run);
    hw_model_free(model);
    hw_arena_free(&a.arena);
}

static void an_exponential_tank_keeps_to_its_windows(void **unused) {
    (void)unused;
    replay("states: {x: 0.5}, flow: {x: (u - x) / 3}");
}

static void an_integrator_keeps_to_its_windows(void **unused) {
    (void)unused;
    replay("states: {x: 0.5}, flow: {x: (u - 0.5) / 3}");
}

static void two_lags_keep_to_their_windows(void **unused) {
    (void)unused;
    replay("states: {x: 0.5, y: 0.1}, flow: {y: u - y, x: (y - x) / 3}");
}

int test_replays(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_exponential_tank_keeps_to_its_windows),
        cmocka_unit_test(an_integrator_keeps_to_its_windows),
        cmocka_unit_test(two_lags_keep_to_their_windows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
