#include "builder/parameters.h"

#include "builder/field.h"
#include "builder/formula.h"
#include "builder/value.h"
#include "builder/words.h"
#include "support/random.h"
#include "text/number.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A parameter that differs between elements, and is evaluated for each when it is needed. */
struct hw_deferred {
    const struct hw_deferred *next;
    const hw_parameter *parameter;
    hw_formula formula;
    hw_place place;
};

typedef struct {
    hw_model *model;
    hw_array_entry *entry;
    void *fields;
    const struct hw_deferred **last_link; /* keeps the deferred ones in the table's order */
} reader;

/* What a message is about. */
typedef struct {
    char text[2 * HW_NAME_SIZE];
} subject;

static subject name_parameter(const hw_parameter *parameter, const char *component) {
    subject name;
    snprintf(name.text, sizeof name.text, "parameter '%s' of '%s'", parameter->name, component);
    return name;
}

static hw_status check_range(hw_model *model, const hw_array *array, const hw_parameter *parameter,
                             const hw_value *where, double number) {
    const char *range = hw_field_unmet_range(parameter->kind, number);
    if (!range) return HW_OK;
    return hw_model_fail(model, where, "%s %s, but is %s",
                         name_parameter(parameter, array->name).text, range,
                         hw_number_text(number).text);
}

static hw_status fail_missing(hw_model *model, const hw_array *array, const hw_parameter *parameter,
                              const hw_value *where) {
    return hw_model_fail(model, where, "%s is required; add it%s%s",
                         name_parameter(parameter, array->name).text, parameter->help ? ": " : "",
                         parameter->help ? parameter->help : "");
}

static hw_status check_together(hw_model *model, const hw_array_entry *entry) {
    const hw_type *type = entry->array.type;
    const char *fault = type->check ? type->check(entry->parameters) : NULL;
    return fault ? hw_model_fail_at(model, entry->place, "'%s': %s", entry->array.name, fault)
                 : HW_OK;
}

static hw_status check_choice(hw_model *model, const hw_array *array, const hw_parameter *parameter,
                              int choice) {
    int count = 0;
    while (parameter->choices[count]) count++;
    if (choice >= 0 && choice < count) return HW_OK;
    return hw_model_fail(model, NULL, "%s must be a choice from 0 to %d, but is %d",
                         name_parameter(parameter, array->name).text, count - 1, choice);
}

static hw_status check_field(hw_model *model, const hw_array_entry *entry,
                             const hw_parameter *parameter) {
    union {
        double number;
        int choice;
        const char *text;
    } field = {0};
    hw_field_load(parameter, entry->parameters, &field);
    switch (parameter->kind) {
    case HW_COUNT:
    case HW_TREE:
        return HW_OK;
    case HW_CHOICE:
        return check_choice(model, &entry->array, parameter, field.choice);
    case HW_TEXT:
    case HW_PATH:
        return field.text || parameter->fallback
                   ? HW_OK
                   : fail_missing(model, &entry->array, parameter, NULL);
    default:
        return check_range(model, &entry->array, parameter, NULL, field.number);
    }
}

hw_status hw_parameters_adopt(hw_model *model, hw_array_entry *entry, const void *parameters) {
    entry->parameters = parameters;
    for (const hw_parameter *each = entry->array.type->parameters; each && each->name; each++) {
        if (check_field(model, entry, each)) return hw_model_status(model);
    }
    return check_together(model, entry);
}

static hw_status defer(reader *in, const hw_parameter *parameter, const hw_value *value,
                       hw_formula formula) {
    struct hw_deferred *deferred = hw_model_alloc(in->model, 1, sizeof *deferred);
    if (!deferred) return hw_model_status(in->model);
    /* No name holds a space, so no other array, parameter or component shares this stream. */
    formula.key =
        hw_random_key(hw_random_key(hw_random_key(0, in->entry->array.name), " "), parameter->name);
    *deferred = (struct hw_deferred){
        .parameter = parameter, .formula = formula, .place = hw_model_place(in->model, value)};
    *in->last_link = deferred;
    in->last_link = &deferred->next;
    return HW_OK;
}

static hw_status read_number(reader *in, const hw_parameter *parameter, const hw_value *value) {
    hw_formula formula;
    if (hw_formula_init(&formula, in->model, value, 0, strlen(value->text), "index")) {
        return hw_model_status(in->model);
    }
    if (formula.program) return defer(in, parameter, value, formula);
    hw_status status =
        check_range(in->model, &in->entry->array, parameter, value, formula.constant);
    if (status == HW_OK) hw_field_store_number(parameter, in->fields, formula.constant);
    return status;
}

static hw_status read_choice(reader *in, const hw_parameter *parameter, const hw_value *value) {
    subject what = name_parameter(parameter, in->entry->array.name);
    int choice = 0;
    hw_status status = hw_value_choice(in->model, value, what.text, parameter->choices, &choice);
    hw_field_store(parameter, in->fields, &choice);
    return status;
}

