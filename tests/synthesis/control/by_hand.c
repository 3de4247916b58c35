#include "tests/synthesis/control/workshop.h"
#include "tests/unit.h"

#include <stdlib.h>

/* The pipe takes 2, and the water `headroom` from the high sensor to the top. */
static workshop *water_supply(double headroom) {
    workshop *w = workshop_new();
    part(w, "pump");
    on(w, "stopped", "power", 1, "running"), emit(w, "water", 1);
    on(w, "running", "power", 0, "stopped"), emit(w, "water", 0);
    command(w, "power", 0), command(w, "power", 1);
    part(w, "tank");
    after(w, "filled_out", 20, 30, "low_out"), emit(w, "low", 0);
    after(w, "low_out", 8, 10, "exhausted");
    after(w, "low_in", 0, 7, "filled_in"), emit(w, "low", 1);
    after(w, "filled_in", 15, 20, "high_in"), emit(w, "high", 1);
    after(w, "high_in", headroom, headroom + 1, "overflow");
    after(w, "high_out", 0, 10, "filled_out"), emit(w, "high", 0);
    static const char *const levels[][2] = {
        {"low_out", "low_in"}, {"filled_out", "filled_in"}, {"high_out", "high_in"}};
    for (size_t i = 0; i < 3; i++) {
        on(w, levels[i][0], "pipe", 1, levels[i][1]);
        on(w, levels[i][1], "pipe", 0, levels[i][0]);
    }
    join(w, "pump", "water", "pipe", 2);
    sensor(w, "low"), sensor(w, "high");
    forbid(w, "overflow"), forbid(w, "exhausted");
    forbid_step(w, "filled_in", "filled_out"), forbid_step(w, "filled_out", "filled_in");
    visit(w, "high_in"), visit(w, "low_out");
    return w;
}

static void assert_class(workshop *w, hw_controllability expected) {
    const hw_verdict *verdict = solve(w);
    assert_string_equal(hw_model_error(w->model), "");
    assert_string_equal(hw_controllability_text(verdict->controllability),
                        hw_controllability_text(expected));
}

static const char *escape_of(workshop *w) {
    assert_class(w, HW_NOT_CONTROLLABLE);
    return hw_control_verdict(w->control)->escape;
}

static const hw_controller_state *hears(const hw_controller *controller,
                                        const hw_controller_state *state, uint32_t which,
                                        double value, double earliest, double latest) {
    assert_false(state->commands);
    assert_int_equal(state->expectation_count, 1);
    assert_int_equal(state->expectations->sensor, which);
    assert_near(state->expectations->value, value, 0);
    assert_near(state->expectations->window.earliest, earliest, 0);
    assert_near(state->expectations->window.latest, latest, 0);
    assert_near(state->deadline, latest, 0);
    return &controller->states[state->expectations->next];
}

static const hw_controller_state *sends(const hw_controller *controller,
                                        const hw_controller_state *state, uint32_t which) {
    assert_true(state->commands);
    assert_int_equal(state->command, which);
    assert_near(state->command_after, 0, 0);
    return &controller->states[state->after_command];
}

enum { LOW, HIGH };
enum { OFF, ON };

static void the_water_supply_gets_the_hysteresis_cycle(void **unused) {
    (void)unused;
    workshop *w = water_supply(5);
    assert_class(w, HW_VERY_STRONGLY_CONTROLLABLE);
    assert_int_equal(hw_control_verdict(w->control)->path_states, 8);
    const hw_controller *c = hw_control_controller(w->control, 0, false);
    assert_int_equal(c->state_count, 4);
    const hw_controller_state *state = sends(c, hears(c, c->states, LOW, 0, 0, INFINITY), ON);
    assert_ptr_equal(sends(c, hears(c, state, HIGH, 1, 0, INFINITY), OFF), c->states);
    workshop_free(w);
}

static void the_watch_adds_the_pipe_to_its_windows(void **unused) {
    (void)unused;
    workshop *w = water_supply(5);
    assert_class(w, HW_VERY_STRONGLY_CONTROLLABLE);
    const hw_controller *c = hw_control_controller(w->control, 0, true);
    assert_int_equal(c->state_count, 6);
    const hw_controller_state *state = sends(c, hears(c, c->states, LOW, 0, 20, 30), ON);
    state = hears(c, hears(c, state, LOW, 1, 2, 9), HIGH, 1, 15, 20);
    assert_ptr_equal(hears(c, sends(c, state, OFF), HIGH, 0, 2, 12), c->states);
    workshop_free(w);
}

