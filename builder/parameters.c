#include "builder/parameters.h"

#include "builder/draw.h"
#include "builder/field.h"
#include "builder/formula.h"
#include "builder/value.h"
#include "builder/words.h"
#include "support/digest.h"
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
    bool has_field;    /* it is the type's own, and not a preset's */
    bool is_from_file; /* so it may be infinite */
    unsigned stream;   /* tells it from a parameter of the same name in another layer */
};

typedef struct {
    hw_model *model;
    hw_array_entry *entry;
    const hw_value *settings;
    void *fields;
    const struct hw_deferred **last_link; /* keeps the deferred ones in the table's order */
} reader;

/* The component at the top, then its layers: what each gives to those below, and its names. */
typedef struct level {
    const struct level *above;
    const hw_layer *layer; /* NULL at the top */
    const hw_value *settings;
    hw_scope scope;
    unsigned depth;
} level;

/* What a message is about. */
typedef struct {
    char text[2 * HW_NAME_SIZE];
} subject;

static subject name_parameter(const hw_parameter *parameter, const char *component) {
    subject name;
    snprintf(name.text, sizeof name.text, "parameter '%s' of '%s'", parameter->name, component);
    return name;
}

static const char *unmet_range(const hw_parameter *parameter, bool is_from_file, double number) {
    if (is_from_file) return isnan(number) ? "must be a number" : NULL;
    return hw_field_unmet_range(parameter->kind, number);
}

static hw_status check_range(hw_model *model, const hw_array *array, const hw_parameter *parameter,
                             const hw_value *where, bool is_from_file, double number) {
    const char *range = unmet_range(parameter, is_from_file, number);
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
    const char *fault = type->check ? type->check(entry->recipe->parameters) : NULL;
    return fault
               ? hw_model_fail_at(model, entry->recipe->place, "'%s': %s", entry->array.name, fault)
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
    hw_field_load(parameter, entry->recipe->parameters, &field);
    switch (parameter->kind) {
    case HW_COUNT:
        return HW_OK;
    case HW_CHOICE:
        return check_choice(model, &entry->array, parameter, field.choice);
    case HW_TEXT:
    case HW_PATH:
    case HW_TREE:
    case HW_FORMULA:
        return field.text || parameter->fallback
                   ? HW_OK
                   : fail_missing(model, &entry->array, parameter, NULL);
    default:
        return check_range(model, &entry->array, parameter, NULL, false, field.number);
    }
}

/* Never 0. It follows no pointer, since the struct may be gone. */
static uint32_t seal_of(const hw_array_entry *entry) {
    uint64_t digest = 0;
    for (const hw_parameter *each = entry->array.type->parameters; each && each->name; each++) {
        uint64_t field = 0;
        hw_field_load(each, entry->recipe->parameters, &field);
        digest = hw_digest_word(digest, field);
    }
    return (uint32_t)digest | 1;
}

const hw_array *hw_description_changed_array(const hw_model *model) {
    for (size_t i = 0; i < model->array_count; i++) {
        const hw_array_entry *entry = model->arrays[i];
        if (entry->recipe->seal && entry->recipe->seal != seal_of(entry)) return &entry->array;
    }
    return NULL;
}

hw_status hw_parameters_adopt(hw_model *model, hw_array_entry *entry, const void *parameters) {
    entry->recipe->parameters = parameters;
    entry->recipe->seal = seal_of(entry);
    for (const hw_parameter *each = entry->array.type->parameters; each && each->name; each++) {
        if (check_field(model, entry, each)) return hw_model_status(model);
    }
    return check_together(model, entry);
}

static hw_status defer(reader *in, level *here, struct hw_deferred parameter) {
    struct hw_deferred *deferred = hw_model_alloc(in->model, 1, sizeof *deferred);
    if (!deferred) return hw_model_status(in->model);
    *deferred = parameter;
    deferred->stream = deferred->has_field ? 0 : here->depth;
    *in->last_link = deferred;
    in->last_link = &deferred->next;
    here->scope.locals[here->scope.count++] =
        (hw_local){deferred->parameter->name, ++in->entry->recipe->deferred_count, NAN};
    return HW_OK;
}

static hw_status read_number(reader *in, level *here, const hw_parameter *parameter,
                             const hw_value *value) {
    bool has_field = !here->layer->base, is_from_file = here->layer->written;
    hw_formula formula = {0};
    bool is_word = (parameter->kind == HW_SWITCH || is_from_file) &&
                   hw_value_is_switch_word(in->model, value, &formula.constant);
    if (!is_word && hw_formula_init(&formula, in->model, value, 0, strlen(value->text), "index"))
        return hw_model_status(in->model);
    if (formula.program) {
        return defer(in, here,
                     (struct hw_deferred){NULL, parameter, formula,
                                          hw_model_place(in->model, value), has_field,
                                          is_from_file});
    }
    if (check_range(in->model, &in->entry->array, parameter, value, is_from_file, formula.constant))
        return hw_model_status(in->model);
    if (has_field) hw_field_store_number(parameter, in->fields, formula.constant);
    here->scope.locals[here->scope.count++] = (hw_local){parameter->name, 0, formula.constant};
    return HW_OK;
}

