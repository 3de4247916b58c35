/* The ports, signals and variables of an FMU's type. */
#include "models/fmu/draft.h"

static void list_inputs(hw_fmu_draft *draft, bool continuous) {
    hw_fmu *fmu = draft->fmu;
    for (size_t i = 0; i < fmu->description->variable_count; i++) {
        const hw_fmu_variable *variable = &fmu->description->variables[i];
        if (draft->roles[i].is_input && hw_fmu_is_continuous(variable) == continuous)
            fmu->inputs.items[fmu->inputs.count++] = variable;
    }
}

static bool list_ports(hw_fmu_draft *draft) {
    hw_fmu *fmu = draft->fmu;
    size_t count = fmu->description->variable_count;
    fmu->inputs.items = hw_model_alloc(draft->model, count + 1, sizeof(hw_fmu_variable *));
    fmu->outputs.items = hw_model_alloc(draft->model, count + 1, sizeof(hw_fmu_variable *));
    if (!fmu->inputs.items || !fmu->outputs.items) return false;
    list_inputs(draft, true);
    fmu->signal_input_count = fmu->inputs.count;
    list_inputs(draft, false);
    for (size_t i = 0; i < count; i++)
        if (draft->roles[i].is_output)
            fmu->outputs.items[fmu->outputs.count++] = &fmu->description->variables[i];
    return true;
}

/* With room for one more. */
static hw_port *describe_ports(hw_fmu_draft *draft, hw_fmu_list list, bool are_outputs) {
    hw_port *ports = hw_model_alloc(draft->model, list.count + 2, sizeof *ports);
    for (size_t i = 0; ports && i < list.count; i++) {
        ports[i].name = hw_fmu_plain_name(draft, list.items[i]);
        ports[i].help = hw_fmu_help(draft, list.items[i]);
        ports[i].usual = are_outputs;
    }
    return ports;
}

static const hw_signal *describe_signals(const hw_fmu_draft *draft, const hw_port *ports,
                                         size_t count) {
    hw_signal *signals = hw_model_alloc(draft->model, count + 1, sizeof *signals);
    for (size_t i = 0; signals && i < count; i++)
        signals[i] = (hw_signal){ports[i].name, ports[i].help, HW_FMU_UNCONNECTED};
    return signals;
}

static bool is_state(const hw_fmu_description *description, const hw_fmu_variable *variable) {
    for (size_t i = 0; i < description->state_count; i++) {
        const hw_fmu_variable *state = description->states[i].state;
        if (state && state->reference == variable->reference && state->type == variable->type)
            return true;
    }
    return false;
}

static hw_uses uses_of(const hw_fmu_draft *draft, const hw_fmu_variable *output) {
    const hw_fmu *fmu = draft->fmu;
    size_t states = fmu->description->state_count, count = 0;
    if (fmu->options.kind != HW_FMU_MODEL_EXCHANGE || !hw_fmu_is_continuous(output))
        return (hw_uses){0};
    uint32_t *items =
        hw_model_alloc(draft->model, states + fmu->signal_input_count + 1, sizeof *items);
    if (!items) return (hw_uses){0};
    for (; count < states; count++) items[count] = (uint32_t)count;
    size_t inputs = is_state(fmu->description, output) ? 0 : fmu->signal_input_count;
    for (size_t i = 0; i < inputs; i++)
        if (hw_fmu_depends_on(output, fmu->inputs.items[i]))
            items[count++] = (uint32_t)(states + i);
    return (hw_uses){items, count};
}

static void describe_uses(hw_fmu_draft *draft) {
    hw_fmu *fmu = draft->fmu;
    hw_uses *uses = hw_model_alloc(draft->model, fmu->outputs.count + 1, sizeof *uses);
    for (size_t i = 0; uses && i < fmu->outputs.count; i++)
        uses[i] = uses_of(draft, fmu->outputs.items[i]);
    draft->type->signal_uses = fmu->output_uses = uses;
}

static void describe_variables(hw_fmu_draft *draft) {
    const hw_fmu_description *description = draft->fmu->description;
    hw_fmu_list *list = &draft->fmu->variables;
    size_t most = description->variable_count + draft->taken_count + 1;
    hw_variable *variables = hw_model_alloc(draft->model, most, sizeof *variables);
    list->items = hw_model_alloc(draft->model, most, sizeof(hw_fmu_variable *));
    for (size_t i = 0; variables && list->items && i < description->variable_count; i++) {
        const hw_fmu_variable *variable = &description->variables[i];
        if (!hw_fmu_is_number(variable)) continue;
        variables[list->count] = (hw_variable){variable->name, variable->description};
        list->items[list->count++] = variable;
        const char *other = draft->roles[i].name;
        if (!other || hw_fmu_find(description, other)) continue;
        variables[list->count] = (hw_variable){other, hw_fmu_help(draft, variable)};
        list->items[list->count++] = variable;
    }
    draft->type->variables = variables;
}

static void name_guards(hw_fmu_draft *draft) {
    size_t count = draft->fmu->description->indicator_count;
    const char **names = hw_model_alloc(draft->model, count + 1, sizeof *names);
    for (size_t i = 0; names && i < count; i++)
        names[i] = hw_model_format(draft->model, "event indicator %zu", i + 1);
    draft->type->guard_names = names;
}

void hw_fmu_describe_ports(hw_fmu_draft *draft) {
    if (!list_ports(draft)) return;
    const hw_fmu *fmu = draft->fmu;
    hw_type *type = draft->type;
    hw_port *outputs = describe_ports(draft, fmu->outputs, true);
    type->inputs = describe_ports(draft, fmu->inputs, false);
    if (!outputs || !type->inputs) return;
    outputs[fmu->outputs.count] = (hw_port){
        hw_fmu_free_name(draft, "event"),
        "at each event of the FMU: the number of the event indicator, from 1, or else 0", true};
    type->outputs = outputs;
    type->signal_inputs = describe_signals(draft, type->inputs, fmu->signal_input_count);
    type->signal_outputs = describe_signals(draft, outputs, fmu->outputs.count);
    describe_uses(draft);
    describe_variables(draft);
    name_guards(draft);
}