static void the_pipe_wins_its_race_only_if_it_is_shorter(void **unused) {
    (void)unused;
    workshop *w = water_supply(2.001);
    assert_class(w, HW_VERY_STRONGLY_CONTROLLABLE);
    workshop_free(w);
    w = water_supply(2);
    assert_contains(escape_of(w), "overflow is forbidden");
    workshop_free(w);
}

/* Stopped 18.5 after the low sensor, the water ends 0.5 above the high one. */
static void only_a_plant_that_no_timer_can_save_is_hopeless(void **unused) {
    (void)unused;
    workshop *w = water_supply(1);
    w->transitions[1][mode(w, "filled_in")][0].window.earliest = 20;
    assert_false(is_hopeless(w));
    hw_net_fact early_stop[] = {{"tank", "filled_in"}, {"pump", "stopped"}};
    w->forbidden[w->objectives.forbidden_state_count++] = (hw_state_pattern){early_stop, 2, "it"};
    assert_contains(escape_of(w), "overflow is forbidden");
    assert_true(hw_control_verdict(w->control)->is_hopeless);
    assert_false(hw_control_verdict(w->control)->is_cut_short);
    workshop_free(w);
}

/* The lock jams unless it has five turns within 1, which are all in the link at once. */
static void a_burst_of_messages_is_no_reason_to_give_up_hope(void **unused) {
    (void)unused;
    workshop *w = workshop_new();
    part(w, "key");
    on(w, "held", "push", 1, "held"), emit(w, "turn", 1), command(w, "push", 1);
    part(w, "lock");
    static const char *const notches[] = {"shut", "1", "2", "3", "4", "open"};
    for (size_t i = 0; i < 5; i++) on(w, notches[i], "turn", 1, notches[i + 1]);
    for (size_t i = 1; i < 5; i++) after(w, notches[i], 0.25, 0.25, "jammed");
    join(w, "key", "turn", "turn", 10);
    forbid(w, "jammed"), visit(w, "open");
    assert_false(is_hopeless(w));
    forbid(w, "4");
    assert_true(is_hopeless(w));
    workshop_free(w);
}

static void a_high_sensor_near_the_top_lets_the_tank_overflow(void **unused) {
    (void)unused;
    workshop *w = water_supply(0.1);
    static const char expected[] =
        "The plant starts in (pump: stopped; tank: filled_out).\n"
        "  1. low reports 0; tank goes to low_out\n"
        "  2. the controller sends power = 1; water sends 1; pump goes to running\n"
        "  3. pipe receives 1; tank goes to low_in\n"
        "  4. low reports 1; tank goes to filled_in\n"
        "  5. high reports 1; tank goes to high_in\n"
        "  6. the controller sends power = 0; water sends 0; pump goes to stopped\n"
        "  7. tank goes to overflow\n"
        "It ends in (pump: stopped; tank: overflow), and overflow is forbidden.";
    assert_string_equal(escape_of(w), expected);
    assert_null(hw_control_controller(w->control, 0, false));

    /* Chatter at the low sensor is now safe, but never fills the tank. */
    w->objectives.forbidden_transition_count = 0;
    assert_contains(escape_of(w), "overflow is forbidden");
    workshop_free(w);
}

static workshop *oven(void) {
    workshop *w = workshop_new();
    part(w, "oven");
    after(w, "raw", 3, 4, "done");
    after(w, "done", 2, 3, "burnt");
    on(w, "raw", "open", 1, "spoilt");
    on(w, "done", "open", 1, "served");
    after(w, "served", 1, 1, "raw"), emit(w, "loaded", 1);
    command(w, "open", 1), sensor(w, "loaded");
    forbid(w, "burnt"), forbid(w, "spoilt");
    return w;
}

static void a_command_that_needs_a_clock_is_only_strong(void **unused) {
    (void)unused;
    workshop *w = oven();
    assert_class(w, HW_STRONGLY_CONTROLLABLE);
    const hw_controller *c = hw_control_controller(w->control, 0, false);
    assert_int_equal(c->state_count, 2);
    assert_true(c->states->commands);
    assert_true(c->states->command_after >= 4 && c->states->command_after < 5);
    workshop_free(w);
}

