#include "builder/recipe.h"

#include "builder/model.h"

/* Tells 0 from -0, as a division does. */
static bool is_same_number(double first, double second) {
    return first == second && !signbit(first) == !signbit(second);
}

hw_recipe *hw_recipe_recall(const hw_model *model, const hw_recipe_memo *memo) {
    if (!memo || !memo->recipe || memo->definitions_made != model->definitions_made) return NULL;
    for (size_t i = 0; i < model->scope->count; i++) {
        double then = memo->locals[i];
        if (!isnan(then) && !is_same_number(then, model->scope->locals[i].number)) return NULL;
    }
    return memo->recipe;
}

void hw_recipe_watch(hw_model *model, hw_recipe_memo *memo) {
    if (!memo) return;
    memo->recipe = NULL;
    memo->draws = model->digests.draws;
    for (size_t i = 0; i < model->scope->count; i++) model->scope->locals[i].is_used = false;
}

void hw_recipe_remember(hw_model *model, hw_recipe_memo *memo, hw_recipe *recipe) {
    if (!memo || memo->draws != model->digests.draws) return;
    const hw_scope *scope = model->scope;
    if (!memo->locals) memo->locals = hw_model_alloc(model, scope->count, sizeof *memo->locals);
    if (!memo->locals) return;
    for (size_t i = 0; i < scope->count; i++)
        memo->locals[i] = scope->locals[i].is_used ? scope->locals[i].number : NAN;
    memo->definitions_made = model->definitions_made;
    memo->recipe = recipe;
}

static bool is_same_solver(const hw_solver_choices *first, const hw_solver_choices *second) {
    const hw_solver_settings *a = &first->values, *b = &second->values;
    return first->given == second->given && a->method == b->method && a->rtol == b->rtol &&
           a->atol == b->atol && is_same_number(a->max_step, b->max_step) &&
           is_same_number(a->sampling_interval, b->sampling_interval);
}

hw_recipe *hw_recipe_vary(hw_model *model, hw_recipe *recipe, const hw_solver_choices *solver) {
    if (recipe->variant && is_same_solver(&recipe->variant->solver, solver)) return recipe->variant;
    hw_recipe *variant = hw_model_alloc(model, 1, sizeof *variant);
    if (!variant) return NULL;
    *variant = *recipe;
    variant->solver = *solver;
    variant->variant = NULL;
    return recipe->variant = variant;
}
