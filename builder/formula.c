#include "builder/formula.h"

#include "builder/draw.h"
#include "builder/model.h"
#include "builder/value.h"
#include "expr/parse.h"
#include "support/digest.h"
#include "support/random.h"
#include "text/excerpt.h"
#include "text/number.h"

#include <string.h>

enum { ARGUMENT_SLOT = 0 };

typedef struct {
    const hw_model *model;
    const char *argument_name;
    bool *uses_slots;
} known_names;

typedef struct {
    uint64_t seed;
    uint64_t key;
    uint64_t drawn;
} stream;

static bool resolve(const void *user, const char *name, hw_expr_binding *binding) {
    const known_names *names = user;
    bool is_argument = names->argument_name && strcmp(name, names->argument_name) == 0;
    const hw_local *local = is_argument ? NULL : hw_scope_find(names->model->scope, name);
    binding->slot = local ? local->slot : ARGUMENT_SLOT;
    binding->is_slot = is_argument || binding->slot != ARGUMENT_SLOT;
    *names->uses_slots |= binding->slot != ARGUMENT_SLOT;
    return binding->is_slot || hw_model_lookup(names->model, name, &binding->constant);
}

static void offer_names(const void *user, hw_suggestion *suggestion) {
    const known_names *names = user;
    for (size_t i = 0; hw_model_definition_name(names->model, i); i++) {
        hw_suggestion_offer(suggestion, hw_model_definition_name(names->model, i));
    }
    if (names->argument_name) hw_suggestion_offer(suggestion, names->argument_name);
}

static hw_status fail_parse(hw_model *model, const hw_value *value, size_t offset, size_t length,
                            const hw_expr_error *error) {
    if (error->no_memory) return hw_model_fail_memory(model);
    hw_place place = hw_value_place_at(value, offset + error->offset);
    return hw_model_fail_at(model, place.source ? place : hw_model_place(model, NULL),
                            "in '%s': %s", hw_excerpt_part(value->text + offset, length).text,
                            error->cause);
}

static uint64_t digest_of_tree(const hw_expr *tree) {
    if (tree->op == HW_OP_CONSTANT) return hw_digest_number(0, tree->constant);
    if (tree->op == HW_OP_SLOT) return hw_digest_word(1, tree->slot);
    const hw_operation *operation = hw_operation_of(tree->op);
    uint64_t digest = hw_digest_text(operation->arity, operation->name);
    for (unsigned i = 0; i < operation->arity; i++)
        digest = hw_digest_word(digest, digest_of_tree(tree->operands[i]));
    return digest;
}

uint64_t hw_formula_digest(const hw_formula *formula) {
    if (!formula) return 0;
    uint64_t digest = formula->program ? formula->digest : hw_digest_number(0, formula->constant);
    for (uint32_t i = 0; formula->captures && i < formula->captures->count; i++)
        digest = hw_digest_word(digest, formula->captures->slots[i]);
    return digest;
}

static hw_status compile(hw_formula *formula, hw_model *model, const hw_expr *tree) {
    if (tree->op == HW_OP_CONSTANT) {
        formula->constant = tree->constant;
        return HW_OK;
    }
    formula->digest = digest_of_tree(tree);
    formula->uses_argument = hw_expr_uses_slot(tree, ARGUMENT_SLOT);
    formula->program = hw_program_compile(&model->arena, tree);
    return formula->program ? HW_OK : hw_model_fail_memory(model);
}

static hw_status fail_not_text(hw_model *model, const hw_value *value) {
    return hw_model_fail(model, value, "expected a number or an expression, not %s",
                         hw_value_kind_name(value));
}

hw_status hw_formula_parse(hw_formula *formula, hw_model *model, const hw_value *value,
                           size_t offset, size_t length, const hw_expr_scope *scope) {
    const char *text = hw_value_text(value);
    if (!text) return fail_not_text(model, value);
    hw_arena scratch = {0};
    hw_expr_error error;
    const hw_expr *tree = hw_expr_parse(&scratch, text + offset, length, scope, &error);
    hw_status status =
        tree ? compile(formula, model, tree) : fail_parse(model, value, offset, length, &error);
    hw_arena_free(&scratch);
    return status;
}

hw_status hw_formula_init(hw_formula *formula, hw_model *model, const hw_value *value,
                          size_t offset, size_t length, const char *argument_name) {
    *formula = (hw_formula){.model = model};
    if (hw_model_status(model)) return hw_model_status(model);
    const char *text = hw_value_text(value);
    if (!text) return fail_not_text(model, value);
    size_t size = strlen(text);
    if (offset > size || length > size - offset) {
        return hw_model_fail(model, value, "a formula reaches past the end of its text");
    }
    /* Most settings are plain numbers, which need no tree. */
    if (length > 0 && hw_number_parse(text + offset, &formula->constant) == length &&
        isfinite(formula->constant)) {
        return HW_OK;
    }
    formula->key = hw_random_key(hw_mix(value->occurrence) + offset, text);
    /* One text serves every instance of a coupled type, and each must have its own draws. */
    if (model->building != HW_NO_ID)
        formula->key = hw_random_key(formula->key, hw_full_name(model, model->building).text);

    known_names names = {model, argument_name, &formula->uses_slots};
    hw_expr_scope scope = {.user = &names, .resolve = resolve, .offer_names = offer_names};
    return hw_formula_parse(formula, model, value, offset, length, &scope);
}

const hw_formula *hw_formula_new(hw_model *model, const hw_value *value, size_t offset,
                                 size_t length, const char *argument_name) {
    hw_formula *formula = hw_model_alloc(model, 1, sizeof *formula);
    if (!formula || hw_formula_init(formula, model, value, offset, length, argument_name))
        return NULL;
    return formula;
}

static double next_uniform(void *user) {
    stream *draws = user;
    return hw_random_uniform(draws->seed, draws->key, draws->drawn++);
}

double hw_formula_run(const hw_formula *formula, const double *slots, uint64_t stream_key) {
    stream draws = {.seed = formula->model->seed, .key = stream_key};
    return hw_program_evaluate(formula->program, &slots, &(hw_draw_source){next_uniform, &draws});
}

double hw_formula_evaluate_slots(const hw_formula *formula, const double *slots) {
    if (!formula->program) return formula->constant;
    uint64_t argument_bits = 0;
    memcpy(&argument_bits, &slots[ARGUMENT_SLOT], sizeof argument_bits);
    return hw_formula_run(formula, slots, hw_mix(formula->key + hw_mix(argument_bits)));
}

double hw_formula_evaluate(const hw_formula *formula, double argument) {
    if (!formula || (formula->program && formula->is_for_draws)) return NAN;
    return hw_formula_evaluate_slots(formula, &argument);
}

bool hw_formula_uses_argument(const hw_formula *formula) {
    return formula && formula->uses_argument;
}

hw_status hw_value_number(hw_model *model, const hw_value *value, double *number) {
    const char *text = hw_value_text(value);
    if (!text) return fail_not_text(model, value);
    hw_formula formula;
    if (hw_formula_init(&formula, model, value, 0, strlen(text), NULL))
        return hw_model_status(model);
    if (formula.uses_slots) {
        return hw_model_fail(model, value,
                             "'%s' holds for a whole array, so it cannot use a parameter that "
                             "depends on 'index' or on a draw",
                             hw_excerpt(text).text);
    }
    if (formula.program) model->digests.draws = hw_digest_word(model->digests.draws, formula.key);
    *number = hw_formula_evaluate(&formula, 0);
    if (!isnan(*number)) return HW_OK;
    return hw_model_fail(model, value, "'%s' is not a number (nan)", hw_excerpt(text).text);
}
