/* An FMU's parameters and start values, as the parameter table of its type. */
#include "models/fmu/draft.h"
#include "text/excerpt.h"
#include "text/number.h"
#include "text/utf8.h"

#include <string.h>

/* Past this many fields, only variables that the definition names get one. */
enum { MOST_OFFERED = 2000 };

typedef struct {
    hw_fmu_draft *draft;
    hw_parameter *rows;
    size_t count;
} table;

static hw_parameter *find_row(const table *made, const char *name) {
    for (size_t i = 0; i < made->count; i++)
        if (strcmp(made->rows[i].name, name) == 0) return &made->rows[i];
    return NULL;
}

static bool is_key(const hw_fmu_draft *draft, const char *name) {
    for (const hw_parameter *key = draft->keys; key->name; key++)
        if (strcmp(key->name, name) == 0) return true;
    return false;
}

/* Field 0 is kept for `step`, whose row comes after those that its expression may use. */
static hw_parameter *add_row(table *made, hw_parameter row) {
    while (row.name && (find_row(made, row.name) || strcmp(row.name, "step") == 0))
        row.name = hw_model_format(made->draft->model, "%s_", row.name);
    if (!row.name) return NULL;
    row.offset = (made->count + 1) * sizeof(hw_fmu_field);
    made->rows[made->count] = row;
    return &made->rows[made->count++];
}

/* Returns NULL, or why a variable takes no start value. */
static const char *refusal(const hw_fmu_variable *variable) {
    if (variable->type > HW_FMU_STRING) return "it is neither a number nor text";
    if (variable->causality == HW_FMU_STRUCTURAL_PARAMETER) return "it is a structural parameter";
    if (variable->causality == HW_FMU_INDEPENDENT) return "it is the time";
    if (variable->variability == HW_FMU_CONSTANT) return "it is a constant";
    return variable->initial == HW_FMU_CALCULATED ? "the FMU calculates it" : NULL;
}

static hw_parameter *add_start(table *made, const hw_fmu_variable *variable, const char *name) {
    hw_fmu_draft *draft = made->draft;
    hw_parameter *row =
        add_row(made, (hw_parameter){name, hw_fmu_is_number(variable) ? HW_NUMBER : HW_TEXT,
                                     .help = hw_fmu_help(draft, variable)});
    if (!row) return NULL;
    hw_fmu_start *start = &draft->fmu->starts[draft->fmu->start_count++];
    *start = (hw_fmu_start){variable, row->offset / sizeof(hw_fmu_field)};
    hw_fmu_role_of(draft, variable)->start = start;
    return row;
}

/* An item of an enumeration stands for its number. */
static const char *as_expression(const hw_fmu_draft *draft, const hw_fmu_variable *variable,
                                 const char *text, const hw_value *where) {
    if (!text || !hw_fmu_is_number(variable)) return text;
    for (size_t i = 0; variable->enumeration && i < variable->enumeration->item_count; i++) {
        const hw_fmu_item *item = &variable->enumeration->items[i];
        if (strcmp(item->name, text) == 0)
            return hw_model_format(draft->model, "%s", hw_number_text(item->value).text);
    }
    double number = 0;
    size_t length = hw_number_parse(text, &number);
    if (length > 0 && !text[length] && !hw_fmu_can_hold(variable, number))
        hw_model_fail(draft->model, where, "'%s' is of the type %s, which cannot hold %s",
                      hw_excerpt(variable->name).text, hw_fmu_type_name(variable->type),
                      hw_excerpt(text).text);
    return text;
}

static bool is_given(const hw_fmu_draft *draft, const char *name) {
    for (const hw_parameter *each = draft->given; each && each->name; each++)
        if (strcmp(each->name, name) == 0 && each->fallback != each->name) return true;
    return false;
}

