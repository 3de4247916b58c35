/* What changes a model's fingerprint, and what must not. */
#include "builder/fingerprint.h"
#include "tests/modelfile/loading.h"
#include "tests/unit.h"

#include <hywarp/modelfile.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    SAME = 0,
    SEED = 1 << HW_PRINT_SEED,
    COMPONENTS = 1 << HW_PRINT_COMPONENTS,
    PARAMETERS = 1 << HW_PRINT_PARAMETERS,
    COUPLINGS = 1 << HW_PRINT_COUPLINGS,
    RECORDS = 1 << HW_PRINT_RECORDS,
    SETTINGS = 1 << HW_PRINT_SETTINGS,
    TEXT_SIZE = 4096,
};

/* Replacing `before` by `after` changes exactly these parts. A list ends with an empty one. */
typedef struct {
    const char *before, *after;
    unsigned parts;
} edit;

static hw_fingerprint take_print(hw_model *model) {
    assert_string_equal(hw_model_error(model), "");
    hw_fingerprint print = hw_model_fingerprint(model);
    hw_model_free(model);
    return print;
}

static unsigned changed(hw_fingerprint first, hw_fingerprint second) {
    unsigned parts = 0;
    for (int i = 0; i < HW_PRINT_PARTS; i++)
        parts |= (unsigned)(first.parts[i] != second.parts[i]) << i;
    return parts;
}

static void check_edits(hw_model *(*make)(const char *text), const char *text, const edit *edits) {
    hw_fingerprint original = take_print(make(text));
    for (; edits->before; edits++) {
        const char *at = strstr(text, edits->before);
        assert_non_null(at);
        char edited[TEXT_SIZE];
        snprintf(edited, sizeof edited, "%.*s%s%s", (int)(at - text), text, edits->after,
                 at + strlen(edits->before));
        unsigned parts = changed(original, take_print(make(edited)));
        if (parts != edits->parts)
            fail_msg("'%s' for '%s' changed the parts %#x", edits->after, edits->before, parts);
    }
}

static hw_model *from_text(const char *text) {
    return load(text, NULL);
}

static const char plant[] =
    "hywarp: 1\n"
    "seed: 5\n"
    "until: 24 * hours\n"
    "warmup: 1\n"
    "max_steps: 500\n"
    "solver: {rtol: 1e-7, sampling_interval: 0.5}\n"
    "parameters: {days: 2, hours: 24 * days, gain: 3, pace: 2, spare: 1}\n"
    "types:\n"
    "  tool: {type: machine, parameters: {wear: 1}, time: exponential(wear)}\n"
    "  cell:\n"
    "    parameters: {lag: 1, width: 2}\n"
    "    outputs: [done]\n"
    "    components: {beat: {type: schedule, times: [1, 2]}, held: {type: hold}}\n"
    "    couplings: [beat.out -> held.value after lag, beat.out -> self.done]\n"
    "    select: [beat, held]\n"
    "components:\n"
    "  feed: {type: source, interval: exponential(pace)}\n"
    "  mill: {type: tool, count: 2, wear: 1 + index, servers: 1}\n"
    "  unit: {type: cell, lag: 3}\n"
    "  room:\n"
    "    type: automaton\n"
    "    states: {x: 0, y: 1}\n"
    "    outputs: [hot]\n"
    "    flow: {x: gain - x}\n"
    "    solver: {method: rk}\n"
    "    transitions: [{when: x >= 2, emit: hot, set: {x: 0}}]\n"
    "  alarm: {type: threshold, level: 1}\n"
    "couplings:\n"
    "  - feed.out -> mill[0].in\n"
    "  - unit.held.out -> alarm.in\n"
    "record:\n"
    "  events: [room.hot, unit.done]\n"
    "  samples: {every: 1, of: [room.x]}\n"
    "  results: [room.y]\n";

