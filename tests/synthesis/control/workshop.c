#include "tests/synthesis/control/workshop.h"

#include "synthesis/control/hope.h"
#include "tests/unit.h"

#include <stdlib.h>

workshop *workshop_new(void) {
    workshop *w = calloc(1, sizeof *w);
    if (!w) abort();
    w->net = (hw_net){w->parts, 0, w->links, 0, w->commands, 0, w->sensors, 0};
    w->objectives = (hw_objectives){.forbidden_states = w->forbidden,
                                    .forbidden_transitions = w->forbidden_transitions,
                                    .visits = w->visits,
                                    .path = w->path,
                                    .max_states = 1000};
    return w;
}

void workshop_free(workshop *w) {
    hw_control_free(w->control);
    hw_model_free(w->model);
    free(w);
}

void part(workshop *w, const char *name) {
    for (w->part = 0; w->part < w->net.part_count; w->part++)
        if (strcmp(w->parts[w->part].name, name) == 0) return;
    assert_true(w->net.part_count++ < MOST_PARTS);
    w->parts[w->part] =
        (hw_net_part){name, w->inputs[w->part], 0, w->outputs[w->part], 0, w->states[w->part]};
}

uint32_t mode(workshop *w, const char *name) {
    hw_net_part *owner = &w->parts[w->part];
    uint32_t s = 0;
    for (; s < owner->state_count; s++)
        if (strcmp(owner->states[s].name, name) == 0) return s;
    assert_true(owner->state_count++ < MOST);
    w->facts[w->part][s] = (hw_net_fact){owner->name, name};
    w->states[w->part][s] =
        (hw_net_state){name, &w->facts[w->part][s], 1, INFINITY, w->transitions[w->part][s]};
    return s;
}

static uint32_t port_of(const char **names, size_t *count, const char *name) {
    for (uint32_t i = 0; i < *count; i++)
        if (strcmp(names[i], name) == 0) return i;
    names[*count] = name;
    return (uint32_t)(*count)++;
}

static hw_net_port input_of(workshop *w, const char *name) {
    return (hw_net_port){w->part,
                         port_of(w->inputs[w->part], &w->parts[w->part].input_count, name)};
}

static hw_net_port output_of(workshop *w, const char *name) {
    return (hw_net_port){w->part,
                         port_of(w->outputs[w->part], &w->parts[w->part].output_count, name)};
}

static hw_net_state *add_transition(workshop *w, const char *from, const char *to) {
    uint32_t s = mode(w, from);
    size_t t = w->states[w->part][s].transition_count++;
    assert_true(t < MOST);
    w->transition = &w->transitions[w->part][s][t];
    w->message = &w->messages[w->part][s][t];
    *w->transition =
        (hw_net_transition){.window = {0, INFINITY}, .next = mode(w, to), .outputs = w->message};
    return &w->states[w->part][s];
}

void after(workshop *w, const char *from, double earliest, double latest, const char *to) {
    hw_net_state *state = add_transition(w, from, to);
    w->transition->window = (hw_window){earliest, latest};
    state->deadline = isinf(state->deadline) ? latest : fmax(state->deadline, latest);
}

void on(workshop *w, const char *from, const char *port, double value, const char *to) {
    add_transition(w, from, to);
    w->transition->is_external = true;
    w->transition->input = (hw_net_message){input_of(w, port).port, value};
}

void emit(workshop *w, const char *port, double value) {
    *w->message = (hw_net_message){output_of(w, port).port, value};
    w->transition->output_count = 1;
}

void command(workshop *w, const char *port, double value) {
    w->commands[w->net.command_count++] = (hw_net_command){input_of(w, port), value};
}

void sensor(workshop *w, const char *port) {
    w->sensors[w->net.sensor_count++] = output_of(w, port);
}

void join(workshop *w, const char *from_part, const char *output, const char *input, double delay) {
    hw_net_port to = input_of(w, input);
    part(w, from_part);
    w->links[w->net.link_count++] = (hw_net_link){output_of(w, output), to, delay};
    w->part = to.part;
}

static hw_state_pattern pattern(workshop *w, const char *state) {
    return (hw_state_pattern){&w->facts[w->part][mode(w, state)], 1, state, {"plant.yaml", 7, 3}};
}

void forbid(workshop *w, const char *state) {
    w->forbidden[w->objectives.forbidden_state_count++] = pattern(w, state);
}

void forbid_step(workshop *w, const char *from, const char *to) {
    w->forbidden_transitions[w->objectives.forbidden_transition_count++] =
        (hw_transition_pattern){pattern(w, from), pattern(w, to)};
}

void visit(workshop *w, const char *state) {
    w->visits[w->objectives.visit_count++] = pattern(w, state);
}

void pass(workshop *w, const char *state) {
    w->path[w->objectives.path_length++] = pattern(w, state);
}

const hw_verdict *solve(workshop *w) {
    hw_control_free(w->control);
    hw_model_free(w->model);
    w->model = hw_model_new();
    assert_non_null(w->model);
    w->control = hw_control_solve(w->model, &w->net, &w->objectives);
    return w->control ? hw_control_verdict(w->control) : NULL;
}

bool is_hopeless(const workshop *w) {
    bool result = false;
    assert_true(hw_rule_out_hope(&w->net, &w->objectives, &result));
    return result;
}
