/* Flattening, against cases worked by hand. Also select, families and the checks of signals. */
#include "builder/model.h"
#include "tests/builder/fixture.h"
#include "tests/flat_lists.h"

#include <stdio.h>

static double give_zero(const hw_point *point, size_t output) {
    (void)point, (void)output;
    return 0;
}

static const hw_type block_type = {
    .version = HW_TYPE_VERSION,
    .name = "block",
    .signal_inputs = (const hw_signal[]){{"optional", NULL, 1}, {0}},
    .signal_outputs = (const hw_signal[]){{"y"}, {0}},
    .signal = give_zero,
};

#define PORTS                                                             \
    .version = HW_TYPE_VERSION, .inputs = (const hw_port[]){{"in"}, {0}}, \
    .outputs = (const hw_port[]){{"out", NULL, true}, {0}},               \
    .signal_inputs = (const hw_signal[]){{"u", NULL, NAN}, {0}},          \
    .signal_outputs = (const hw_signal[]) {                               \
        {"y"}, {                                                          \
            0                                                             \
        }                                                                 \
    }

static hw_status build_wire(hw_model *model, hw_id self, const void *parameters) {
    (void)parameters;
    hw_model_couple(model, self, 0, self, 0, 0);
    return hw_model_connect(model, self, 0, self, 0);
}

static const hw_type wire_type = {PORTS, .name = "wire", .build = build_wire};

static hw_status build_cell(hw_model *model, hw_id self, const void *parameters) {
    (void)parameters;
    hw_id room = hw_model_add(model, &room_type, "room", 2, NULL);
    hw_id block = hw_model_add(model, &block_type, "block", HW_SINGLE, NULL);
    hw_model_couple(model, self, 0, room, 0, 1);
    hw_model_couple(model, self, 0, room + 1, 0, 2);
    hw_model_couple(model, room + 1, 1, self, 0, 0);
    hw_model_connect(model, self, 0, block, 0);
    return hw_model_connect(model, block, 0, self, 0);
}

static const hw_type cell_type = {PORTS, .name = "cell", .build = build_cell};

static hw_status build_hall(hw_model *model, hw_id self, const void *parameters) {
    (void)parameters;
    hw_id cell = hw_model_add(model, &cell_type, "cell", HW_SINGLE, NULL);
    hw_model_couple(model, self, 0, cell, 0, 10);
    hw_model_couple(model, cell, 0, self, 0, 0);
    hw_model_connect(model, self, 0, cell, 0);
    return hw_model_connect(model, cell, 0, self, 0);
}

static const hw_type hall_type = {PORTS, .name = "hall", .build = build_hall};

static void free_arena(void *arena) {
    hw_arena_free(arena);
}

/* A failure becomes the model's, for assert_refused. */
static hw_flat_model flatten(hw_model *model) {
    assert_string_equal(hw_model_error(model), "");
    hw_arena *arena = hw_model_alloc(model, 1, sizeof *arena);
    assert_int_equal(hw_model_on_free(model, free_arena, arena), HW_OK);
    hw_flat_model flat;
    char error[1024];
    if (hw_description_flatten(model, arena, &flat, error, sizeof error))
        hw_model_fail(model, NULL, "%s", error);
    return flat;
}

static void expect_links(const hw_coupling *links, size_t count, const char *expected) {
    char text[512] = "";
    for (size_t i = 0; i < count; i++) {
        size_t used = strlen(text);
        snprintf(text + used, sizeof text - used, "%s%u.%u>%u.%u@%g", i ? " " : "", links[i].from,
                 links[i].output, links[i].to, links[i].input, links[i].delay);
    }
    assert_string_equal(text, expected);
}

/* Ids: porch 0, hall 1, hall.cell 2, its rooms 3 and 4, its block 5. */
static void add_porch_and_hall(hw_model *model) {
    hw_model_add(model, &room_type, "porch", HW_SINGLE, NULL);
    hw_model_add(model, &hall_type, "hall", HW_SINGLE, NULL);
}