/* A path that was written in a file starts from that file's folder. */
static const char *locate(hw_model *model, const hw_value *value) {
    hw_place place = value->place;
    bool in_file = place.source && place.line > 0 && !value->place_is_borrowed;
    const char *slash = in_file ? strrchr(place.source, '/') : NULL;
    if (!slash || value->text[0] == '/' || value->text[0] == '\0') return value->text;
    return hw_model_format(model, "%.*s/%s", (int)(slash - place.source), place.source,
                           value->text);
}

static hw_status read_value(reader *in, const hw_parameter *parameter, const hw_value *value) {
    if (parameter->kind == HW_CHOICE) return read_choice(in, parameter, value);
    bool numeric = hw_field_is_numeric(parameter->kind);
    if (value->kind != HW_VALUE_TEXT) {
        return hw_model_fail(in->model, value, "%s must be %s, not %s",
                             name_parameter(parameter, in->entry->array.name).text,
                             numeric ? "a number or an expression" : "text",
                             hw_value_kind_name(value));
    }
    if (numeric) return read_number(in, parameter, value);
    const char *text = parameter->kind == HW_PATH ? locate(in->model, value) : value->text;
    hw_field_store(parameter, in->fields, &text);
    return hw_model_status(in->model);
}

static hw_status read_parameter(reader *in, const hw_parameter *parameter,
                                const hw_value *settings) {
    const hw_value *value = hw_value_get(settings, parameter->name);
    if (parameter->kind == HW_TREE) {
        hw_field_store(parameter, in->fields, &value);
        return HW_OK;
    }
    if (value) return read_value(in, parameter, value);
    if (!parameter->fallback)
        return fail_missing(in->model, &in->entry->array, parameter, settings);
    hw_value fallback = hw_value_borrow(parameter->fallback, in->entry->place);
    return read_value(in, parameter, &fallback);
}

static hw_status check_keys(hw_model *model, const hw_array *array, const hw_value *settings) {
    if (!settings) return HW_OK;
    size_t count = hw_parameter_count(array->type->parameters);
    const char **keys = calloc(count + 1, sizeof *keys);
    if (!keys) return hw_model_fail_memory(model);
    for (size_t i = 0; i < count; i++) keys[i] = array->type->parameters[i].name;
    subject what;
    snprintf(what.text, sizeof what.text, "'%s' (type '%s')", array->name, array->type->name);
    hw_status status = hw_value_check_keys(model, settings, what.text, keys);
    free(keys);
    return status;
}

hw_status hw_parameters_read(hw_model *model, hw_array_entry *entry, const hw_value *settings) {
    const hw_type *type = entry->array.type;
    reader in = {model, entry, hw_model_alloc(model, 1, type->parameters_size), &entry->deferred};
    if (!in.fields || check_keys(model, &entry->array, settings)) return hw_model_status(model);
    entry->parameters = in.fields;
    for (const hw_parameter *each = type->parameters; each && each->name; each++) {
        if (read_parameter(&in, each, settings)) return hw_model_status(model);
    }
    return entry->deferred ? HW_OK : check_together(model, entry);
}

static hw_status evaluate_deferred(const hw_model *model, const hw_array_entry *entry,
                                   uint32_t index, void *fields, char *error, size_t error_size) {
    hw_id component = entry->array.first + index;
    for (const struct hw_deferred *each = entry->deferred; each; each = each->next) {
        double number = hw_formula_evaluate(&each->formula, index);
        const char *range = hw_field_unmet_range(each->parameter->kind, number);
        if (range) {
            hw_write_message(
                error, error_size, each->place, "%s %s, but is %s",
                name_parameter(each->parameter, hw_full_name(model, component).text).text, range,
                hw_number_text(number).text);
            return HW_BAD_INPUT;
        }
        hw_field_store_number(each->parameter, fields, number);
    }
    const char *fault = entry->array.type->check ? entry->array.type->check(fields) : NULL;
    if (!fault) return HW_OK;
    hw_write_message(error, error_size, entry->place, "'%s': %s",
                     hw_full_name(model, component).text, fault);
    return HW_BAD_INPUT;
}

hw_status hw_description_parameters(const hw_model *model, const hw_array *array, uint32_t index,
                                    hw_arena *arena, const void **parameters, char *error,
                                    size_t error_size) {
    const hw_array_entry *entry = hw_entry_of(array);
    *parameters = entry->parameters;
    if (!entry->deferred) return HW_OK;
    void *fields = hw_arena_alloc(arena, 1, array->type->parameters_size);
    if (!fields) {
        snprintf(error, error_size, "out of memory for the parameters of '%s'", array->name);
        return HW_NO_MEMORY;
    }
    *parameters = memcpy(fields, entry->parameters, array->type->parameters_size);
    return evaluate_deferred(model, entry, index, fields, error, error_size);
}
