/* Patterns of what to record. */
#include "tests/builder/fixture.h"

#include <stdio.h>

/* Ids: room 0-3, shed 4, home 5 (hall 6, room 7-8), street 9-10 (11, 12-13 and 14, 15-16). */
static hw_model *fill(hw_model *model) {
    hw_model_define(model, "n", 4);
    hw_model_add(model, &room_type, "room", 4, NULL);
    hw_model_add(model, &room_type, "shed", HW_SINGLE, NULL);
    hw_model_add(model, &house_type, "home", HW_SINGLE, NULL);
    hw_model_add(model, &house_type, "street", 2, NULL);
    return model;
}

/* Each selection is written as FIRST+COUNT:ITEM. */
static void expect_selections(const hw_model *model, hw_record_kind kind, const char *expected) {
    assert_string_equal(hw_model_error(model), "");
    size_t count = 0;
    const hw_selection *selections = hw_description_selections(model, kind, &count);
    char text[200] = "";
    for (size_t i = 0; i < count; i++) {
        size_t used = strlen(text);
        snprintf(text + used, sizeof text - used, "%s%u+%u:%u", i ? " " : "", selections[i].first,
                 selections[i].count, selections[i].item);
    }
    assert_string_equal(text, expected);
}

static void selects_variables(void **state) {
    const char *const cases[][2] = {
        {"room[*].temp", "0+4:0"},
        {"room[ * ].temp", "0+4:0"},
        {"room[n - 1].temp", "3+1:0"},
        {"room[n * 0.5].temp", "2+1:0"},
        {"shed.temp", "4+1:0"},
        {"home.hall.temp", "6+1:0"},
        {"home.room[*].temp", "7+2:0"},
        {"street[1].room[0].temp", "15+1:0"},
        {"street[*].room[*].temp", "12+2:0 15+2:0"},
        {"shed.wall[5].damp", "4+1:3"},
        {"shed.wall[n + 1].temp", "4+1:2"},
        {"room[*].wall[*].temp", "0+4:1 0+4:2"},
        {"shed.door[north].open", "4+1:4"},
        {"shed.door[*].open", "4+1:4"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        hw_model_record_results(fill(*state), cases[i][0]);
        expect_selections(*state, HW_RECORD_RESULTS, cases[i][1]);
        close_model(state);
        assert_int_equal(open_model(state), 0);
    }
}

static void keeps_the_kinds_apart(void **state) {
    assert_true(hw_description_records_usual(fill(*state)));
    hw_model_record_events(*state, "room[*].alarm");
    hw_model_record_samples(*state, "shed.temp", 0.5);
    assert_false(hw_description_records_usual(*state));
    expect_selections(*state, HW_RECORD_EVENTS, "0+4:1");
    expect_selections(*state, HW_RECORD_SAMPLES, "4+1:0");
    expect_selections(*state, HW_RECORD_RESULTS, "");
    assert_near(hw_description_selections(*state, HW_RECORD_SAMPLES, &(size_t){0})->every, 0.5, 0);
}

static void can_record_nothing(void **state) {
    assert_int_equal(hw_model_record_nothing(fill(*state)), HW_OK);
    assert_false(hw_description_records_usual(*state));
}

static void explains_wrong_patterns(void **state) {
    const char *const cases[][2] = {
        {"rooom[0].temp",
         "9:5: cannot record 'rooom[0].temp': unknown component 'rooom'; did you mean 'room'?"},
        {"street[*].hal.temp", "did you mean 'street[0].hall'?"},
        {"shed.tmep", "no variable 'tmep'; did you mean 'temp'?"},
        {"shed.wall[2].temp", "did you mean 'wall[1].temp'?"},
        {"shed.heating", "record it under 'events'"},
        {"room.temp", "write room[*]"},
        {"shed[0].temp", "not an array"},
        {"room[n].temp", "no element 4; its indices are the whole numbers from 0 to 3"},
        {"room[-1].temp", "no element -1"},
        {"room[0.5].temp", "no element 0.5"},
        {"room[0/0].temp", "no element nan"},
        {"room[m].temp", "unknown name 'm'"},
        {"room[].temp", "expected a number"},
        {"room[0.temp", "lacks its ']'"},
        {"room[0]", "one of the variables of 'room'"},
        {"home", "one of the parts of 'home'"},
        {"", "unknown component"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        hw_model_blame(*state, text_at(*state, cases[i][0], 9, 5));
        hw_model_record_results(fill(*state), cases[i][0]);
        assert_refused(state, cases[i][1]);
    }
    hw_model_record_events(fill(*state), "shed.heatin");
    assert_refused(state, "no output 'heatin'; did you mean 'heating'?");
    hw_model_record_events(fill(*state), "shed.temp");
    assert_refused(state, "under 'samples' or 'results'");
    hw_model_record_events(fill(*state), hw_model_format(*state, "shed.%05000d", 0));
    assert_refused(state, "too long");
}

static void needs_a_positive_finite_interval(void **state) {
    const double intervals[] = {0, -1, INFINITY, NAN};
    for (size_t i = 0; i < sizeof intervals / sizeof *intervals; i++) {
        hw_model_record_samples(fill(*state), "shed.temp", intervals[i]);
        assert_refused(state, "'every' must be a positive");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        model_test(selects_variables),
        model_test(keeps_the_kinds_apart),
        model_test(can_record_nothing),
        model_test(explains_wrong_patterns),
        model_test(needs_a_positive_finite_interval),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