static void each_change_of_meaning_shows_in_its_part(void **state) {
    (void)state;
    static const edit edits[] = {
        {"seed: 5", "seed: 6", SEED},
        {"warmup: 1", "warmup: 2", SETTINGS},
        {"max_steps: 500", "max_steps: 501", SETTINGS},
        {"rtol: 1e-7", "rtol: 1e-8", SETTINGS},
        {"method: rk", "method: bdf", SETTINGS},
        {"method: rk", "method: rk, max_step: 1", SETTINGS},
        {"gain: 3", "gain: 4", PARAMETERS},
        {"pace: 2", "pace: 3", PARAMETERS},
        {"gain - x", "gain + x", PARAMETERS},
        {"x >= 2", "x > 2", PARAMETERS},
        {"set: {x: 0}", "set: {y: 0}", PARAMETERS},
        {"exponential(wear)", "exponential(2 * wear)", PARAMETERS},
        {"1 + index", "1 + 2 * index", PARAMETERS},
        {"1 + index", "2 - index", PARAMETERS},
        {"servers: 1", "servers: 2", PARAMETERS},
        {"times: [1, 2]", "times: [1, 3]", PARAMETERS},
        {"level: 1", "level: 1.0000000000000002", PARAMETERS},
        {"lag: 3", "lag: 4", PARAMETERS | COUPLINGS},
        {"after lag", "after 2 * lag", COUPLINGS},
        {"mill[0].in", "mill[1].in", COUPLINGS},
        {"unit.held.out ->", "room.x ->", COUPLINGS},
        {"select: [beat, held]", "select: [held, beat]", COUPLINGS},
        {"every: 1", "every: 2", RECORDS},
        {"[room.hot, unit.done]", "[room.hot]", RECORDS},
        {"[room.hot, unit.done]", "[unit.done]", RECORDS},
        {"results: [room.y]", "results: [room.x]", RECORDS},
        {"{x: 0, y: 1}", "{y: 1, x: 0}", COMPONENTS | PARAMETERS | RECORDS},
        {"outputs: [done]", "outputs: [done, idle]", COMPONENTS},
        {"count: 2", "count: 3", COMPONENTS | COUPLINGS | RECORDS},
        {NULL},
    };
    check_edits(from_text, plant, edits);
}

static void other_ways_of_writing_change_nothing(void **state) {
    (void)state;
    static const edit edits[] = {
        {"until: 24 * hours", "until: 7"},
        {"days: 2", "days: 3"},
        {"spare: 1", "spare: 2"},
        {"sampling_interval: 0.5", "sampling_interval: 2"},
        {"hywarp: 1\n", "\xEF\xBB\xBF# Caf\xC3\xA9\r\nhywarp: 1 # one\r\n\r\n"},
        {"hywarp: 1\n", "# Caf\xE9\nhywarp: 1\n"},
        {"seed: 5\nuntil: 24 * hours\n", "until: 24 * hours\nseed: 5\n"},
        {"gain: 3, pace: 2", "pace: 2.0, gain: 1 + 2"},
        {"{lag: 1, width: 2}", "{width: 2, lag: 1}"},
        {"count: 2, wear: 1 + index, servers: 1", "wear: '1+index', count: 2"},
        {"    outputs: [hot]\n    flow: {x: gain - x}\n",
         "    flow:\n      x: \"gain - x\"\n    help: a room\n    outputs: [hot]\n"},
        {"{when: x >= 2, emit: hot, set: {x: 0}}", "{set: {x: 0}, emit: hot, when: x >= 2}"},
        {"feed.out -> mill[0].in", "feed.out->mill[1 - 1].in after 0"},
        {NULL},
    };
    check_edits(from_text, plant, edits);
}

static void it_counts_whether_modes_or_transitions_come_first(void **state) {
    (void)state;
#define MODES "modes: {up: {transitions: [{after: 1, emit: a}]}}, "
#define TRANSITIONS "transitions: [{after: 1, emit: b}], "
#define OUTPUTS "outputs: [a, b], "
    static const edit edits[] = {{MODES TRANSITIONS, TRANSITIONS MODES, PARAMETERS},
                                 {TRANSITIONS OUTPUTS, OUTPUTS TRANSITIONS},
                                 {NULL}};
    check_edits(from_text,
                "hywarp: 1\ncomponents: {x: {" MODES TRANSITIONS OUTPUTS "type: automaton}}",
                edits);
}

