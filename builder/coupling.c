/* Couplings of event ports, and connections of signals. */
#include "builder/model.h"
#include "support/digest.h"
#include "text/excerpt.h"
#include "text/number.h"
#include "text/suggest.h"

#include <stdio.h>
#include <string.h>

/* The name at a position of the table, or NULL just past its end. */
static const char *port_name(const hw_type *type, bool is_output, bool is_signal, size_t port) {
    const hw_signal *signals = is_output ? type->signal_outputs : type->signal_inputs;
    const hw_port *ports = is_output ? type->outputs : type->inputs;
    if (is_signal) return signals ? signals[port].name : NULL;
    return ports ? ports[port].name : NULL;
}

hw_terminal_text hw_terminal_name(const hw_model *model, hw_terminal terminal, bool is_signal) {
    const hw_type *type = hw_model_array_of(model, terminal.component)->type;
    hw_terminal_text name;
    snprintf(name.text, sizeof name.text, "%s.%s", hw_full_name(model, terminal.component).text,
             port_name(type, terminal.is_output, is_signal, terminal.port));
    return name;
}

static hw_terminal find_terminal(hw_model *model, hw_id component, unsigned port, bool is_source,
                                 bool is_signal) {
    const hw_array *array = hw_model_array_of(model, component);
    if (!array) {
        hw_model_fail(model, NULL, "cannot %s: no component has the id %u",
                      is_signal ? "connect" : "couple", component);
        return (hw_terminal){0};
    }
    bool is_output = is_source != (component == model->building);
    size_t count = 0;
    while (count <= port && port_name(array->type, is_output, is_signal, count)) count++;
    if (count <= port) {
        hw_model_fail(model, NULL,
                      "'%s' has no %s%s number %u; its type '%s' has %zu, counted from 0",
                      hw_full_name(model, component).text, is_signal ? "signal " : "",
                      is_output ? "output" : "input", port, array->type->name, count);
    }
    return (hw_terminal){component, (uint16_t)port, is_output, array->type->build != NULL};
}

static hw_status fail_delay(hw_model *model, const hw_written_link *link) {
    const char *fault = isnan(link->delay) ? "not a number" : "infinite";
    return hw_model_fail(model, NULL,
                         "the delay of %s -> %s is %s (%s); it must be finite and not negative",
                         hw_terminal_name(model, link->from, false).text,
                         hw_terminal_name(model, link->to, false).text,
                         link->delay < 0 ? "negative" : fault, hw_number_text(link->delay).text);
}

static hw_status check_room(hw_model *model) {
    if (model->coupling_count + model->connection_count < HW_MAX_COUPLINGS) return HW_OK;
    return hw_model_fail(model, NULL, "more than the limit of %d couplings", HW_MAX_COUPLINGS);
}

static hw_status append(hw_model *model, hw_link_list *list, hw_written_link link) {
    link.place = hw_model_place(model, NULL);
    return hw_link_list_add(list, &link) ? HW_OK : hw_model_fail_memory(model);
}

static void note(uint64_t *digest, const hw_written_link *link) {
    uint64_t ends = (uint64_t)link->from.component << 32 | link->to.component;
    uint64_t ports = (uint64_t)link->from.port << 32 | (uint64_t)link->to.port << 16 |
                     (uint64_t)link->from.is_output << 1 | link->to.is_output;
    *digest = hw_digest_number(hw_digest_word(hw_digest_word(*digest, ends), ports), link->delay);
}

hw_status hw_model_couple(hw_model *model, hw_id from, unsigned output, hw_id to, unsigned input,
                          double delay) {
    if (hw_model_status(model)) return hw_model_status(model);
    hw_written_link link = {.delay = delay == 0 ? 0 : delay};
    link.from = find_terminal(model, from, output, true, false);
    link.to = find_terminal(model, to, input, false, false);
    if (hw_model_status(model) || check_room(model)) return hw_model_status(model);
    if (delay < 0 || !isfinite(delay)) return fail_delay(model, &link);
    note(&model->digests.couplings, &link);
    model->coupling_count++;
    return append(model, &model->couplings, link);
}

hw_status hw_model_connect(hw_model *model, hw_id from, unsigned output, hw_id to, unsigned input) {
    if (hw_model_status(model)) return hw_model_status(model);
    hw_written_link link = {.from = find_terminal(model, from, output, true, true)};
    link.to = find_terminal(model, to, input, false, true);
    if (hw_model_status(model) || check_room(model)) return hw_model_status(model);
    note(&model->digests.connections, &link);
    model->connection_count++;
    return append(model, &model->connections, link);
}

/* The position of a port. A component that does not exist is left to find_terminal. */
static unsigned find_port(hw_model *model, hw_id component, const char *name, bool is_source,
                          bool is_signal) {
    const hw_array *array = hw_model_array_of(model, component);
    if (!array) return 0;
    bool is_output = is_source != (component == model->building);
    hw_suggestion suggestion = {.word = name ? name : ""};
    const char *known = NULL;
    for (unsigned port = 0; (known = port_name(array->type, is_output, is_signal, port)); port++)
        if (strcmp(known, suggestion.word) == 0) return port;
    for (unsigned port = 0; (known = port_name(array->type, is_output, is_signal, port)); port++)
        hw_suggestion_offer(&suggestion, known);
    hw_model_fail(model, NULL, "'%s' has no %s%s '%s'%s", hw_full_name(model, component).text,
                  is_signal ? "signal " : "", is_output ? "output" : "input",
                  hw_excerpt(suggestion.word).text, hw_suggestion_hint(&suggestion).text);
    return 0;
}

hw_status hw_model_couple_named(hw_model *model, hw_id from, const char *output, hw_id to,
                                const char *input, double delay) {
    unsigned source = find_port(model, from, output, true, false);
    return hw_model_couple(model, from, source, to, find_port(model, to, input, false, false),
                           delay);
}

hw_status hw_model_connect_named(hw_model *model, hw_id from, const char *output, hw_id to,
                                 const char *input) {
    unsigned source = find_port(model, from, output, true, true);
    return hw_model_connect(model, from, source, to, find_port(model, to, input, false, true));
}

hw_status hw_record_composites(hw_model *model, hw_id first, uint32_t count, uint16_t output,
                               hw_link_role role, hw_place place) {
    hw_written_link link = {{first, output, true, true}, .place = place, .role = role};
    for (; link.from.component < first + count; link.from.component++)
        if (!hw_link_list_add(&model->couplings, &link)) return hw_model_fail_memory(model);
    return HW_OK;
}

size_t hw_model_coupling_count(const hw_model *model) {
    return model ? model->coupling_count : 0;
}

size_t hw_model_connection_count(const hw_model *model) {
    return model ? model->connection_count : 0;
}
