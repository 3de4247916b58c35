/* A pattern is followed through composites one name at a time. What is left of it on reaching an
 * ordinary component names an item: an output or a variable, whose own name may have brackets. So
 * does what is left at a composite with exposed parts, unless it starts with the name of a part. */
#include "builder/pattern.h"

#include "builder/exposure.h"
#include "builder/formula.h"
#include "builder/value.h"
#include "support/digest.h"
#include "support/grow.h"
#include "text/excerpt.h"
#include "text/number.h"
#include "text/suggest.h"
#include "text/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    hw_model *model;
    hw_value pattern;
    hw_record_kind kind;
    double every;
} search;

/* What stands between a pair of brackets. */
typedef struct {
    bool all;
    double index;
    const char *after;
} subscript;

typedef struct {
    const hw_array *array;
    hw_id first;
    uint32_t count;
} elements;

HW_PRINTF(2, 3) static hw_status fail(const search *s, const char *format, ...) {
    char cause[HW_ERROR_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return hw_model_fail(s->model, NULL, "cannot record '%s': %s", hw_excerpt(s->pattern.text).text,
                         cause);
}

static const char *item_word(bool output) {
    return output ? "output" : "variable";
}

static const char *skip_spaces(const char *text) {
    while (hw_is_space(*text)) text++;
    return text;
}

static hw_status read_subscript(const search *s, const char *open, subscript *found) {
    const char *close = strchr(open, ']');
    *found = (subscript){.after = close ? close + 1 : open};
    if (!close) return fail(s, "a '[' lacks its ']'");
    const char *start = skip_spaces(open + 1);
    found->all = *start == '*' && skip_spaces(start + 1) == close;
    if (found->all) return HW_OK;
    hw_formula formula;
    hw_status status =
        hw_formula_init(&formula, s->model, &s->pattern, (size_t)(start - s->pattern.text),
                        (size_t)(close - start), NULL);
    found->index = hw_formula_evaluate(&formula, 0) + 0.0; /* never -0 */
    return status;
}

/* NULL just past the end of the table. */
static const char *item_name(const hw_type *type, bool output, size_t item) {
    if (output) return type->outputs ? type->outputs[item].name : NULL;
    return type->variables ? type->variables[item].name : NULL;
}

static bool find_item(const hw_type *type, bool output, const char *name, size_t *item) {
    for (*item = 0; item_name(type, output, *item); ++*item) {
        if (strcmp(item_name(type, output, *item), name) == 0) return true;
    }
    return false;
}

/* Rewrites "bus[n + 1].angle" as "bus[4].angle", and "[ * ]" as "[*]". */
static hw_status evaluate_subscripts(const search *s, const char *text, hw_name_buffer *plain) {
    size_t used = 0;
    plain->text[0] = '\0';
    while (*text) {
        char *end = plain->text + used;
        size_t room = sizeof plain->text - used;
        if (*text == '[') {
            subscript found;
            if (read_subscript(s, text, &found)) return hw_model_status(s->model);
            hw_number_buffer index = hw_number_text(found.index);
            used += (size_t)snprintf(end, room, "[%s]", found.all ? "*" : index.text);
            text = found.after;
        } else {
            used += (size_t)snprintf(end, room, "%c", *text++);
        }
        if (used >= sizeof plain->text) return fail(s, "the name is too long");
    }
    return HW_OK;
}

static bool matches(const char *pattern, const char *name) {
    for (; *pattern; pattern++, name++) {
        if (*pattern != *name) return false;
        if (strncmp(pattern, "[*]", 3) != 0) continue;
        pattern += 2;
        name = strchr(name, ']');
        if (!name) return false;
    }
    return *name == '\0';
}

static hw_status add_recordings(const search *s, elements composites, size_t output) {
    hw_model *model = s->model;
    model->recording_count += composites.count;
    if (model->recording_count > HW_MAX_SELECTIONS)
        return fail(s, "more than the limit of %d matches", HW_MAX_SELECTIONS);
    for (uint32_t i = 0; i < composites.count; i++) {
        uint64_t digest = hw_digest_word(model->digests.recordings, composites.first + i);
        model->digests.recordings = hw_digest_word(digest, output);
    }
    return hw_record_composites(model, composites.first, composites.count, (uint16_t)output,
                                HW_LINK_RECORDS, s->pattern.place);
}

static hw_status add_selection(const search *s, elements chosen, size_t item) {
    if (chosen.array->type->build) return add_recordings(s, chosen, item);
    hw_selection_list *list = &s->model->selections[s->kind];
    if (list->count == HW_MAX_SELECTIONS)
        return fail(s, "more than the limit of %d matches", HW_MAX_SELECTIONS);
    if (!HW_RESERVE(list->items, list->capacity, list->count + 1))
        return hw_model_fail_memory(s->model);
    list->items[list->count++] =
        (hw_selection){chosen.first, chosen.count, (uint32_t)item, s->every};
    return HW_OK;
}

static hw_status fail_other_kind(const search *s, const char *name) {
    return fail(s,
                s->kind == HW_RECORD_EVENTS
                    ? "'%s' is a variable, not an output; record it under 'samples' or 'results'"
                    : "'%s' is an output, not a variable; record it under 'events'",
                name);
}

static void offer_items(hw_suggestion *suggestion, const hw_type *type, bool output) {
    for (size_t item = 0; item_name(type, output, item); item++)
        hw_suggestion_offer(suggestion, item_name(type, output, item));
}

static hw_status fail_unknown_item(const search *s, const hw_array *array, const char *name) {
    bool output = s->kind == HW_RECORD_EVENTS;
    size_t item = 0;
    if (find_item(array->type, !output, name, &item)) return fail_other_kind(s, name);
    hw_suggestion suggestion = {.word = name};
    offer_items(&suggestion, array->type, output);
    if (!suggestion.nearest) return fail(s, "'%s' has no %ss", array->name, item_word(output));
    return fail(s, "'%s' has no %s '%s'%s", array->name, item_word(output), name,
                hw_suggestion_hint(&suggestion).text);
}

static hw_status select_items(const search *s, elements chosen, const char *text) {
    const hw_type *type = chosen.array->type;
    bool output = s->kind == HW_RECORD_EVENTS;
    size_t item = 0;
    if (find_item(type, output, text, &item)) return add_selection(s, chosen, item);
    hw_name_buffer plain;
    if (evaluate_subscripts(s, text, &plain)) return hw_model_status(s->model);
    bool matched = false;
    for (item = 0; item_name(type, output, item); item++) {
        if (!matches(plain.text, item_name(type, output, item))) continue;
        if (add_selection(s, chosen, item)) return hw_model_status(s->model);
        matched = true;
    }
    return matched ? HW_OK : fail_unknown_item(s, chosen.array, plain.text);
}

/* The full name that the start of `text` gives to a part of `owner`. */
typedef struct {
    char text[2 * HW_NAME_SIZE];
} part_name;

static part_name name_part(const search *s, hw_id owner, const char *text) {
    size_t length = strcspn(text, ".[");
    bool is_top = owner == HW_NO_ID;
    part_name full;
    snprintf(full.text, sizeof full.text, "%s%s%.*s",
             is_top ? "" : hw_full_name(s->model, owner).text, is_top ? "" : ".",
             length < HW_NAME_SIZE ? (int)length : HW_NAME_SIZE, text);
    return full;
}

static hw_suggestion nearest_part(const search *s, hw_id owner, const char *name) {
    hw_suggestion suggestion = {.word = name};
    for (size_t i = 0; i < hw_model_array_count(s->model); i++) {
        const hw_array *array = hw_model_array(s->model, i);
        if (array->parent == owner) hw_suggestion_offer(&suggestion, array->name);
    }
    return suggestion;
}

static hw_status fail_unknown_component(const search *s, hw_id owner, const char *text) {
    part_name name = name_part(s, owner, text);
    hw_suggestion suggestion = nearest_part(s, owner, name.text);
    return fail(s, "unknown component '%s'%s", hw_excerpt(name.text).text,
                hw_suggestion_hint(&suggestion).text);
}

/* The name is taken for a misspelt part if one is nearer than any item. */
static hw_status fail_unknown_exposed(const search *s, hw_id owner, const char *name) {
    bool output = s->kind == HW_RECORD_EVENTS;
    hw_suggestion item = {.word = name};
    offer_items(&item, hw_model_array_of(s->model, owner)->type, output);
    const hw_array_entry *part = output ? NULL : hw_first_exposed(s->model, owner);
    for (; part; part = part->next_exposed) offer_items(&item, part->array.type, false);
    part_name as_part = name_part(s, owner, name);
    hw_suggestion other = nearest_part(s, owner, as_part.text);
    if (!item.nearest || (strchr(name, '.') && other.nearest && other.distance < item.distance))
        return fail_unknown_component(s, owner, name);
    return fail(s, "'%s' has no %s '%s'%s", hw_full_name(s->model, owner).text, item_word(output),
                name, hw_suggestion_hint(&item).text);
}

static hw_status add_exposed(const search *s, const hw_array *part, size_t variable) {
    if (s->kind == HW_RECORD_EVENTS)
        return fail_other_kind(s, part->type->variables[variable].name);
    return add_selection(s, (elements){part, part->first, 1}, variable);
}

static hw_status select_exposed(const search *s, hw_id owner, const char *text) {
    size_t variable = 0;
    const hw_array *holder = hw_find_exposed(s->model, owner, text, &variable);
    if (holder) return add_exposed(s, holder, variable);
    hw_name_buffer plain;
    if (evaluate_subscripts(s, text, &plain)) return hw_model_status(s->model);
    holder = hw_find_exposed(s->model, owner, plain.text, &variable);
    if (holder) return add_exposed(s, holder, variable);
    bool matched = false;
    for (const hw_array_entry *part = hw_first_exposed(s->model, owner); part;
         part = part->next_exposed) {
        for (variable = 0; item_name(part->array.type, false, variable); variable++) {
            if (!matches(plain.text, item_name(part->array.type, false, variable))) continue;
            if (add_exposed(s, &part->array, variable)) return hw_model_status(s->model);
            matched = true;
        }
    }
    return matched ? HW_OK : fail_unknown_exposed(s, owner, plain.text);
}

/* Narrows a whole array by the subscript at *text, and moves past it. */
static hw_status choose_elements(const search *s, const char **text, elements *chosen) {
    const hw_array *array = chosen->array;
    if (**text != '[') {
        if (array->single) return HW_OK;
        return fail(s, "'%s' is an array; write %s[*] for all of it, or an index", array->name,
                    array->name);
    }
    if (array->single) return fail(s, "'%s' is not an array; leave out the brackets", array->name);
    subscript found;
    if (read_subscript(s, *text, &found)) return hw_model_status(s->model);
    *text = found.after;
    if (found.all) return HW_OK;
    if (found.index < 0 || found.index >= array->count || found.index != floor(found.index)) {
        return fail(s, "'%s' has no element %s; its indices are the whole numbers from 0 to %u",
                    array->name, hw_number_text(found.index).text, array->count - 1);
    }
    *chosen = (elements){array, array->first + (uint32_t)found.index, 1};
    return HW_OK;
}

/* A composite without outputs can only be meant for its parts. */
static bool ends_at(const hw_array *array, const char *rest) {
    const hw_type *type = array->type;
    size_t output = 0;
    if (hw_entry_of(array)->exposures) return find_item(type, true, rest, &output);
    return !type->build || (hw_port_count(type->outputs) > 0 && !strpbrk(rest, ".["));
}

static hw_status select_inside(const search *s, hw_id owner, const char *text) {
    const hw_array *array = hw_model_find(s->model, name_part(s, owner, text).text);
    if (hw_first_exposed(s->model, owner) && (!array || !strchr(text, '.')))
        return select_exposed(s, owner, text);
    if (!array) return fail_unknown_component(s, owner, text);
    text += strcspn(text, ".[");
    elements chosen = {array, array->first, array->count};
    if (choose_elements(s, &text, &chosen)) return hw_model_status(s->model);
    if (*text != '.') {
        return fail(s, "expected '.' and one of the %ss of '%s'",
                    array->type->build ? "part" : item_word(s->kind == HW_RECORD_EVENTS),
                    array->name);
    }
    if (ends_at(array, text + 1)) return select_items(s, chosen, text + 1);
    for (uint32_t i = 0; i < chosen.count; i++) {
        if (select_inside(s, chosen.first + i, text + 1)) break;
    }
    return hw_model_status(s->model);
}

hw_status hw_pattern_select(hw_model *model, const char *pattern, hw_record_kind kind,
                            double every) {
    search s = {model, hw_value_borrow(pattern, hw_model_place(model, NULL)), kind, every};
    return select_inside(&s, HW_NO_ID, pattern);
}
