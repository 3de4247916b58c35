#include "models/factory/family.h"

#include <string.h>

bool hw_family_set_default(hw_model *model, hw_parameter *parameter, const hw_value *setting) {
    if (!setting) return true;
    parameter->fallback = hw_value_text(setting);
    if (parameter->fallback && *parameter->fallback) return true;
    hw_model_fail(model, setting, "'%s' must be %s", parameter->name,
                  parameter->kind == HW_CHOICE ? "a word" : "a number or an expression");
    return false;
}

/* One that comes from a coupled type stays in sight without a field, and so cannot clash. */
static bool is_inherited(const hw_parameter *parameter) {
    return parameter->fallback && strcmp(parameter->fallback, parameter->name) == 0;
}

static bool check_name_is_free(hw_model *model, const char *name, const hw_parameter *own,
                               size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (strcmp(own[i].name, name) != 0) continue;
        hw_model_fail(model, NULL, "this type has a parameter '%s' already; rename yours", name);
        return false;
    }
    return true;
}

hw_type *hw_family_member(hw_model *model, const hw_type *pattern, const hw_parameter *given,
                          const hw_parameter *own, size_t count, size_t size) {
    size_t given_count = 0, used = 0;
    while (given && given[given_count].name) given_count++;
    hw_parameter *table = hw_model_alloc(model, given_count + count + 1, sizeof *table);
    hw_type *member = hw_model_alloc(model, 1, sizeof *member);
    if (!table || !member) return NULL;

    for (size_t i = 0; i < given_count; i++) {
        if (is_inherited(&given[i])) continue;
        if (!check_name_is_free(model, given[i].name, own, count)) return NULL;
        table[used] = given[i];
        table[used++].offset = size;
        size += sizeof(double);
    }
    memcpy(table + used, own, count * sizeof *own);
    *member = *pattern;
    member->define = NULL;
    member->parameters = table;
    member->parameters_size = size;
    return member;
}