static void a_detour_from_the_users_path_is_only_weak(void **unused) {
    (void)unused;
    workshop *w = workshop_new();
    part(w, "door");
    on(w, "shut", "push", 1, "opening");
    after(w, "opening", 1, 2, "open");
    after(w, "open", 1, 1, "shut"), emit(w, "click", 1);
    command(w, "push", 1), sensor(w, "click");
    pass(w, "shut"), pass(w, "open");
    assert_class(w, HW_WEAKLY_CONTROLLABLE);
    w->objectives.path_length = 1;
    pass(w, "opening"), pass(w, "open");
    assert_class(w, HW_VERY_STRONGLY_CONTROLLABLE);

    w->objectives.path_loops_to = 3;
    assert_class(w, HW_VERY_STRONGLY_CONTROLLABLE);
    const hw_controller *c = hw_control_controller(w->control, 0, false);
    assert_int_equal(c->state_count, 2);
    assert_int_equal(sends(c, c->states, 0)->expectation_count, 0);
    workshop_free(w);
}

static void what_no_sensor_tells_cannot_be_answered(void **unused) {
    (void)unused;
    workshop *w = workshop_new();
    part(w, "coin");
    after(w, "tossed", 1, 1, "heads"), emit(w, "side", 1);
    after(w, "tossed", 1, 1, "tails"), emit(w, "side", 0);
    on(w, "heads", "call", 1, "won"), on(w, "heads", "call", 0, "lost");
    on(w, "tails", "call", 0, "won"), on(w, "tails", "call", 1, "lost");
    command(w, "call", 0), command(w, "call", 1);
    visit(w, "won");
    assert_contains(escape_of(w), "It may stay for ever in (coin: ");
    sensor(w, "side");
    assert_class(w, HW_VERY_STRONGLY_CONTROLLABLE);
    workshop_free(w);
}

static void a_circle_that_misses_a_wanted_state_is_an_escape(void **unused) {
    (void)unused;
    workshop *w = workshop_new();
    part(w, "cat");
    after(w, "in", 1, 2, "out"), after(w, "out", 1, 2, "in"), after(w, "out", 1, 2, "fed");
    visit(w, "fed");
    assert_string_equal(escape_of(w), "The plant starts in (cat: in).\n"
                                      "  1. cat goes to out\n"
                                      "  2. cat goes to in\n"
                                      "It may repeat this for ever from step 1 on, each time back "
                                      "in (cat: in), and never come to fed.");
    forbid(w, "in");
    assert_string_equal(escape_of(w), "The plant starts in (cat: in).\n"
                                      "It ends in (cat: in), and in is forbidden.");
    workshop_free(w);
}

static void commands_without_end_at_one_instant_do_not_count(void **unused) {
    (void)unused;
    workshop *w = workshop_new();
    part(w, "switch");
    on(w, "off", "flip", 1, "on"), on(w, "on", "flip", 1, "off");
    command(w, "flip", 1);
    visit(w, "on"), visit(w, "off");
    assert_class(w, HW_NOT_CONTROLLABLE);
    part(w, "clock");
    after(w, "going", 1, 1, "going"), emit(w, "tick", 1);
    sensor(w, "tick");
    assert_class(w, HW_VERY_STRONGLY_CONTROLLABLE);
    workshop_free(w);
}

static void no_command_is_sent_that_is_not_needed(void **unused) {
    (void)unused;
    workshop *w = workshop_new();
    part(w, "press");
    on(w, "empty", "load", 1, "loaded"), on(w, "loaded", "close", 1, "pressing");
    after(w, "pressing", 1, 1, "empty"), emit(w, "done", 1);
    command(w, "load", 1), command(w, "close", 1), command(w, "whistle", 1), sensor(w, "done");
    visit(w, "pressing"), visit(w, "empty");
    assert_class(w, HW_VERY_STRONGLY_CONTROLLABLE);
    const hw_controller *c = hw_control_controller(w->control, 0, false);
    assert_ptr_equal(hears(c, sends(c, sends(c, c->states, 0), 1), 0, 1, 0, INFINITY), c->states);
    workshop_free(w);
}

static void a_command_that_changes_nothing_is_not_used_as_a_timer(void **unused) {
    (void)unused;
    workshop *w = workshop_new();
    part(w, "toaster");
    on(w, "cold", "start", 1, "heating"), after(w, "heating", 3, 3, "brown");
    on(w, "brown", "eject", 1, "cold"), after(w, "brown", 1, 1, "burnt");
    command(w, "start", 1), command(w, "eject", 1);
    forbid(w, "burnt"), visit(w, "brown"), visit(w, "cold");
    assert_class(w, HW_STRONGLY_CONTROLLABLE);
    const hw_controller *c = hw_control_controller(w->control, 0, false);
    assert_int_equal(c->state_count, 2);
    assert_int_equal(sends(c, c->states, 0)->command, 1);
    workshop_free(w);
}