static hw_status read_choice(reader *in, const hw_parameter *parameter, const hw_value *value) {
    subject what = name_parameter(parameter, in->entry->array.name);
    int choice = 0;
    hw_status status = hw_value_choice(in->model, value, what.text, parameter->choices, &choice);
    hw_field_store(parameter, in->fields, &choice);
    return status;
}

/* One that uses parameters of single elements gets their values when they are known. */
static hw_status read_formula(reader *in, const hw_parameter *parameter, const hw_value *value) {
    if (!*value->text && parameter->fallback && !*parameter->fallback) return HW_OK;
    const hw_formula *formula = hw_formula_compile(in->model, value, parameter->choices);
    hw_field_store(parameter, in->fields, &formula);
    return hw_model_status(in->model);
}

static hw_status read_value(reader *in, level *here, const hw_parameter *parameter,
                            const hw_value *value) {
    if (parameter->kind == HW_CHOICE) return read_choice(in, parameter, value);
    bool numeric = hw_field_is_numeric(parameter->kind);
    if (value->kind != HW_VALUE_TEXT) {
        return hw_model_fail(in->model, value, "%s must be %s, not %s",
                             name_parameter(parameter, in->entry->array.name).text,
                             numeric || parameter->kind == HW_FORMULA ? "a number or an expression"
                                                                      : "text",
                             hw_value_kind_name(value));
    }
    if (numeric) return read_number(in, here, parameter, value);
    if (parameter->kind == HW_FORMULA) return read_formula(in, parameter, value);
    const char *text = parameter->kind == HW_PATH ? hw_value_path(in->model, value) : value->text;
    hw_field_store(parameter, in->fields, &text);
    return hw_model_status(in->model);
}

/* The highest setting that reaches this level, and the level that gave it. */
static const hw_value *find_setting(const level *here, const char *name, const level **giver) {
    const hw_value *found = NULL;
    for (const level *each = here->above; each; each = each->above) {
        if (hw_value_get(each->settings, name)) {
            found = hw_value_get(each->settings, name);
            *giver = each;
        }
        if (each->layer && hw_layer_parameter(each->layer, name)) break;
    }
    return found;
}

static hw_status read_parameter(reader *in, level *here, const hw_parameter *parameter) {
    const level *giver = here;
    const hw_value *value = find_setting(here, parameter->name, &giver);
    if (!value && !parameter->fallback)
        return fail_missing(in->model, &in->entry->array, parameter, in->settings);
    if (parameter->kind == HW_TREE) {
        hw_field_store(parameter, in->fields, &value);
        return HW_OK;
    }
    const hw_value fallback = hw_value_borrow(parameter->fallback, in->entry->recipe->place);
    if (!value)
        value = hw_value_get(hw_value_get(here->layer->written, "parameters"), parameter->name);
    const hw_scope *before = hw_model_swap_scope(in->model, &giver->scope);
    hw_status status = read_value(in, here, parameter, value ? value : &fallback);
    hw_model_swap_scope(in->model, before);
    return status;
}

static void read_solver(reader *in, const level *here) {
    const hw_value *solver = hw_value_get(here->layer->written, "solver");
    const char *text = hw_value_text(solver);
    if (!solver || (text && !*text)) return;
    const hw_scope *before = hw_model_swap_scope(in->model, &here->scope);
    hw_solver_choose(in->model, &in->entry->recipe->solver, solver);
    hw_model_swap_scope(in->model, before);
}

static void read_layer(reader *in, const level *above, const hw_layer *layer) {
    size_t count = hw_parameter_count(layer->parameters);
    level here = {above, layer, layer->settings, .depth = above->depth + 1};
    here.scope.outer = layer->is_inline ? &above->scope : NULL;
    here.scope.locals = calloc(count + 1, sizeof(hw_local));
    if (!here.scope.locals) {
        hw_model_fail_memory(in->model);
        return;
    }
    for (size_t i = 0; i < count && !hw_model_status(in->model); i++)
        read_parameter(in, &here, &layer->parameters[i]);
    if (layer->base && !hw_model_status(in->model)) read_layer(in, &here, layer->base);
    read_solver(in, &here);
    free(here.scope.locals);
}

