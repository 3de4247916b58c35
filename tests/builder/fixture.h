/* Types and helpers that the builder's tests share. */
#ifndef HW_TESTS_BUILDER_FIXTURE_H
#define HW_TESTS_BUILDER_FIXTURE_H

#include "tests/unit.h"

#include "builder/description.h"
#include "builder/limits.h"

/* Input draught; outputs heating and alarm; variables temp, wall[1].temp, wall[5].temp,
 * wall[5].damp and door[north].open. */
extern const hw_type room_type;
/* A composite of the single room `hall` and the array `room`, which has 2 elements by default. */
extern const hw_type house_type;

/* Sets up and tears down a test whose state is a model. */
int open_model(void **state);
int close_model(void **state);
#define model_test(test) cmocka_unit_test_setup_teardown(test, open_model, close_model)

/* Expects a model that has failed with `part` in its message, and replaces it with a new one. */
#define assert_refused(state, part) check_refused((state), (part), __FILE__, __LINE__)
void check_refused(void **state, const char *part, const char *file, int line);

/* Text as if it stood in plant/model.yaml. */
hw_value *text_at(hw_model *model, const char *text, unsigned line, unsigned column);

/* A map of keys and texts in turn. Entry n stands on line n, its key at column 3, its text at 10.
 */
#define settings_of(model, ...) map_of((model), (const char *const[]){__VA_ARGS__, NULL})
hw_value *map_of(hw_model *model, const char *const *words);

#endif