static void a_kept_clock_past_its_new_deadline_is_due_at_once(void **unused) {
    (void)unused;
    workshop *w = workshop_new();
    part(w, "fuse");
    after(w, "long", 5, 5, "short");
    w->transition->keeps_clock = true;
    after(w, "short", 1, 1, "blown");
    forbid(w, "blown");
    assert_contains(escape_of(w), "2. fuse goes to blown");
    workshop_free(w);
}

/* The controller hears each round, so no single move of the game shows the loop. */
static void time_must_go_on(void **unused) {
    (void)unused;
    for (int earliest = 0; earliest <= 1; earliest++) {
        workshop *w = workshop_new();
        part(w, "buzzer");
        after(w, "a", earliest, 2, "b"), after(w, "b", 0, 0, "a"), emit(w, "buzz", 1);
        sensor(w, "buzz"), visit(w, "b");
        if (earliest)
            assert_class(w, HW_VERY_STRONGLY_CONTROLLABLE);
        else
            assert_contains(escape_of(w), "all in one instant: time stops");
        workshop_free(w);
    }
}

static void too_many_messages_are_refused(void **unused) {
    (void)unused;
    workshop *w = workshop_new();
    part(w, "tap");
    after(w, "open", 1, 1, "open"), emit(w, "drop", 1);
    part(w, "sink");
    mode(w, "wet");
    join(w, "tap", "drop", "in", 7.5);
    assert_class(w, HW_VERY_STRONGLY_CONTROLLABLE);
    w->links[0].delay = 8.5;
    assert_null(solve(w));
    assert_contains(hw_model_error(w->model), "from 'drop': the limit is 8 in a link");
    workshop_free(w);
}

static char *drawing(workshop *w, void (*draw)(const hw_control *, FILE *)) {
    char *text = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&text, &length);
    assert_non_null(out);
    draw(w->control, out);
    if (!hw_control_verdict(w->control)->escape) {
        assert_non_null(hw_control_controller(w->control, 0, true));
        hw_control_draw_controllers(w->control, out);
    }
    assert_int_equal(fclose(out), 0);
    return text;
}

/* Two bells, of which only the first rings by itself, and a part that no objective concerns. */
static void independent_groups_are_solved_apart_and_the_weakest_counts(void **unused) {
    (void)unused;
    workshop *w = workshop_new();
    part(w, "spare"), on(w, "off", "set", 1, "on"), emit(w, "lit", 1);
    command(w, "set", 1), sensor(w, "lit");
    part(w, "unheard"), after(w, "here", 1, 1, "there");
    part(w, "first"), after(w, "still", 1, 1, "rung"), visit(w, "rung");
    part(w, "second"), on(w, "still", "pull", 1, "rung"), command(w, "pull", 1);
    visit(w, "rung");
    assert_class(w, HW_VERY_STRONGLY_CONTROLLABLE);
    size_t count = 0;
    const hw_group *groups = hw_control_groups(w->control, &count);
    assert_int_equal(count, 2);
    assert_int_equal(groups[0].net.part_count, 2);
    assert_int_equal(groups[1].net.command_count, 1);
    assert_int_equal(groups[1].commands[0], 1);
    assert_int_equal(hw_control_verdict(w->control)->global_states, 4 + 2);
    assert_false(hw_control_controller(w->control, 0, false)->states->commands);
    const hw_controller *second = hw_control_controller(w->control, 1, false);
    sends(second, second->states, 0);

    forbid_step(w, "still", "rung");
    assert_contains(escape_of(w), "starts in (second: still)");

    w->objectives.forbidden_transition_count = 0;
    hw_net_fact too_soon[] = {{"first", "still"}, {"second", "rung"}};
    w->forbidden[w->objectives.forbidden_state_count++] = (hw_state_pattern){too_soon, 2, "it"};
    assert_class(w, HW_STRONGLY_CONTROLLABLE);
    hw_control_groups(w->control, &count);
    assert_int_equal(count, 1);
    workshop_free(w);
}