/* A later value replaces an earlier one, so that --set wins. */
static void write_start(table *made, const hw_fmu_variable *variable, const char *name,
                        const char *text, const hw_value *where) {
    hw_fmu_draft *draft = made->draft;
    if (refusal(variable)) {
        hw_model_fail(draft->model, where, "'%s' cannot be set: %s",
                      hw_excerpt(variable->name).text, refusal(variable));
        return;
    }
    const char *expression = as_expression(draft, variable, text, where);
    hw_fmu_role *role = hw_fmu_role_of(draft, variable);
    if (!role->start) add_start(made, variable, name);
    if (!role->start) return;
    hw_parameter *row = &made->rows[role->start->field - 1];
    /* Under a name of `parameters`, the builder would read what is written there. */
    if (is_given(draft, row->name) && (where || expression != text)) {
        const char *other = hw_model_format(draft->model, "%s-value", row->name);
        if (other) row->name = other;
    }
    row->fallback = expression;
    role->start->is_written = true;
}

static size_t count_leaves(const hw_value *list) {
    if (hw_value_kind_of(list) != HW_VALUE_LIST) return 1;
    size_t count = 0;
    for (size_t i = 0; i < hw_value_count(list); i++) count += count_leaves(hw_value_item(list, i));
    return count;
}

static void write_leaves(table *made, const hw_fmu_variable **next, const hw_value *value) {
    hw_fmu_draft *draft = made->draft;
    if (hw_value_kind_of(value) == HW_VALUE_LIST) {
        for (size_t i = 0; i < hw_value_count(value); i++)
            write_leaves(made, next, hw_value_item(value, i));
        return;
    }
    const hw_fmu_variable *variable = (*next)++;
    const char *text = hw_value_text(value);
    if (!text || (!*text && hw_fmu_is_number(variable)))
        hw_model_fail(draft->model, value, "'%s' needs one value", hw_excerpt(variable->name).text);
    else
        write_start(made, variable, hw_fmu_plain_name(draft, variable), text, value);
}

static void read_map(table *made, const hw_value *map, const char *prefix);

/* {body: {mass: 2}} is `body.mass`, which is how --set writes it. */
static void read_entry(table *made, const char *name, const hw_value *key, const hw_value *value,
                       bool may_be_key) {
    hw_fmu_draft *draft = made->draft;
    if (!name) return;
    if (hw_value_kind_of(value) == HW_VALUE_MAP && hw_value_count(value)) {
        read_map(made, value, name);
        return;
    }
    const hw_fmu_variable *first = hw_fmu_lookup(draft, name);
    size_t count = first ? 1 : hw_fmu_lookup_array(draft, name, &first);
    if (count == 0)
        hw_fmu_fail_unknown(draft, key, name, may_be_key);
    else if (count != count_leaves(value))
        hw_model_fail(draft->model, value, "'%s' takes %zu value%s, not %zu", hw_excerpt(name).text,
                      count, count == 1 ? "" : "s", count_leaves(value));
    else
        write_leaves(made, &first, value);
}

static void read_map(table *made, const hw_value *map, const char *prefix) {
    hw_model *model = made->draft->model;
    bool is_top = map == made->draft->settings;
    for (size_t i = 0; i < hw_value_count(map) && !hw_model_status(model); i++) {
        const hw_value *key = hw_value_key(map, i);
        const char *name = hw_value_text(key);
        if (is_top && is_key(made->draft, name)) continue;
        read_entry(made, prefix ? hw_model_format(model, "%s.%s", prefix, name) : name, key,
                   hw_value_item(map, i), is_top);
    }
}

static bool has_word(const char *text, const char *word) {
    size_t length = strlen(word);
    for (const char *at = text; at && (at = strstr(at, word)); at++)
        if ((at == text || !hw_utf8_word_character(at - 1)) && !hw_utf8_word_character(at + length))
            return true;
    return false;
}

static bool mentions(const hw_value *value, const char *word) {
    for (size_t i = 0; i < hw_value_count(value); i++)
        if (mentions(hw_value_item(value, i), word)) return true;
    return has_word(hw_value_text(value), word);
}

