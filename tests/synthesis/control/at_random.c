#include "support/random.h"
#include "tests/synthesis/control/brute.h"
#include "tests/synthesis/control/machines.h"
#include "tests/unit.h"

enum { PLANTS = 500, LEAST_OF_A_CLASS = 10 };

static const char *const parts[] = {"first", "second"};
static const char *const modes[] = {"a", "b", "c", "d"};

static unsigned draw(uint64_t *seed, unsigned count) {
    *seed += 0x9e3779b97f4a7c15U;
    return (unsigned)(hw_mix(*seed) % count);
}

static hw_window draw_window(uint64_t *seed) {
    static const hw_window windows[] = {{1, 1}, {1, 1}, {2, 2}, {2, 2},       {1, 2},
                                        {1, 2}, {0, 1}, {0, 0}, {1, INFINITY}};
    return windows[draw(seed, sizeof windows / sizeof *windows)];
}

static void draw_output(workshop *w, uint64_t *seed) {
    unsigned output = draw(seed, 4);
    if (output == 0) emit(w, "seen", 1);
    if (output == 1 && w->part == 0) emit(w, "out", 1);
}

/* Mostly the next in a ring, so that many plants can keep going. */
static unsigned draw_next(const workshop *w, uint64_t *seed, unsigned from) {
    unsigned count = (unsigned)w->parts[w->part].state_count;
    return draw(seed, 3) ? (from + 1) % count : draw(seed, count);
}

static void draw_input(workshop *w, uint64_t *seed, unsigned from, const char *port) {
    unsigned to = draw_next(w, seed, from);
    on(w, modes[from], port, 1, modes[to]);
    w->transition->keeps_clock = to == from && draw(seed, 2);
    if (draw(seed, 5) == 0) w->transition->window = draw_window(seed);
    draw_output(w, seed);
}

static void draw_part(workshop *w, uint64_t *seed, unsigned count) {
    for (unsigned s = 0; s < count; s++) mode(w, modes[s]);
    for (unsigned s = 0; s < count; s++) {
        for (unsigned n = (draw(seed, 6) + 2) / 3 - draw(seed, 2) * (s == 0); n && n < 3; n--) {
            hw_window window = draw_window(seed);
            after(w, modes[s], window.earliest, window.latest, modes[draw_next(w, seed, s)]);
            draw_output(w, seed);
        }
        if (draw(seed, 3)) draw_input(w, seed, s, "do");
        if (w->part == 1 && draw(seed, 2)) draw_input(w, seed, s, "in");
    }
}

static void draw_objectives(workshop *w, uint64_t *seed) {
    part(w, parts[draw(seed, 2)]);
    unsigned count = (unsigned)w->parts[w->part].state_count;
    if (count > 2 && draw(seed, 4) == 0) forbid(w, modes[--count]);
    unsigned one = draw(seed, count), other = (one + 1 + draw(seed, count - 1)) % count;
    unsigned kind = draw(seed, 5);
    if (kind == 0) forbid_step(w, modes[one], modes[other]);
    if (kind <= 2) visit(w, modes[one]);
    if (kind == 2) visit(w, modes[other]);
    if (kind > 2) pass(w, modes[one]), pass(w, modes[other]);
}

static workshop *draw_plant(uint64_t seed) {
    seed = hw_mix(seed);
    workshop *w = workshop_new();
    for (int p = 0; p < 2; p++) {
        part(w, parts[p]);
        command(w, "do", 1), sensor(w, "seen");
    }
    join(w, parts[0], "out", "in", draw(&seed, 2));
    w->net.command_count -= draw(&seed, 2);
    unsigned large = draw(&seed, 2);
    for (unsigned p = 0; p < 2; p++) {
        part(w, parts[p]);
        draw_part(w, &seed, p == large ? 3 + draw(&seed, 2) : 2);
    }
    draw_objectives(w, &seed);
    return w;
}

static void check_controllers(workshop *w, const hw_verdict *verdict, unsigned seed) {
    for (int watches = 0; watches < 2; watches++) {
        const hw_controller *controller = hw_control_controller(w->control, 0, watches);
        assert_non_null(controller);
        const char *fault =
            brute_check(w, controller, verdict->controllability == HW_WEAKLY_CONTROLLABLE, watches);
        if (*fault) fail_msg("plant %u, watching %d: %s", seed, watches, fault);
    }
}

/* Returns false for a plant that is too large for either side. */
static bool compare(workshop *w, unsigned seed, hw_controllability *expected) {
    if (!brute_classify(w, expected)) return false;
    const hw_verdict *verdict = solve(w);
    if (!verdict) {
        /* The global diagram also has the commands that no controller would send. */
        assert_contains(hw_model_error(w->model), "too many messages");
        return false;
    }
    if (verdict->controllability != *expected)
        fail_msg("plant %u is %s, but was found %s", seed, hw_controllability_text(*expected),
                 hw_controllability_text(verdict->controllability));
    if (*expected && is_hopeless(w)) fail_msg("plant %u was found hopeless", seed);
    if (*expected) check_controllers(w, verdict, seed);
    return true;
}

/* Returns whether both sides prove the same class. A small machine is a lower bound on it. */
static bool meet_machines(workshop *w, unsigned seed, hw_controllability found) {
    hw_controllability best = HW_NOT_CONTROLLABLE;
    bool is_whole = machines_classify(w, &best);
    if (best > found)
        fail_msg("plant %u is %s by a small machine, but was found %s", seed,
                 hw_controllability_text(best), hw_controllability_text(found));
    if (found && !machines_accept(w, hw_control_controller(w->control, 0, false), found))
        fail_msg("the controller of plant %u does not make it %s", seed,
                 hw_controllability_text(found));
    return is_whole && best == found;
}

static void print_counts(const char *title, const unsigned *counts) {
    print_message("%s: %u very strong, %u strong, %u weak, %u not controllable\n", title, counts[3],
                  counts[2], counts[1], counts[0]);
}

static void classes_and_controllers_agree_with_brute_force(void **unused) {
    (void)unused;
    unsigned counts[4] = {0}, by_machines[4] = {0}, on_paths[4] = {0}, compared = 0;
    for (unsigned seed = 0; seed < PLANTS; seed++) {
        workshop *w = draw_plant(seed);
        hw_controllability grade = HW_NOT_CONTROLLABLE;
        bool is_compared = compare(w, seed, &grade);
        bool is_met =
            is_compared && meet_machines(w, seed, hw_control_verdict(w->control)->controllability);
        compared += is_compared;
        counts[grade] += is_compared;
        by_machines[grade] += is_met;
        on_paths[grade] += is_met && w->objectives.path_length;
        workshop_free(w);
    }
    print_counts("by the explicit game", counts);
    print_counts("by small machines too", by_machines);
    print_counts("of those, with a path", on_paths);
    assert_true(compared > PLANTS / 2);
    for (int grade = 0; grade < 4; grade++) {
        assert_true(counts[grade] >= LEAST_OF_A_CLASS);
        assert_true(2 * by_machines[grade] > counts[grade] && on_paths[grade] > 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(classes_and_controllers_agree_with_brute_force),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