static void overrides_count_as_what_they_set(void **state) {
    (void)state;
    hw_fingerprint original = take_print(load(plant, NULL));
    assert_int_equal(changed(original, take_print(load(plant, OVERRIDES("gain=4")))), PARAMETERS);
    assert_int_equal(changed(original, take_print(load(plant, OVERRIDES("mill.servers=3")))),
                     PARAMETERS);
    assert_int_equal(changed(original, take_print(load(plant, OVERRIDES("gain=3", "until=9")))),
                     SAME);
}

static void write_file(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    assert_true(fputs(text, file) >= 0);
    assert_int_equal(fclose(file), 0);
}

/* The data gets another name each time. `format` is a model with %s for its path. */
static hw_model *with_file(const char *format, const char *data) {
    char path[] = "data-XXXXXX", text[TEXT_SIZE];
    int file = mkstemp(path);
    assert_true(file >= 0);
    assert_int_equal(close(file), 0);
    write_file(path, data);
    const char *at = strstr(format, "%s");
    snprintf(text, sizeof text, "%.*s%s%s", (int)(at - format), format, path, at + 2);
    hw_model *model = load(text, NULL);
    assert_int_equal(unlink(path), 0);
    return model;
}

static hw_model *from_arrivals(const char *data) {
    return with_file("hywarp: 1\ncomponents: {feed: {type: source, file: %s}}", data);
}

static hw_model *from_shop(const char *data) {
    return with_file("hywarp: 1\ncomponents: {shop: {type: shop, file: ./%s}}", data);
}

#define GRID "hywarp: 1\nuntil: 1\ncomponents: {grid: {type: grid, "

static const char two_buses[] = "mpc.baseMVA = 100;\n"
                                "mpc.bus = [1 3 0 0 0 0 1 1 0 230 1 1.1 0.9;\n"
                                "           2 1 80 0 0 0 1 1 0 230 1 1.1 0.9];\n"
                                "mpc.gen = [1 80 0 0 0 1 100 1 120 0];\n"
                                "mpc.branch = [1 2 0 0.02 0 0 0 0 0 0 1];\n";

static hw_model *from_case(const char *data) {
    return with_file(GRID "case: %s}}", data);
}

static hw_model *from_machines(const char *data) {
    write_file("two-buses.m", two_buses);
    hw_model *model = with_file(GRID "case: two-buses.m, machines: %s}}", data);
    assert_int_equal(unlink("two-buses.m"), 0);
    return model;
}

static void tables_count_by_their_cells(void **state) {
    (void)state;
    static const edit arrivals[] = {
        {"1.5", "1.6", PARAMETERS},
        {"kind", "work", PARAMETERS},
        {"4,1\n", "4,\n", PARAMETERS},
        {"4,1\n", "4,1\n5,1\n", PARAMETERS},
        {"time,kind\n1.5,2\n4,1\n", "\xEF\xBB\xBFKind;Time;Note\r\n2;1,50;M\xC3\xA4rz\r\n1;4;\r\n"},
        {NULL},
    };
    check_edits(from_arrivals, "time,kind\n1.5,2\n4,1\n", arrivals);
    static const edit machines[] = {{"0.04", "0.03", PARAMETERS}, {"0.04", "4e-2\r\n# x"}, {NULL}};
    check_edits(from_machines, "generator,droop\n1,0.04\n", machines);
}

static void cases_and_shops_count_by_what_is_read(void **state) {
    (void)state;
    static const edit cases[] = {
        {"= 100", "= 10", PARAMETERS}, {"2 1 80", "2 1 81", PARAMETERS}, {"120", "130", PARAMETERS},
        {"0.02", "0.03", PARAMETERS},  {"100;\n", "1e2; % MVA\r\n\r\n"}, {NULL},
    };
    check_edits(from_case, two_buses, cases);
    static const edit numbers[] = {{"1 4", "1 5", PARAMETERS},
                                   {"0 3 1 4", "1 3 0 4", PARAMETERS},
                                   {"2 2\n", "# two jobs\r\n2\t2\r\n"},
                                   {NULL}};
    check_edits(from_shop, "2 2\n0 3 1 4\n1 2 0 6\n", numbers);
    static const edit routings[] = {{"Cap", "Lid", PARAMETERS},   {"Saw", "Awl", PARAMETERS},
                                    {",10,", ",15,", PARAMETERS}, {"3,0", "3,1", PARAMETERS},
                                    {"Cap", "\"Cap\""},           {NULL}};
    check_edits(from_shop, "job,step,machine,time,release\nCap,10,Saw,3,0\n", routings);
}

