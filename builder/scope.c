/* The names that expressions may use. */
#include "builder/scope.h"

#include "builder/model.h"
#include "expr/parse.h"
#include "support/digest.h"
#include "support/grow.h"
#include "text/excerpt.h"

#include <string.h>

const hw_scope *hw_model_swap_scope(hw_model *model, const hw_scope *scope) {
    const hw_scope *before = model->scope;
    model->scope = scope;
    return before;
}

const hw_local *hw_scope_find(const hw_scope *scope, const char *name) {
    for (; scope; scope = scope->outer) {
        for (size_t i = 0; i < scope->count; i++) {
            if (strcmp(scope->locals[i].name, name) != 0) continue;
            scope->locals[i].is_used = true;
            return &scope->locals[i];
        }
    }
    return NULL;
}

bool hw_is_parameter_name(const char *name) {
    return name && hw_expr_is_free_name(name) && strcmp(name, "t") != 0 &&
           strcmp(name, "index") != 0;
}

hw_status hw_check_parameter_name(hw_model *model, const char *name) {
    if (hw_is_parameter_name(name)) return HW_OK;
    return hw_model_fail(model, NULL,
                         "'%s' cannot name a parameter; use letters, digits and '_', start with "
                         "a letter, and avoid t, index, pi, inf, nan, and, or, not",
                         hw_excerpt(name ? name : "").text);
}

uint64_t hw_definition_digest(const hw_definition *definition) {
    if (!definition->is_used) return 0;
    return hw_digest_number(hw_digest_text(0, definition->name), definition->number);
}

hw_status hw_model_define(hw_model *model, const char *name, double number) {
    if (hw_model_status(model) || hw_check_parameter_name(model, name))
        return hw_model_status(model);
    if (isnan(number)) {
        return hw_model_fail(model, NULL, "parameter '%s' is not a number (nan)",
                             hw_excerpt(name).text);
    }
    size_t position = model->definition_count;
    if (!hw_name_index_find(&model->definition_index, name, &position)) {
        const char *copy = hw_model_format(model, "%s", name);
        if (!copy || !HW_RESERVE(model->definitions, model->definition_capacity, position + 1) ||
            !hw_name_index_put(&model->definition_index, &model->arena, copy, position)) {
            return hw_model_fail_memory(model);
        }
        model->definitions[model->definition_count++] = (hw_definition){copy};
    }
    hw_definition *definition = &model->definitions[position];
    if (definition->is_used) {
        model->digests.replaced =
            hw_digest_word(model->digests.replaced, hw_definition_digest(definition));
    }
    *definition = (hw_definition){definition->name, number};
    model->definitions_made++;
    return HW_OK;
}

bool hw_model_lookup(const hw_model *model, const char *name, double *number) {
    if (!model || !name) return false;
    const hw_local *local = hw_scope_find(model->scope, name);
    size_t position = 0;
    if (!local && !hw_name_index_find(&model->definition_index, name, &position)) return false;
    if (!local) model->definitions[position].is_used = true;
    if (number) *number = local ? local->number : model->definitions[position].number;
    return true;
}

const char *hw_model_definition_name(const hw_model *model, size_t position) {
    if (!model) return NULL;
    for (const hw_scope *scope = model->scope; scope; scope = scope->outer) {
        if (position < scope->count) return scope->locals[position].name;
        position -= scope->count;
    }
    return position < model->definition_count ? model->definitions[position].name : NULL;
}