/* A parameter that is no variable is a slip, unless another value is calculated from it. */
static bool is_used(const hw_fmu_draft *draft, const hw_parameter *parameter) {
    for (const hw_parameter *later = parameter + 1; later->name; later++)
        if (has_word(later->fallback, parameter->name)) return true;
    for (size_t i = 0; i < hw_value_count(draft->settings); i++) {
        const char *key = hw_value_text(hw_value_key(draft->settings, i));
        bool has_values = !is_key(draft, key) || !strcmp(key, "start") || !strcmp(key, "step");
        if (has_values && mentions(hw_value_item(draft->settings, i), parameter->name)) return true;
    }
    return false;
}

static void read_given(table *made) {
    hw_fmu_draft *draft = made->draft;
    for (const hw_parameter *each = draft->given; each && each->name; each++) {
        if (each->fallback == each->name) continue; /* it belongs to a coupled type around */
        const hw_fmu_variable *variable = hw_fmu_lookup(draft, each->name);
        if (variable)
            write_start(made, variable, each->name, each->fallback, NULL);
        else if (strcmp(each->name, "step") == 0)
            hw_model_fail(draft->model, NULL, "'step' is a key; move it out of 'parameters'");
        else if (is_used(draft, each))
            add_row(made, *each);
        else
            hw_fmu_fail_unknown(draft, NULL, each->name, false);
    }
}

static void add_step(table *made) {
    hw_fmu_draft *draft = made->draft;
    const hw_fmu_description *description = draft->fmu->description;
    const hw_value *written = hw_setting(draft->settings, "step");
    hw_parameter row = {"step", HW_NUMBER, HW_FMU_STEP_FIELD, "inf",
                        "how often the FMU is told of a completed step"};
    if (draft->fmu->options.kind == HW_FMU_CO_SIMULATION) {
        double own = description->step_size > 0
                         ? description->step_size
                         : description->kinds[HW_FMU_CO_SIMULATION].internal_step;
        row.help = "the communication step";
        row.fallback =
            own > 0 ? hw_model_format(draft->model, "%s", hw_number_text(own).text) : NULL;
    }
    if (written) row.fallback = hw_value_text(written);
    if (written && !row.fallback) hw_model_fail(draft->model, written, "'step' must be a time");
    if (is_given(draft, "step")) row.name = "step-size";
    made->rows[made->count++] = row;
}

/* These let a component of a named type set any variable. They come last, so that they hide none
 * of the model's parameters from an expression. */
static void offer_the_rest(table *made) {
    hw_fmu_draft *draft = made->draft;
    const hw_fmu_description *description = draft->fmu->description;
    for (size_t i = 0; i < description->variable_count && made->count < MOST_OFFERED; i++) {
        const hw_fmu_variable *variable = &description->variables[i];
        if (draft->roles[i].start || refusal(variable) || !variable->has_start || variable->alias ||
            isnan(variable->start))
            continue;
        hw_parameter *row = add_start(made, variable, hw_fmu_plain_name(draft, variable));
        if (!row) return;
        row->fallback =
            hw_fmu_is_number(variable)
                ? hw_model_format(draft->model, "%s", hw_number_text(variable->start).text)
                : variable->start_text;
    }
}

void hw_fmu_read_starts(hw_fmu_draft *draft) {
    size_t variables = draft->fmu->description->variable_count, given = 0;
    while (draft->given && draft->given[given].name) given++;
    table made = {draft, hw_model_alloc(draft->model, variables + given + 2, sizeof *made.rows)};
    draft->fmu->starts = hw_model_alloc(draft->model, variables + 1, sizeof(hw_fmu_start));
    if (!made.rows || !draft->fmu->starts) return;
    const hw_value *start = hw_setting(draft->settings, "start");
    if (start && hw_value_kind_of(start) != HW_VALUE_MAP)
        hw_model_fail(draft->model, start, "'start' must be a map, such as {e: 0.8}");
    read_given(&made);
    read_map(&made, start, NULL);
    read_map(&made, draft->settings, NULL);
    add_step(&made);
    offer_the_rest(&made);
    draft->type->parameters = made.rows;
    draft->type->parameters_size = (made.count + 1) * sizeof(hw_fmu_field);
}
