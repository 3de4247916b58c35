#include "cli/report/values.h"

#include <math.h>

json_t *value_of_number(double number) {
    if (!isfinite(number)) return json_null();
    bool is_whole = fabs(number) < 0x1p53 && number == floor(number);
    return is_whole ? json_integer((json_int_t)number) : json_real(number);
}

json_t *value_of_numbers(const double *numbers, size_t count) {
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++) list = value_append(list, value_of_number(numbers[i]));
    return list;
}

json_t *value_append(json_t *list, json_t *item) {
    if (json_array_append_new(list, item) == 0) return list;
    json_decref(list);
    return NULL;
}

json_t *value_checked(json_t *value, outcome *result) {
    if (!value) fail_memory(result);
    return value;
}
