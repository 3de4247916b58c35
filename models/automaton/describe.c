/* The hw_type of a compiled automaton. */
#include "models/automaton/draft.h"

#include <string.h>

static const char *const symbol_help[HW_SYMBOL_KINDS] = {
    [HW_SYMBOL_STATE] = "a continuous state",
    [HW_SYMBOL_SIGNAL] = "a signal",
    [HW_SYMBOL_VARIABLE] = "a discrete variable",
    [HW_SYMBOL_SIGNAL_INPUT] = "a signal input",
};

static const hw_port *describe_ports(hw_draft *draft, const hw_draft_names *names, bool usual) {
    hw_port *ports = hw_draft_alloc(draft, names->count + 1, sizeof *ports);
    for (size_t i = 0; ports && i < names->count; i++)
        ports[i] = (hw_port){names->written[i].text, "", usual};
    return ports;
}

static const hw_variable *describe_variables(hw_draft *draft) {
    size_t count = draft->names.count;
    hw_variable *variables = hw_draft_alloc(draft, count + 2, sizeof *variables);
    hw_equation *readings = hw_draft_alloc(draft, count + 1, sizeof *readings);
    if (!variables || !readings) return NULL;
    for (size_t i = 0; i < count; i++) {
        variables[i] =
            (hw_variable){draft->names.written[i].text, symbol_help[draft->symbols[i].kind]};
        draft->source = draft->names.written[i].source;
        readings[i] = hw_draft_equation(draft, draft->symbols[i].exact, i);
    }
    size_t taken = 0;
    if (!hw_draft_find(&draft->names, "mode", &taken))
        variables[count] = (hw_variable){"mode", "the position of the present mode, from 0"};
    readings[count] =
        hw_draft_equation(draft, hw_draft_slot(draft, HW_BANK_CELLS, HW_MODE_CELL), count);
    draft->automaton->readings = readings;
    draft->automaton->first_variable = hw_draft_signal_output_count(draft);
    draft->automaton->variable_count = draft->symbol_counts[HW_SYMBOL_VARIABLE];
    return variables;
}

static const hw_signal *describe_signal_inputs(hw_draft *draft) {
    size_t count = draft->automaton->signal_input_count;
    size_t first = draft->names.count - count;
    hw_signal *inputs = hw_draft_alloc(draft, count + 1, sizeof *inputs);
    for (size_t i = 0; inputs && i < count; i++) {
        const char *name = draft->names.written[first + i].text;
        const hw_value *fallback = hw_setting(hw_setting(draft->settings, "signal_inputs"), name);
        inputs[i] = (hw_signal){name, symbol_help[HW_SYMBOL_SIGNAL_INPUT], NAN};
        if (!fallback) continue;
        const hw_expr *tree = hw_draft_parse(draft, fallback, HW_IN_SIGNAL);
        if (tree->op != HW_OP_CONSTANT || !isfinite(tree->constant))
            hw_model_fail(draft->model, fallback,
                          "the fallback of a signal input must be a finite number; it may use "
                          "top-level parameters, but nothing that differs between components");
        inputs[i].fallback = tree->constant;
    }
    return inputs;
}

static const hw_signal *describe_signal_outputs(hw_draft *draft) {
    size_t count = hw_draft_signal_output_count(draft);
    hw_signal *outputs = hw_draft_alloc(draft, count + 1, sizeof *outputs);
    hw_equation *signals = hw_draft_alloc(draft, count, sizeof *signals);
    if (!outputs || !signals) return NULL;
    for (size_t i = 0; i < count; i++) {
        const hw_symbol *symbol = &draft->symbols[i];
        outputs[i] = (hw_signal){draft->names.written[i].text, symbol_help[symbol->kind]};
        draft->source = symbol->definition;
        signals[i] = hw_draft_equation(draft, symbol->latched ? symbol->latched : symbol->exact, i);
    }
    draft->automaton->signals = signals;
    return outputs;
}

static const char *const *describe_guards(hw_draft *draft) {
    if (draft->guard_count == 0) return NULL;
    const char **names = hw_draft_alloc(draft, draft->guard_count, sizeof *names);
    return names ? memcpy(names, draft->guard_names, draft->guard_count * sizeof *names) : NULL;
}

static void describe_modes(hw_draft *draft) {
    size_t count = draft->modes.count;
    const char **names = count ? hw_draft_alloc(draft, count, sizeof *names) : NULL;
    for (size_t i = 0; names && i < count; i++) names[i] = draft->modes.written[i].text;
    draft->automaton->mode_names = names;
    draft->automaton->mode_count = draft->block_count;
}

const hw_type *hw_draft_describe(hw_draft *draft) {
    hw_type *type = hw_draft_alloc(draft, 1, sizeof *type);
    if (!type) return NULL;
    *type = (hw_type){.version = HW_TYPE_VERSION,
                      .lookahead = hw_only_couplings,
                      .name = "automaton",
                      .help = "an automaton of the model file",
                      .data = draft->automaton,
                      .parameters = draft->parameters,
                      .state_size = draft->cell_count * sizeof(double),
                      .mode_size = draft->mode_cell_count * sizeof(double),
                      .continuous_count = draft->automaton->state_count,
                      .guard_count = draft->guard_count};
    for (const hw_parameter *each = draft->parameters; each && each->name; each++)
        type->parameters_size += sizeof(double);
    type->inputs = describe_ports(draft, &draft->inputs, false);
    type->outputs = describe_ports(draft, &draft->outputs, true);
    type->variables = describe_variables(draft);
    type->signal_inputs = describe_signal_inputs(draft);
    type->signal_outputs = describe_signal_outputs(draft);
    type->guard_names = describe_guards(draft);
    describe_modes(draft);
    if (!hw_draft_ok(draft)) return NULL;
    hw_draft_describe_uses(draft, type);
    hw_automaton_add_transitions(type);
    if (draft->guard_count || draft->names.count > draft->symbol_counts[HW_SYMBOL_VARIABLE])
        hw_automaton_add_equations(type);
    return hw_draft_ok(draft) ? type : NULL;
}
