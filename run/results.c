#include "run/results.h"

#include "builder/description.h"
#include "lp/component.h"
#include "run/names.h"
#include "support/grow.h"

#include <stdio.h>

struct hw_summary {
    hw_results *results;
    hw_name owner;
    double end_time;
};

static double *find(const hw_results *results, const char *name) {
    size_t position = 0;
    bool known = hw_name_index_find(&results->index, name, &position);
    return known ? &results->items[position].value : NULL;
}

static void put(hw_results *results, const char *name, double value) {
    double *known = find(results, name);
    if (known) {
        *known = value;
        return;
    }
    size_t size = strlen(name) + 1;
    char *copy = hw_arena_alloc(&results->arena, size, 1);
    if (!copy || !HW_RESERVE(results->items, results->capacity, results->count + 1) ||
        !hw_name_index_put(&results->index, &results->arena, memcpy(copy, name, size),
                           results->count)) {
        results->failed = true;
        return;
    }
    results->items[results->count++] = (hw_named_number){copy, value};
}

static hw_name owner_of(const hw_model *model, const hw_array *array) {
    if (array->parent != HW_NO_ID) return hw_name_of(model, array->parent);
    hw_name name;
    snprintf(name.text, sizeof name.text, "%s", array->name);
    return name;
}

/* A NaN spoils any total, so that it is noticed. */
static double combine(hw_combine how, double total, double value) {
    if (how == HW_SUM || isnan(total) || isnan(value)) return total + value;
    return (how == HW_MIN) == (value < total) ? value : total;
}

static hw_name total_name(const hw_model *model, const hw_array *array, const hw_effect *effect) {
    hw_name name = owner_of(model, array);
    bool is_of_model = effect->kind == HW_EFFECT_MODEL_TOTAL;
    if (effect->kind != HW_EFFECT_TOTAL)
        snprintf(name.text, sizeof name.text, "%s", is_of_model ? effect->text : array->name);
    if (!is_of_model) hw_name_append(&name, effect->text);
    return name;
}

static void add_total(hw_results *results, const char *name, uint32_t how, double value) {
    size_t position = 0;
    if (!hw_name_index_find(&results->index, name, &position)) {
        put(results, name, value);
        return;
    }
    hw_named_number *total = &results->items[position];
    if (how == HW_WEIGHT_OF_MEAN) {
        total->weight += value;
    } else {
        total->value =
            combine(how == HW_SUM_OF_MEAN ? HW_SUM : (hw_combine)how, total->value, value);
    }
}

void hw_results_add(hw_results *results, const hw_model *model, const hw_effect *effect) {
    const hw_array *array = hw_model_array_of(model, effect->author);
    if (effect->kind != HW_EFFECT_VARIABLE && effect->kind != HW_EFFECT_RESULT) {
        size_t count = results->count;
        add_total(results, total_name(model, array, effect).text, effect->item, effect->value);
        if (results->count > count)
            results->items[count].is_of_model = effect->kind == HW_EFFECT_MODEL_TOTAL;
        return;
    }
    const char *item = effect->text ? effect->text : array->type->variables[effect->item].name;
    hw_name name =
        hw_name_of(model, effect->text ? effect->author
                                       : hw_description_variable_owner(model, effect->author));
    put(results, hw_name_append(&name, item), effect->value);
}

static void summarise(hw_results *results, const hw_model *model, const hw_array *array,
                      uint32_t index, double end_time) {
    const void *parameters = NULL;
    char unused[1];
    if (hw_description_parameters(model, array, index, &results->arena, &parameters, unused,
                                  sizeof unused) != HW_OK) {
        results->failed = true; /* the set-up has shown that they are valid */
        return;
    }
    hw_name owner =
        array->type->build ? hw_name_of(model, array->first + index) : owner_of(model, array);
    hw_summary summary = {results, owner, end_time};
    array->type->summarise(&summary, parameters);
}

/* Summaries show only the first few results, and those of the whole model matter most. */
static void put_model_totals_first(hw_results *results) {
    size_t moved = 0;
    for (size_t i = 0; i < results->count; i++) {
        hw_named_number item = results->items[i];
        if (!item.is_of_model) continue;
        memmove(results->items + moved + 1, results->items + moved, (i - moved) * sizeof item);
        results->items[moved++] = item;
    }
    if (moved > 0) results->index = (hw_name_index){0};
    for (size_t i = 0; moved > 0 && i < results->count; i++)
        results->failed |=
            !hw_name_index_put(&results->index, &results->arena, results->items[i].name, i);
}

/* Parts come after their composite, so going backwards lets it use what they derive. */
void hw_results_summarise(hw_results *results, const hw_model *model, double end_time) {
    for (size_t i = 0; i < results->count; i++)
        if (results->items[i].weight != 0) results->items[i].value /= results->items[i].weight;
    put_model_totals_first(results);
    for (size_t i = hw_model_array_count(model); i-- > 0;) {
        const hw_array *array = hw_model_array(model, i);
        uint32_t owners = array->type->build ? array->count : 1;
        for (uint32_t index = 0; array->type->summarise && index < owners; index++)
            summarise(results, model, array, index, end_time);
    }
}

double hw_results_get(const hw_results *results, const char *name) {
    const double *value = find(results, name);
    return value ? *value : NAN;
}

void hw_results_free(hw_results *results) {
    free(results->items);
    hw_arena_free(&results->arena);
    *results = (hw_results){0};
}

double hw_summary_get(const hw_summary *summary, const char *name) {
    if (!name) return NAN;
    hw_name full = summary->owner;
    return hw_results_get(summary->results, hw_name_append(&full, name));
}

void hw_summary_put(hw_summary *summary, const char *name, double value) {
    if (!name || !name[0]) return;
    hw_name full = summary->owner;
    put(summary->results, hw_name_append(&full, name), value);
}

double hw_summary_end_time(const hw_summary *summary) {
    return summary->end_time;
}
