/* The parameters of a file's types: defaults, presets, scopes and overrides. */
#include "builder/description.h"
#include "tests/flat_lists.h"
#include "tests/modelfile/loading.h"
#include "tests/unit.h"

static void expect(const hw_model *model, const char *array, uint32_t index, const char *name,
                   double number) {
    assert_near(parameter_of(model, array, index, name), number, 0);
}

static void defaults_follow_parameters_that_differ_between_elements(void **state) {
    (void)state;
    hw_model *model = load("hywarp: 1\n"
                           "parameters: {unit: 10}\n"
                           "types:\n"
                           "  big: {type: tank, parameters: {n: }, size: n + 1}\n"
                           "  tank:\n"
                           "    type: filler\n"
                           "    parameters: {size: 1, base: size * unit, most: inf}\n"
                           "    area: min(base + size, most)\n"
                           "components:\n"
                           "  plain: {type: tank}\n"
                           "  row: {type: big, count: 3, n: 2 * index}\n"
                           "  own: {type: big, n: 1, base: 5, level: 0.25}\n"
                           "  forced: {type: big, n: 1, area: 7}\n",
                           NULL);
    expect(model, "plain", 0, "area", 11);
    expect(model, "row", 0, "area", 11);
    expect(model, "row", 2, "area", 55);
    expect(model, "own", 0, "area", 7);
    expect(model, "own", 0, "level", 0.25);
    expect(model, "forced", 0, "area", 7);
    hw_model_free(model);
}

static void a_type_hides_the_librarys_except_from_itself(void **state) {
    (void)state;
    hw_model *model = load("hywarp: 1\n"
                           "types:\n"
                           "  early: {type: pump}\n"
                           "  pump: {type: filler, level: 0.25}\n"
                           "  filler: {type: filler, area: 7}\n"
                           "components: {a: {type: filler}, b: {type: early}}\n",
                           NULL);
    expect(model, "a", 0, "area", 7);
    expect(model, "b", 0, "area", 7);
    expect(model, "b", 0, "level", 0.25);
    hw_model_free(model);
}

static void a_preset_keeps_a_setting_that_it_has_a_parameter_for(void **state) {
    (void)state;
    hw_model *model = load("hywarp: 1\n"
                           "types: {twice: {type: filler, parameters: {area: 1}, area: 2 * area}}\n"
                           "components: {a: {type: twice, area: 4}}\n",
                           NULL);
    expect(model, "a", 0, "area", 8);
    hw_model_free(model);
}

static void names_are_those_of_the_place_where_they_are_written(void **state) {
    (void)state;
    hw_model *model = load("hywarp: 1\n"
                           "parameters: {k: 1}\n"
                           "types:\n"
                           "  tank: {type: filler, area: k}\n"
                           "  box:\n"
                           "    parameters: {k: 2}\n"
                           "    components:\n"
                           "      far: {type: tank}\n"
                           "      near: {type: tank, area: k, count: k}\n"
                           "      inner:\n"
                           "        type: coupled\n"
                           "        count: 2\n"
                           "        parameters: {k: 10 * k + index}\n"
                           "        components: {deep: {type: filler, area: k}}\n"
                           "components:\n"
                           "  box: {type: box, k: k + 2}\n"
                           "  after: {type: filler, area: k}\n",
                           NULL);
    expect(model, "box.far", 0, "area", 1);
    expect(model, "box.near", 2, "area", 3);
    assert_int_equal(hw_model_find(model, "box.near")->count, 3);
    expect(model, "box.inner[1].deep", 0, "area", 31);
    expect(model, "after", 0, "area", 1);
    hw_model_free(model);
}

static void an_automaton_is_compiled_once(void **state) {
    (void)state;
    hw_model *model = load("hywarp: 1\n"
                           "types:\n"
                           "  ramp: {parameters: {rate: 1}, states: {x: 0}, flow: {x: rate}}\n"
                           "  box:\n"
                           "    parameters: {k: }\n"
                           "    components: {a: {type: automaton, states: {x: k}}}\n"
                           "components:\n"
                           "  slow: {type: ramp}\n"
                           "  fast: {type: ramp, rate: 9}\n"
                           "  box: {type: box, count: 2, k: 5 + index}\n",
                           NULL);
    assert_ptr_equal(hw_model_find(model, "slow")->type, hw_model_find(model, "fast")->type);
    assert_ptr_equal(hw_model_find(model, "box[0].a")->type,
                     hw_model_find(model, "box[1].a")->type);
    expect(model, "fast", 0, "rate", 9);
    expect(model, "box[1].a", 0, "k", 6);
    hw_model_free(model);
}