static void adds_the_delays_along_each_path(void **state) {
    add_porch_and_hall(*state);
    hw_model_couple(*state, 0, 0, 1, 0, 100);
    hw_model_couple(*state, 1, 0, 0, 0, 0.5);
    hw_model_couple(*state, 1, 0, 1, 0, 1000);
    hw_model_couple(*state, 0, 1, 3, 0, 7);
    hw_flat_model flat = flatten(*state);
    expect_links(lists_of(flat).couplings, flat.coupling_count,
                 "4.1>0.0@0.5 4.1>3.0@1011 4.1>4.0@1012 0.0>3.0@111 0.0>4.0@112 0.1>3.0@7");
    assert_int_equal(hw_model_coupling_count(*state), 9);
    assert_int_equal(flat.connection_count, 0);
    assert_int_equal(flat.tap_count, 2); /* both outputs are usual */
}

static void keeps_regular_couplings_as_runs(void **state) {
    enum { COUNT = 50 };
    const hw_model *model = *state;
    hw_model_add(*state, &room_type, "room", COUNT, NULL);
    for (hw_id i = 0; i < COUNT; i++) {
        hw_model_couple(*state, i, 0, (i + 1) % COUNT, 0, 0);
        hw_model_couple(*state, COUNT - 1 - i, 1, 7, 0, i < 20 ? 1 : 2);
    }
    assert_int_equal(model->couplings.run_count, 4); /* one more to wrap, one for the other delay */
    flat_lists lists = lists_of(flatten(*state));
    bool seen[2][COUNT] = {0};
    assert_int_equal(lists.coupling_count, 2 * COUNT);
    for (const hw_coupling *c = lists.couplings; c < lists.couplings + lists.coupling_count; c++) {
        assert_false(seen[c->output][c->from]);
        seen[c->output][c->from] = true;
        assert_int_equal(c->to, c->output ? 7 : (c->from + 1) % COUNT);
        assert_near(c->delay, c->output ? 1 + (c->from < COUNT - 20) : 0, 0);
    }
}

static void taps_a_recorded_output_once(void **state) {
    add_porch_and_hall(*state);
    hw_model_record_events(*state, "hall.out");
    hw_model_record_events(*state, "hall.out");
    hw_flat_model flat = flatten(*state);
    assert_int_equal(flat.tap_count, 1);
    assert_memory_equal(lists_of(flat).taps, &((hw_tap){.from = 4, .composite = 1, .output = 1}),
                        sizeof(hw_tap));
    size_t selections = 1;
    hw_description_selections(*state, HW_RECORD_EVENTS, &selections);
    assert_int_equal(selections, 0);
}

static void sorts_connections_by_their_targets(void **state) {
    add_porch_and_hall(*state);
    hw_id block = hw_model_add(*state, &block_type, "block", 3, NULL);
    hw_model_connect(*state, 1, 0, block + 1, 0);
    hw_model_connect(*state, block + 2, 0, 1, 0);
    hw_model_connect(*state, block + 1, 0, block, 0);
    hw_flat_model flat = flatten(*state);
    expect_links(flat.connections, flat.connection_count, "8.0>5.0@0 7.0>6.0@0 5.0>7.0@0");
}

/* Gives a room a way to itself through `count` wires, each coupled `times` to the next. */
static hw_id add_chain(hw_model *model, uint32_t count, unsigned times, double delay) {
    hw_model_record_nothing(model);
    hw_id room = hw_model_add(model, &room_type, "room", HW_SINGLE, NULL);
    hw_id wire = hw_model_add(model, &wire_type, "wire", count, NULL);
    hw_model_couple(model, room, 0, wire, 0, 0);
    for (uint32_t i = 0; i < (count - 1) * times; i++)
        hw_model_couple(model, wire + i / times, 0, wire + i / times + 1, 0, delay);
    return wire + count - 1;
}

static void follows_a_long_chain(void **state) {
    hw_model_couple(*state, add_chain(*state, 100000, 1, 1), 0, 0, 0, 0);
    hw_flat_model flat = flatten(*state);
    expect_links(lists_of(flat).couplings, flat.coupling_count, "0.0>0.0@99999");
}

static void counts_paths_before_it_walks_them(void **state) {
    hw_id last = add_chain(*state, 100, 2, 0);
    assert_int_equal(flatten(*state).coupling_count, 0);
    hw_model_couple(*state, last, 0, 0, 0, 0);
    flatten(*state);
    assert_refused(state, "the paths from 'room.heating' take the model past the limit");
}