typedef struct {
    uint32_t size; /* padding follows */
    double rate;
    const char *label;
    const char *path;
    const void *undescribed;
} own_parameters;

static void receive(hw_context *context, void *state, const hw_message *bag, size_t count) {
    (void)context, (void)state, (void)bag, (void)count;
}

static hw_fingerprint of_program(int filling, uint32_t size, const char *label, const char *path) {
    static const hw_parameter table[] = {{"size", HW_COUNT, offsetof(own_parameters, size)},
                                         {"rate", HW_NUMBER, offsetof(own_parameters, rate)},
                                         {"label", HW_TEXT, offsetof(own_parameters, label)},
                                         {"path", HW_PATH, offsetof(own_parameters, path)},
                                         {NULL}};
    static const hw_type type = {.version = HW_TYPE_VERSION,
                                 .name = "own",
                                 .parameters = table,
                                 .parameters_size = sizeof(own_parameters),
                                 .receive = receive};
    hw_model *model = hw_model_new();
    own_parameters parameters;
    memset(&parameters, filling, sizeof parameters);
    parameters.size = size;
    parameters.rate = 0.5;
    parameters.label = hw_model_format(model, "%*s%s", filling, "", label) + filling;
    parameters.path = path;
    hw_model_add(model, &type, "own", 3, &parameters);
    return take_print(model);
}

static void a_struct_counts_as_far_as_its_table_goes(void **state) {
    (void)state;
    write_file("own-a.txt", "caf\xC3\xA9\n");
    write_file("own-b.txt", "caf\xE9\r\n");
    hw_fingerprint original = of_program(0, 2, "x", "own-a.txt");
    assert_int_equal(changed(original, of_program(77, 2, "x", "own-b.txt")), SAME);
    assert_int_equal(changed(original, of_program(0, 3, "x", "own-a.txt")), PARAMETERS);
    assert_int_equal(changed(original, of_program(0, 2, "y", "own-a.txt")), PARAMETERS);
    write_file("own-a.txt", "tea\n");
    assert_int_equal(changed(original, of_program(0, 2, "x", "own-a.txt")), PARAMETERS);
    assert_int_equal(unlink("own-a.txt") | unlink("own-b.txt"), 0);
}

static hw_fingerprint of_reused_name(double first) {
    hw_model *model = hw_model_new();
    hw_model_define(model, "k", first);
    assert_true(hw_model_lookup(model, "k", NULL));
    hw_model_define(model, "k", 9);
    return take_print(model);
}

static void a_parameter_counts_though_it_is_defined_anew(void **state) {
    (void)state;
    assert_int_equal(changed(of_reused_name(1), of_reused_name(2)), PARAMETERS);
}

static hw_fingerprint of_word(uint64_t word) {
    hw_model *model = hw_model_new();
    hw_model_digest(model, word);
    return take_print(model);
}

static void a_program_can_add_words(void **state) {
    (void)state;
    assert_int_equal(changed(of_word(0), of_word(0)), SAME);
    assert_int_equal(changed(of_word(0), of_word(1)), PARAMETERS);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_change_of_meaning_shows_in_its_part),
        cmocka_unit_test(other_ways_of_writing_change_nothing),
        cmocka_unit_test(it_counts_whether_modes_or_transitions_come_first),
        cmocka_unit_test(a_program_can_add_words),
        cmocka_unit_test(overrides_count_as_what_they_set),
        cmocka_unit_test(tables_count_by_their_cells),
        cmocka_unit_test(cases_and_shops_count_by_what_is_read),
        cmocka_unit_test(a_struct_counts_as_far_as_its_table_goes),
        cmocka_unit_test(a_parameter_counts_though_it_is_defined_anew),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