static void a_draw_is_made_once_for_each_instance(void **state) {
    (void)state;
    hw_model *model =
        load("hywarp: 1\n"
             "types:\n"
             "  tank:\n"
             "    {type: filler, parameters: {r: 'uniform(1, 2)'}, area: r, level: r}\n"
             "  loop:\n"
             "    components: {a: {type: schedule, times: 1}, b: {type: hold}}\n"
             "    couplings: a.out -> b.value after uniform(1, 2)\n"
             "components: {tank: {type: tank, count: 2}, loop: {type: loop, count: 2}}",
             NULL);
    expect(model, "tank", 1, "level", parameter_of(model, "tank", 1, "area"));
    assert_true(parameter_of(model, "tank", 0, "area") != parameter_of(model, "tank", 1, "area"));
    hw_arena arena = {0};
    hw_flat_model flat;
    assert_int_equal(hw_description_flatten(model, &arena, &flat, NULL, 0), HW_OK);
    flat_lists lists = lists_of(flat);
    assert_true(lists.couplings[0].delay != lists.couplings[1].delay);
    hw_arena_free(&arena);
    hw_model_free(model);
}

static void solvers_are_laid_over_each_other(void **state) {
    (void)state;
    hw_model *model = load("hywarp: 1\n"
                           "types:\n"
                           "  box:\n"
                           "    parameters: {tol: 0.5}\n"
                           "    solver: {rtol: tol, atol: 1, max_step: 1}\n"
                           "    components: {tank: {type: filler}}\n"
                           "  fine: {type: box, tol: 0.25, solver: {atol: 2, max_step: 2}}\n"
                           "components: {a: {type: fine, solver: {max_step: 3}}}\n",
                           NULL);
    hw_solver_settings solver = hw_description_solver(model, hw_model_find(model, "a.tank"));
    assert_true(solver.rtol == 0.25 && solver.atol == 2 && solver.max_step == 3);
    hw_model_free(model);
}

static const char nested[] = "hywarp: 1\n"
                             "types:\n"
                             "  tank: {type: filler, parameters: {size: 1}, area: size}\n"
                             "  box: {components: {part: {type: tank}}}\n"
                             "  ramp: {states: {x: 0}, variables: {n: 0}}\n"
                             "components:\n"
                             "  box: {type: box}\n"
                             "  ramp: {type: ramp}\n"
                             "  room: {type: automaton, states: {temp: 20}}\n"
                             "  a:\n"
                             "    type: coupled\n"
                             "    parameters: {k: 1}\n"
                             "    components:\n"
                             "      b: {type: coupled, components: {c: {type: tank}}}\n"
                             "      d: {type: filler, area: k}\n";

static void overrides_reach_inside(void **state) {
    (void)state;
    hw_model *model = load(nested, OVERRIDES("a.b.c.size=2 + k", "a.b.count=2", "a.k=4",
                                             "types.tank.size=9", "ramp.variables.n=3"));
    expect(model, "a.b[1].c", 0, "area", 6);
    expect(model, "a.d", 0, "area", 4);
    expect(model, "box.part", 0, "area", 9);
    expect(model, "ramp", 0, "variables__n", 3);
    hw_model_free(model);
}

static void overrides_that_miss_are_refused(void **state) {
    (void)state;
    const char *const cases[][2] = {
        {"room.states.tmp=1", "the states do not include 'tmp'; did you mean 'temp'?"},
        {"room.variables.n=1", "the variables do not include 'n'"},
        {"ramp.states.y=1", "the states of type 'ramp' do not include 'y'"},
        {"temp=1", "did you mean 'room.states.temp'?"},
        {"box.part.size=1", "--set types.box.part.NAME=VALUE"},
        {"a.b[0].c.size=1", "a whole array"},
        {"a.b.c.sise=1", "did you mean 'size'?"},
        {"types.tnak.size=1", "no setting"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_refused(nested, OVERRIDES(cases[i][0]), cases[i][0], cases[i][1]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(defaults_follow_parameters_that_differ_between_elements),
        cmocka_unit_test(a_type_hides_the_librarys_except_from_itself),
        cmocka_unit_test(a_preset_keeps_a_setting_that_it_has_a_parameter_for),
        cmocka_unit_test(names_are_those_of_the_place_where_they_are_written),
        cmocka_unit_test(an_automaton_is_compiled_once),
        cmocka_unit_test(a_draw_is_made_once_for_each_instance),
        cmocka_unit_test(solvers_are_laid_over_each_other),
        cmocka_unit_test(overrides_reach_inside),
        cmocka_unit_test(overrides_that_miss_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