static void a_large_diagram_is_cut_off_or_refused(void **unused) {
    (void)unused;
    workshop *w = workshop_new();
    static const char *const names[] = {"a", "b", "c", "d", "e", "f", "g"};
    for (size_t i = 0; i < 7; i++) {
        part(w, names[i]);
        on(w, "off", "set", 1, "half"), on(w, "half", "set", 1, "on"), command(w, "set", 1);
    }
    w->objectives.max_states = 2187; /* 3 to the 7th */
    assert_int_equal(solve(w)->global_states, 2187);
    char *text = drawing(w, hw_control_draw_plant);
    assert_contains(text, "187 more states are not drawn");
    assert_contains(text, "g1999");
    assert_null(strstr(text, "g2000"));
    free(text);
    w->objectives.max_states = 2186;
    assert_null(solve(w));
    assert_contains(hw_model_error(w->model), "more than 2186 global states; raise 'max_states'");
    workshop_free(w);
}

static void diagrams_dot_what_is_internal_and_keep_names_as_text(void **unused) {
    (void)unused;
    workshop *w = workshop_new();
    part(w, "a\"]; b");
    on(w, "\\N\n&lt;", "go", 1, "busy");
    after(w, "busy", 0.1, 0.3, "\\N\n&lt;"), emit(w, "done", 2);
    command(w, "go", 1), sensor(w, "done"), visit(w, "busy");
    assert_class(w, HW_VERY_STRONGLY_CONTROLLABLE);
    char *text = drawing(w, hw_control_draw_plant);
    assert_contains(text, "label=\"a\\\"]; b: \\\\N &amp;lt;\\n\"];");
    assert_contains(text, "p0_0 -> p0_1 [style=solid, label=\"go?1\\n\"];");
    assert_contains(text, "p0_1 -> p0_0 [style=dotted, label=\"done!2\\n[0.1, 0.3]\\n\"];");
    assert_contains(text, "c0 -> c1 [style=dotted, label=\"go!1\\n\"];");
    assert_contains(text, "c1 -> c0 [style=solid, label=\"done?2\\n[0.1, 0.3]\\n\"];");
    free(text);
    text = drawing(w, hw_control_draw_path);
    assert_contains(text, "g0 -> g1 [style=solid, label=\"go?1\\n\"];");
    assert_contains(text, "g1 -> g0 [style=dotted, label=\"done!2\\n\"];");
    free(text);
    workshop_free(w);
}

static void a_wanted_fact_that_no_state_has_is_beyond_control(void **unused) {
    (void)unused;
    workshop *w = oven();
    visit(w, "served");
    w->visits[0].facts = &(hw_net_fact){"oven", "cold"};
    assert_contains(escape_of(w), "served is wanted, but no commands lead there");
    assert_true(hw_control_verdict(w->control)->is_hopeless);
    workshop_free(w);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_water_supply_gets_the_hysteresis_cycle),
        cmocka_unit_test(the_watch_adds_the_pipe_to_its_windows),
        cmocka_unit_test(the_pipe_wins_its_race_only_if_it_is_shorter),
        cmocka_unit_test(only_a_plant_that_no_timer_can_save_is_hopeless),
        cmocka_unit_test(a_burst_of_messages_is_no_reason_to_give_up_hope),
        cmocka_unit_test(a_high_sensor_near_the_top_lets_the_tank_overflow),
        cmocka_unit_test(a_command_that_needs_a_clock_is_only_strong),
        cmocka_unit_test(a_detour_from_the_users_path_is_only_weak),
        cmocka_unit_test(what_no_sensor_tells_cannot_be_answered),
        cmocka_unit_test(a_circle_that_misses_a_wanted_state_is_an_escape),
        cmocka_unit_test(commands_without_end_at_one_instant_do_not_count),
        cmocka_unit_test(no_command_is_sent_that_is_not_needed),
        cmocka_unit_test(a_command_that_changes_nothing_is_not_used_as_a_timer),
        cmocka_unit_test(a_kept_clock_past_its_new_deadline_is_due_at_once),
        cmocka_unit_test(time_must_go_on),
        cmocka_unit_test(too_many_messages_are_refused),
        cmocka_unit_test(independent_groups_are_solved_apart_and_the_weakest_counts),
        cmocka_unit_test(a_large_diagram_is_cut_off_or_refused),
        cmocka_unit_test(diagrams_dot_what_is_internal_and_keep_names_as_text),
        cmocka_unit_test(a_wanted_fact_that_no_state_has_is_beyond_control),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
