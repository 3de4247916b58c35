#include "tests/builder/fixture.h"

static void receive_nothing(hw_context *context, void *state, const hw_message *bag, size_t count) {
    (void)context, (void)state, (void)bag, (void)count;
}

static double read_position(hw_context *context, const void *state, size_t variable) {
    (void)context, (void)state;
    return (double)variable;
}

const hw_type room_type = {
    .version = HW_TYPE_VERSION,
    .name = "room",
    .inputs = (const hw_port[]){{"draught"}, {0}},
    .outputs = (const hw_port[]){{"heating"}, {"alarm"}, {0}},
    .variables = (const hw_variable[]){{"temp"},
                                       {"wall[1].temp"},
                                       {"wall[5].temp"},
                                       {"wall[5].damp"},
                                       {"door[north].open"},
                                       {0}},
    .receive = receive_nothing,
    .read = read_position,
};

static hw_status build_house(hw_model *model, hw_id self, const void *parameters) {
    (void)self;
    hw_id hall = hw_model_add(model, &room_type, "hall", HW_SINGLE, NULL);
    hw_id room = hw_model_add(model, &room_type, "room", *(const uint32_t *)parameters, NULL);
    return hw_model_couple(model, hall, 0, room, 0, 0);
}

const hw_type house_type = {
    .version = HW_TYPE_VERSION,
    .name = "house",
    .parameters = (const hw_parameter[]){{"rooms", HW_COUNT, 0, "2"}, {0}},
    .parameters_size = sizeof(uint32_t),
    .build = build_house,
};

int open_model(void **state) {
    *state = hw_model_new();
    return *state == NULL;
}

int close_model(void **state) {
    hw_model_free(*state);
    return 0;
}

void check_refused(void **state, const char *part, const char *file, int line) {
    check_contains(hw_model_error(*state), part, file, line);
    assert_int_equal(hw_model_status(*state), HW_BAD_INPUT);
    close_model(state);
    assert_int_equal(open_model(state), 0);
}

hw_value *text_at(hw_model *model, const char *text, unsigned line, unsigned column) {
    hw_value *value = hw_value_new_text(model, text);
    hw_value_set_place(value, (hw_place){"plant/model.yaml", line, column});
    return value;
}

hw_value *map_of(hw_model *model, const char *const *words) {
    hw_value *map = hw_value_new_map(model);
    for (unsigned line = 1; words[0] && words[1]; words += 2, line++) {
        hw_value_put(model, map, text_at(model, words[0], line, 3),
                     text_at(model, words[1], line, 10));
    }
    return map;
}
