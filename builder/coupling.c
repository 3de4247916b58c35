/* Couplings from outputs to inputs. */
#include "builder/model.h"
#include "support/grow.h"
#include "text/number.h"

static bool has_port(const hw_port *ports, unsigned port) {
    for (unsigned i = 0; ports && ports[i].name; i++) {
        if (i == port) return true;
    }
    return false;
}

static hw_status check_end(hw_model *model, hw_id component, unsigned port, bool is_output) {
    const hw_array *array = hw_model_array_of(model, component);
    if (!array)
        return hw_model_fail(model, NULL, "cannot couple: no component has the id %u", component);
    const hw_port *ports = is_output ? array->type->outputs : array->type->inputs;
    if (has_port(ports, port)) return HW_OK;
    return hw_model_fail(model, NULL,
                         "'%s' has no %s number %u; its type '%s' has %zu, counted from 0",
                         hw_full_name(model, component).text, is_output ? "output" : "input", port,
                         array->type->name, hw_port_count(ports));
}

static hw_status fail_delay(hw_model *model, const hw_coupling *coupling) {
    const hw_type *sender = hw_model_array_of(model, coupling->from)->type;
    const hw_type *receiver = hw_model_array_of(model, coupling->to)->type;
    const char *fault = isnan(coupling->delay) ? "not a number" : "infinite";
    return hw_model_fail(
        model, NULL, "the delay of %s.%s -> %s.%s is %s (%s); it must be finite and not negative",
        hw_full_name(model, coupling->from).text, sender->outputs[coupling->output].name,
        hw_full_name(model, coupling->to).text, receiver->inputs[coupling->input].name,
        coupling->delay < 0 ? "negative" : fault, hw_number_text(coupling->delay).text);
}

hw_status hw_model_couple(hw_model *model, hw_id from, unsigned output, hw_id to, unsigned input,
                          double delay) {
    if (hw_model_status(model) || check_end(model, from, output, true) ||
        check_end(model, to, input, false)) {
        return hw_model_status(model);
    }
    hw_coupling coupling = {from, to, (uint16_t)output, (uint16_t)input, delay == 0 ? 0 : delay};
    if (delay < 0 || !isfinite(delay)) return fail_delay(model, &coupling);
    if (model->coupling_count == HW_MAX_COUPLINGS) {
        return hw_model_fail(model, NULL, "more than the limit of %d couplings", HW_MAX_COUPLINGS);
    }
    if (!HW_RESERVE(model->couplings, model->coupling_capacity, model->coupling_count + 1)) {
        return hw_model_fail_memory(model);
    }
    model->couplings[model->coupling_count++] = coupling;
    return HW_OK;
}

size_t hw_model_coupling_count(const hw_model *model) {
    return model->coupling_count;
}

const hw_coupling *hw_description_couplings(const hw_model *model) {
    return model->couplings;
}
