#include "tests/modelfile/loading.h"

#include "builder/description.h"
#include "tests/unit.h"

#include <hywarp/modelfile.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

hw_model *try_load(const char *text, const char *const *overrides) {
    char path[] = "model-XXXXXX";
    int file = mkstemp(path);
    assert_true(file >= 0);
    assert_int_equal(dprintf(file, "%s", text), strlen(text));
    assert_int_equal(close(file), 0);
    hw_model *model = hw_model_new();
    assert_non_null(model);
    hw_status status = hw_model_load(model, path, overrides);
    assert_int_equal(unlink(path), 0);
    assert_int_equal(status, hw_model_status(model));
    return model;
}

hw_model *load(const char *text, const char *const *overrides) {
    hw_model *model = try_load(text, overrides);
    assert_string_equal(hw_model_error(model), "");
    return model;
}

void assert_failed(const hw_model *model, const char *place, const char *cause) {
    assert_contains(hw_model_error(model), cause);
    assert_contains(hw_model_error(model), place);
    assert_int_equal(hw_model_status(model), HW_BAD_INPUT);
}

void assert_refused(const char *text, const char *const *overrides, const char *place,
                    const char *cause) {
    hw_model *model = try_load(text, overrides);
    assert_failed(model, place, cause);
    hw_model_free(model);
}

double defined(const hw_model *model, const char *name) {
    double number = NAN;
    assert_true(hw_model_lookup(model, name, &number));
    return number;
}

double parameter_of(const hw_model *model, const char *array, uint32_t index, const char *name) {
    const hw_array *found = hw_model_find(model, array);
    hw_arena arena = {0};
    const void *fields = NULL;
    char error[256];
    double number = NAN;
    if (found && hw_description_parameters(model, found, index, &arena, &fields, error,
                                           sizeof error) == HW_OK) {
        for (const hw_parameter *entry = found->type->parameters; entry->name; entry++)
            if (strcmp(entry->name, name) == 0)
                memcpy(&number, (const char *)fields + entry->offset, sizeof number);
    }
    hw_arena_free(&arena);
    return number;
}