static void refuses_circles_and_endless_delays(void **state) {
    hw_model_couple(*state, add_chain(*state, 2, 1, 1), 0, 1, 0, 0);
    flatten(*state);
    assert_refused(state, "wire[0].in -> wire[0].out -> wire[1].in -> wire[1].out -> wire[0].in;");
    hw_model_couple(*state, add_chain(*state, 1000, 1, 0), 0, 1, 0, 0);
    flatten(*state);
    assert_refused(state, "wire[3].out -> ... -> wire[0].in;");
    hw_model_couple(*state, add_chain(*state, 3, 1, 1e308), 0, 0, 0, 0);
    flatten(*state);
    assert_refused(state, "from 'room.heating' to 'room.draught' add up to infinity");
    hw_model_connect(*state, hw_model_add(*state, &block_type, "b", 1, NULL), 0, 0, 1);
    assert_refused(state, "'b[0]' has no signal input number 1");
}

static void keeps_and_checks_select_orders(void **state) {
    add_porch_and_hall(*state);
    hw_model_select(*state, 2, (const hw_id[]){5, 3}, 2);
    hw_model_select(*state, HW_NO_ID, NULL, 0);
    size_t count = 0;
    const hw_select *selects = hw_description_selects(*state, &count);
    assert_true(count == 2 && selects[0].composite == 2 && selects[1].count == 0);
    assert_memory_equal(selects[0].order, ((const hw_id[]){5, 3}), 2 * sizeof(hw_id));
    hw_model_select(*state, 2, NULL, 0);
    assert_refused(state, "'hall.cell' already has a 'select' order");
    add_porch_and_hall(*state);
    hw_model_select(*state, 1, (const hw_id[]){3}, 1);
    assert_refused(state, "only its own parts, not 'hall.cell.room[0]'");
    add_porch_and_hall(*state);
    hw_model_select(*state, 0, NULL, 0);
    assert_refused(state, "'porch' is none");
}

static const hw_type *define_house(hw_model *model, const hw_value *settings,
                                   const hw_parameter *parameters) {
    (void)model, (void)parameters;
    return hw_value_get(settings, "style") ? &house_type : NULL;
}

static void adds_the_type_that_a_family_defines(void **state) {
    const hw_type family = {.version = HW_TYPE_VERSION, .name = "family", .define = define_house};
    hw_model_add_configured(*state, &family, "a", HW_SINGLE, settings_of(*state, "style", "old"));
    assert_ptr_equal(hw_model_find(*state, "a")->type, &house_type);
    hw_model_add(*state, &family, "b", 1, NULL);
    assert_refused(state, "type 'family' could not use these settings");
    hw_model_add(*state, &family, "b", 1, &(int){0});
    assert_refused(state, "add it with hw_model_add_configured");
}

static void expect_bad_type(void **state, hw_type type, const char *cause) {
    hw_model_add(*state, &type, "x", 1, NULL);
    assert_refused(state, cause);
}

static void checks_the_signals_of_a_type(void **state) {
    hw_type type = block_type;
    type.signal_uses = &(hw_uses){(const uint32_t[]){0, 1}, 2};
    expect_bad_type(state, type, "signal_uses[0] names position 1, but there are 1");
    type.signal_uses = &(hw_uses){NULL, 1};
    expect_bad_type(state, type, "a count but no items");
    type = block_type;
    type.signal_outputs = (const hw_signal[]){{"y"}, {"y"}, {0}};
    expect_bad_type(state, type, "signal output 'y' appears twice");
    type.signal = NULL;
    expect_bad_type(state, type, "needs 'signal'");
    type.receive = room_type.receive;
    expect_bad_type(state, type, "has no signals");
    type = wire_type;
    type.signal_inputs = block_type.signal_inputs;
    expect_bad_type(state, type, "need NAN as their 'fallback'");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        model_test(adds_the_delays_along_each_path),
        model_test(keeps_regular_couplings_as_runs),
        model_test(taps_a_recorded_output_once),
        model_test(sorts_connections_by_their_targets),
        model_test(follows_a_long_chain),
        model_test(counts_paths_before_it_walks_them),
        model_test(refuses_circles_and_endless_delays),
        model_test(keeps_and_checks_select_orders),
        model_test(adds_the_type_that_a_family_defines),
        model_test(checks_the_signals_of_a_type),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