hw_status hw_parameters_check_keys(hw_model *model, const hw_array *array,
                                   const hw_value *settings) {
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

hw_status hw_parameters_read(hw_model *model, hw_array_entry *entry, const hw_layer *layer,
                             const hw_value *settings) {
    void *fields = hw_model_alloc(model, 1, entry->array.type->parameters_size);
    if (!fields) return hw_model_status(model);
    entry->recipe->parameters = fields;
    reader in = {model, entry, settings, fields, &entry->recipe->deferred};
    read_layer(&in, &(level){.settings = settings, .scope.outer = model->scope}, layer);
    if (hw_model_status(model) || entry->recipe->deferred) return hw_model_status(model);
    return check_together(model, entry);
}

/* No name holds a space, so no other array, parameter or component shares this stream. */
static uint64_t stream_key(const hw_array_entry *entry, const struct hw_deferred *deferred) {
    uint64_t key = hw_random_key(deferred->stream, entry->name);
    return hw_random_key(hw_random_key(key, " "), deferred->parameter->name);
}

/* slots[0] is the element's index. Each parameter takes the next slot, for those after it. */
static hw_status evaluate_deferred(const hw_model *model, const hw_array_entry *entry,
                                   double *slots, void *fields, char *error, size_t error_size) {
    hw_id component = entry->array.first + (uint32_t)slots[0];
    size_t used = 1;
    for (const struct hw_deferred *each = entry->recipe->deferred; each; each = each->next) {
        hw_formula formula = each->formula;
        formula.key = stream_key(entry, each);
        double number = slots[used++] = hw_formula_evaluate_slots(&formula, slots);
        const char *range = unmet_range(each->parameter, each->is_from_file, number);
        if (range) {
            hw_write_message(
                error, error_size, each->place, "%s %s, but is %s",
                name_parameter(each->parameter, hw_full_name(model, component).text).text, range,
                hw_number_text(number).text);
            return HW_BAD_INPUT;
        }
        if (each->has_field) hw_field_store_number(each->parameter, fields, number);
    }
    const char *fault = entry->array.type->check ? entry->array.type->check(fields) : NULL;
    if (!fault) return HW_OK;
    hw_write_message(error, error_size, entry->recipe->place, "'%s': %s",
                     hw_full_name(model, component).text, fault);
    return HW_BAD_INPUT;
}

static bool bind_formulas(const hw_type *type, const double *slots, void *fields, hw_arena *arena) {
    for (const hw_parameter *each = type->parameters; each && each->name; each++) {
        const hw_formula *formula = NULL;
        if (each->kind == HW_FORMULA) hw_field_load(each, fields, &formula);
        if (!formula || !formula->captures) continue;
        formula = hw_formula_bind(formula, slots, arena);
        if (!formula) return false;
        hw_field_store(each, fields, &formula);
    }
    return true;
}

hw_status hw_description_parameters(const hw_model *model, const hw_array *array, uint32_t index,
                                    hw_arena *arena, const void **parameters, char *error,
                                    size_t error_size) {
    const hw_array_entry *entry = hw_entry_of(array);
    *parameters = entry->recipe->parameters;
    if (!entry->recipe->deferred) return HW_OK;
    void *fields = hw_arena_alloc(arena, 1, array->type->parameters_size);
    double *slots = calloc(entry->recipe->deferred_count + 1, sizeof *slots);
    hw_status status = HW_NO_MEMORY;
    if (fields && slots) {
        slots[0] = index;
        *parameters = memcpy(fields, entry->recipe->parameters, array->type->parameters_size);
        status = evaluate_deferred(model, entry, slots, fields, error, error_size);
        if (status == HW_OK && !bind_formulas(array->type, slots, fields, arena))
            status = HW_NO_MEMORY;
    }
    if (status == HW_NO_MEMORY)
        snprintf(error, error_size, "out of memory for the parameters of '%s'", array->name);
    free(slots);
    return status;
}

const void *hw_description_common_parameters(const hw_array *array) {
    const hw_array_entry *entry = hw_entry_of(array);
    return entry->recipe->deferred ? NULL : entry->recipe->parameters;
}

static uint64_t digest_of_field(const hw_model *model, const hw_parameter *parameter,
                                const void *fields) {
    union {
        double number;
        uint32_t count;
        int choice;
        const char *text;
        const hw_value *tree;
        const hw_formula *formula;
    } field = {0};
    hw_field_load(parameter, fields, &field);
    switch (parameter->kind) {
    case HW_COUNT:
        return field.count;
    case HW_CHOICE:
        return (uint64_t)field.choice;
    case HW_TEXT:
        return hw_digest_text(0, field.text);
    case HW_PATH:
        return hw_digest_of_file(model, field.text);
    case HW_TREE:
        return hw_digest_of_value(model, field.tree);
    case HW_FORMULA:
        return hw_formula_digest(field.formula);
    default:
        return hw_digest_number(0, field.number);
    }
}

uint64_t hw_parameters_digest(const hw_model *model, const hw_array_entry *entry) {
    uint64_t digest = 0;
    for (const hw_parameter *each = entry->array.type->parameters; each && each->name; each++)
        digest +=
            hw_digest_text(digest_of_field(model, each, entry->recipe->parameters), each->name);
    for (const struct hw_deferred *each = entry->recipe->deferred; each; each = each->next) {
        digest = hw_digest_word(digest, stream_key(entry, each));
        digest = hw_digest_word(digest, hw_formula_digest(&each->formula));
    }
    return digest;
}
