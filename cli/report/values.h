/* Building the page's data. NULL stands for a lack of memory, and passes through all of these, as
 * it does through json_pack. */
#ifndef HW_CLI_REPORT_VALUES_H
#define HW_CLI_REPORT_VALUES_H

#include "cli/outcome.h"

#include <jansson.h>

/* null if it is not finite. */
json_t *value_of_number(double number);
json_t *value_of_numbers(const double *numbers, size_t count);
#define VALUE_OF_NUMBERS(...)                       \
    value_of_numbers((const double[]){__VA_ARGS__}, \
                     sizeof((const double[]){__VA_ARGS__}) / sizeof(double))

/* Takes over both, and returns the list. */
json_t *value_append(json_t *list, json_t *item);

/* Returns `value`, and notes the failure if it is NULL. */
json_t *value_checked(json_t *value, outcome *result);

#endif
