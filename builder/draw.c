#include "builder/draw.h"

#include "builder/model.h"
#include "builder/value.h"
#include "expr/parse.h"

#include <string.h>

enum { INDEX_SLOT, TIME_SLOT, FIRST_ARGUMENT, FIRST_CAPTURE = FIRST_ARGUMENT + HW_MAX_ARGUMENTS };

typedef struct {
    const hw_model *model;
    const char *const *arguments;
    hw_formula *formula;
    hw_captures *captures;
} known_names;

/* False if there are too many. */
static bool capture(hw_captures *captures, uint32_t slot, hw_expr_binding *binding) {
    uint32_t at = 0;
    while (at < captures->count && captures->slots[at] != slot) at++;
    if (at == HW_MAX_CAPTURES) return false;
    captures->slots[at] = slot;
    captures->count += at == captures->count;
    binding->slot = FIRST_CAPTURE + at;
    return true;
}

static bool resolve(const void *user, const char *name, hw_expr_binding *binding) {
    const known_names *names = user;
    binding->is_slot = true;
    binding->slot = strcmp(name, "t") == 0 ? TIME_SLOT : INDEX_SLOT;
    if (binding->slot == TIME_SLOT || strcmp(name, "index") == 0) return true;
    for (uint32_t i = 0; i < names->formula->argument_count; i++) {
        binding->slot = FIRST_ARGUMENT + i;
        if (strcmp(name, names->arguments[i]) == 0) return true;
    }
    const hw_local *local = hw_scope_find(names->model->scope, name);
    if (local && local->slot) return capture(names->captures, local->slot, binding);
    binding->is_slot = false;
    return hw_model_lookup(names->model, name, &binding->constant);
}

static void offer_names(const void *user, hw_suggestion *suggestion) {
    const known_names *names = user;
    for (uint32_t i = 0; i < names->formula->argument_count; i++)
        hw_suggestion_offer(suggestion, names->arguments[i]);
    for (size_t i = 0; hw_model_definition_name(names->model, i); i++)
        hw_suggestion_offer(suggestion, hw_model_definition_name(names->model, i));
    hw_suggestion_offer(suggestion, "index");
}

hw_formula *hw_formula_compile(hw_model *model, const hw_value *value,
                               const char *const *arguments) {
    hw_formula *formula = hw_model_alloc(model, 1, sizeof *formula);
    if (!formula) return NULL;
    formula->model = model;
    while (arguments && arguments[formula->argument_count]) formula->argument_count++;
    if (formula->argument_count > HW_MAX_ARGUMENTS) {
        hw_model_fail(model, value, "a formula may have at most %d arguments", HW_MAX_ARGUMENTS);
        return NULL;
    }
    hw_captures captures = {0};
    known_names names = {model, arguments, formula, &captures};
    hw_expr_scope scope = {.user = &names, .resolve = resolve, .offer_names = offer_names};
    const char *text = hw_value_text(value);
    if (hw_formula_parse(formula, model, value, 0, text ? strlen(text) : 0, &scope)) return NULL;
    formula->is_for_draws = true;
    if (captures.count == 0 || !formula->program) return formula;
    hw_captures *kept = hw_model_alloc(model, 1, sizeof *kept);
    if (!kept) return NULL;
    *kept = captures;
    formula->captures = kept;
    return formula;
}

const hw_formula *hw_formula_of(hw_model *model, const hw_value *value,
                                const char *const *arguments) {
    const hw_formula *formula = hw_formula_compile(model, value, arguments);
    if (!formula || !formula->captures) return formula;
    hw_model_fail(model, value,
                  "this holds for a whole array, so it cannot use a parameter that depends on "
                  "'index' or on a draw; use 'index' itself");
    return NULL;
}

const hw_formula *hw_formula_bind(const hw_formula *formula, const double *slots, hw_arena *arena) {
    hw_formula *bound = hw_arena_alloc(arena, 1, sizeof *bound);
    hw_captures *captures = hw_arena_alloc(arena, 1, sizeof *captures);
    if (!bound || !captures) return NULL;
    *bound = *formula;
    *captures = *formula->captures;
    for (uint32_t i = 0; i < captures->count; i++) captures->values[i] = slots[captures->slots[i]];
    bound->captures = captures;
    return bound;
}

bool hw_formula_is_constant(const hw_formula *formula, double *number) {
    if (!formula || formula->program) return false;
    if (number) *number = formula->constant;
    return true;
}

double hw_formula_draw(const hw_formula *formula, const hw_occasion *occasion,
                       const double *arguments) {
    if (!formula || !formula->program) return formula ? formula->constant : NAN;
    double slots[FIRST_CAPTURE + HW_MAX_CAPTURES];
    slots[INDEX_SLOT] = occasion->index;
    slots[TIME_SLOT] = occasion->time;
    for (uint32_t i = 0; i < formula->argument_count; i++)
        slots[FIRST_ARGUMENT + i] = arguments ? arguments[i] : NAN;
    for (uint32_t i = 0; formula->captures && i < formula->captures->count; i++)
        slots[FIRST_CAPTURE + i] = formula->captures->values[i];
    return hw_formula_run(formula, slots, occasion->key);
}
