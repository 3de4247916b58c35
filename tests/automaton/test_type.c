/* What a compiled automaton tells the engine about itself. */
#include "tests/modelfile/loading.h"
#include "tests/unit.h"

#define AUTOMATON(keys) "hywarp: 1\ncomponents:\n  a: {type: automaton, " keys "}\n"

static const hw_type *type_in(const hw_model *model) {
    return hw_model_find(model, "a")->type;
}

static void assert_uses(hw_uses uses, const char *positions) {
    assert_int_equal(uses.count, strlen(positions));
    for (size_t i = 0; i < uses.count; i++) assert_int_equal(uses.items[i], positions[i] - '0');
}

static void timers_alone_need_no_solver(void **state) {
    (void)state;
    hw_model *model = load(AUTOMATON("variables: {n: 0}, transitions: [{after: 1}]"), NULL);
    assert_null(type_in(model)->derivatives);
    assert_null(type_in(model)->guards);
    assert_null(type_in(model)->signal);
    hw_model_free(model);
}

static void uses_are_exact(void **state) {
    (void)state;
    hw_model *model = load(AUTOMATON("states: {x: 0, y: 0, z: 0}, signal_inputs: {u: 0, w: 0},"
                                     "signals: {sum: y + w, test: u > x},"
                                     "flow: {x: sum * y, y: x, z: x > 0},"
                                     "modes: {one: {flow: {y: z}}, two: {flow: {y: u}}}"),
                           NULL);
    const hw_type *type = type_in(model);
    assert_uses(type->derivative_uses[0], "14");
    assert_uses(type->derivative_uses[1], "23"); /* no mode keeps the flow at the top */
    assert_uses(type->derivative_uses[2], "");   /* it reads only a latch */
    assert_uses(type->signal_uses[2], "2");
    assert_uses(type->signal_uses[3], "14");
    assert_uses(type->signal_uses[4], "03");
    hw_model_free(model);
}

static bool varies_with_time(const char *text) {
    hw_model *model = load(text, NULL);
    bool varies = type_in(model)->time_varying;
    hw_model_free(model);
    return varies;
}

static void time_counts_outside_switches(void **state) {
    (void)state;
    assert_true(varies_with_time(AUTOMATON("states: {x: 0}, flow: {x: sin(t)}")));
    assert_true(varies_with_time(AUTOMATON("signals: {y: t}")));
    assert_false(varies_with_time(AUTOMATON("states: {x: 0}, flow: {x: sin(t) > 0}")));
    assert_false(varies_with_time(AUTOMATON("transitions: [{when: t > 1}]")));
}

static void mode_holds_only_what_the_solver_reads(void **state) {
    (void)state;
    hw_model *model = load(AUTOMATON("states: {x: 0}, variables: {n: 0, k: 1, m: 0, top: 2},"
                                     "flow: {x: k * (t > 1)},"
                                     "transitions: [{when: x > top, if: m, set: {n: n + 1}}]"),
                           NULL);
    const hw_type *type = type_in(model);
    assert_int_equal(type->mode_size, 4 * sizeof(double)); /* the mode, k, a latch and top */
    assert_int_equal(type->guard_count, 2);
    assert_string_equal(type->guard_names[0], "the > in k * (t > 1) (line 3)");
    assert_string_equal(type->guard_names[1], "x > top (line 3)");
    hw_model_free(model);
}

static void variables_turn_a_guard_off(void **state) {
    (void)state;
    hw_model *model = load(AUTOMATON("states: {x: 0}, variables: {on: 0},"
                                     "transitions: [{when: on and x >= 1}, {when: x >= 1 and on}]"),
                           NULL);
    const hw_type *type = type_in(model);
    double mode[] = {0, 0};
    hw_point point = {.mode = mode, .x = (double[]){3}, .data = type->data};
    double g[] = {0, 0};
    type->guards(&point, g);
    assert_true(g[0] == HW_GUARD_OFF && g[1] == HW_GUARD_OFF);
    mode[1] = 1;
    type->guards(&point, g);
    assert_true(g[0] == 2 && g[1] == 2);
    hw_model_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(timers_alone_need_no_solver),
        cmocka_unit_test(uses_are_exact),
        cmocka_unit_test(time_counts_outside_switches),
        cmocka_unit_test(mode_holds_only_what_the_solver_reads),
        cmocka_unit_test(variables_turn_a_guard_off),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
