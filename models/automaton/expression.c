/* From the text of an expression to a tree over the banks, and on to a program. */
#include "expr/parse.h"
#include "models/automaton/draft.h"
#include "text/excerpt.h"

#include <string.h>

/* Signals are written out where they are used, so a short file could ask for any size. */
enum { MAX_TREE_SIZE = 200000, MAX_TOTAL_SIZE = 10000000 };

static const hw_expr placeholder = {.op = HW_OP_CONSTANT, .size = 1};

typedef struct {
    const hw_draft *draft;
    hw_usage usage;
} name_scope;

static bool bind_slot(hw_expr_binding *binding, unsigned bank, size_t position) {
    *binding = (hw_expr_binding){.is_slot = true, .slot = hw_slot(bank, position)};
    return true;
}

static bool bind_name(const void *user, const char *name, hw_expr_binding *binding) {
    const name_scope *scope = user;
    size_t position = 0;
    if (strcmp(name, "t") == 0) return bind_slot(binding, HW_BANK_TIME, 0);
    if (strcmp(name, "index") == 0) return bind_slot(binding, HW_BANK_LOCALS, HW_LOCAL_INDEX);
    if (strcmp(name, "value") == 0 && scope->usage == HW_IN_INPUT_ACTION)
        return bind_slot(binding, HW_BANK_LOCALS, HW_LOCAL_VALUE);
    if (hw_draft_find(&scope->draft->names, name, &position))
        return bind_slot(binding, HW_BANK_SYMBOLS, position);
    if (hw_draft_find_parameter(scope->draft, name, &position))
        return bind_slot(binding, HW_BANK_PARAMETERS, position);
    return hw_model_lookup(scope->draft->model, name, &binding->constant);
}

static void offer_names(const void *user, hw_suggestion *suggestion) {
    const name_scope *scope = user;
    const hw_draft *draft = scope->draft;
    for (size_t i = 0; i < draft->names.count; i++)
        hw_suggestion_offer(suggestion, draft->names.written[i].text);
    for (const hw_parameter *each = draft->parameters; each && each->name; each++)
        hw_suggestion_offer(suggestion, each->name);
    for (size_t i = 0; hw_model_definition_name(draft->model, i); i++)
        hw_suggestion_offer(suggestion, hw_model_definition_name(draft->model, i));
    if (scope->usage == HW_IN_INPUT_ACTION) hw_suggestion_offer(suggestion, "value");
    hw_suggestion_offer(suggestion, "index");
    hw_suggestion_offer(suggestion, "t");
}

static const hw_expr *fail_in_source(hw_draft *draft, size_t offset, const char *cause) {
    const char *text = hw_value_text(draft->source);
    hw_model_fail_at(draft->model, hw_value_place_at(draft->source, offset), "in '%s': %s",
                     hw_excerpt(text ? text : "").text, cause);
    return &placeholder;
}

static const hw_expr *fail_memory(hw_draft *draft) {
    hw_model_fail_memory(draft->model);
    return &placeholder;
}

const hw_expr *hw_draft_parse(hw_draft *draft, const hw_value *source, hw_usage usage) {
    static const char *const without_draws[HW_IN_INPUT_ACTION + 1] = {
        [HW_IN_FLOW] = "a flow", [HW_IN_SIGNAL] = "a signal", [HW_IN_WHEN] = "'when'"};
    static const char unknown_value[] = "unknown name 'value'";
    const char *text = hw_value_text(source);
    if (!text || !text[0])
        hw_model_fail(draft->model, source, "expected a number or an expression");
    if (!text || !hw_draft_ok(draft)) return &placeholder;
    draft->source = source;
    hw_expr_scope scope = {&(name_scope){draft, usage}, bind_name, offer_names,
                           without_draws[usage]};
    hw_expr_error error;
    const hw_expr *tree = hw_expr_parse(draft->arena, text, strlen(text), &scope, &error);
    if (tree) return tree;
    if (error.no_memory) return fail_memory(draft);
    bool wants_value = strncmp(error.cause, unknown_value, strlen(unknown_value)) == 0;
    return fail_in_source(draft, error.offset,
                          wants_value ? "'value' is known only in a transition with 'input'"
                                      : error.cause);
}

const hw_expr *hw_draft_node(hw_draft *draft, hw_expr node) {
    if (!hw_draft_ok(draft)) return &placeholder;
    const hw_expr *tree = hw_expr_new(draft->arena, node);
    if (!tree) return fail_memory(draft);
    if (tree->size > MAX_TREE_SIZE || tree->height > HW_EXPR_MAX_HEIGHT ||
        tree->stack > HW_EXPR_MAX_NESTING)
        return fail_in_source(draft, 0,
                              "too large or too deeply nested, with its signals written out; "
                              "simplify it, or move a part to another component");
    return tree;
}

const hw_expr *hw_draft_constant(hw_draft *draft, double value) {
    return hw_draft_node(draft, (hw_expr){.op = HW_OP_CONSTANT, .constant = value});
}

const hw_expr *hw_draft_slot(hw_draft *draft, unsigned bank, size_t position) {
    return hw_draft_node(draft, (hw_expr){.op = HW_OP_SLOT, .slot = hw_slot(bank, position)});
}

const hw_expr *hw_draft_meaning(hw_draft *draft, size_t symbol) {
    const hw_expr **exact = &draft->symbols[symbol].exact;
    if (!*exact) *exact = hw_draft_slot(draft, HW_BANK_CELLS, draft->cell_count++);
    return *exact;
}

const hw_expr *hw_draft_resolve(hw_draft *draft, const hw_expr *parsed) {
    if (!(parsed->banks & 1U << HW_BANK_SYMBOLS)) return parsed;
    if (parsed->op == HW_OP_SLOT) return hw_draft_meaning(draft, hw_slot_position(parsed->slot));
    hw_expr node = *parsed;
    for (int i = 0; i < HW_EXPR_MAX_OPERANDS && node.operands[i]; i++)
        node.operands[i] = hw_draft_resolve(draft, node.operands[i]);
    return hw_draft_node(draft, node);
}

hw_equation hw_draft_equation(hw_draft *draft, const hw_expr *tree, size_t target) {
    hw_equation equation = {.tree = tree, .source = draft->source, .target = (uint32_t)target};
    draft->compiled_size += tree->size;
    if (draft->compiled_size > MAX_TOTAL_SIZE)
        fail_in_source(draft, 0,
                       "the automaton has more than 10 million operations, with its signals "
                       "written out; split it into several components");
    if (!hw_draft_ok(draft)) return equation;
    equation.program = hw_program_compile(draft->arena, tree);
    if (!equation.program) fail_memory(draft);
    return equation;
}

hw_equation hw_draft_action(hw_draft *draft, const hw_value *source, hw_usage usage,
                            size_t target) {
    const hw_expr *parsed = hw_draft_parse(draft, source, usage);
    return hw_draft_equation(draft, hw_draft_resolve(draft, parsed), target);
}

void hw_draft_forbid_signal_inputs(hw_draft *draft, const hw_equation *equation, const char *what) {
    if (!(equation->tree->banks & 1U << HW_BANK_SIGNAL_INPUTS)) return;
    size_t input = 0;
    while (!hw_expr_uses_slot(equation->tree, hw_slot(HW_BANK_SIGNAL_INPUTS, input))) input++;
    size_t symbol = draft->names.count - draft->automaton->signal_input_count + input;
    hw_model_fail(draft->model, equation->source,
                  "%s cannot depend on the signal input '%s', which is not known yet; read it in "
                  "a transition with 'after: 0'",
                  what, hw_excerpt(draft->names.written[symbol].text).text);
}
