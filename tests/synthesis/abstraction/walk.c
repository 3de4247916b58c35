#include "walk.h"

#include <hywarp/modelfile.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static size_t count_ports(const hw_named_port *ports) {
    size_t count = 0;
    while (ports[count].name) count++;
    return count;
}

static hw_model *load(const char *path, const char *override) {
    hw_model *model = hw_model_new();
    assert_non_null(model);
    hw_model_load(model, path, (const char *const[]){override, NULL});
    return model;
}

static abstracted abstract(hw_model *model, const hw_named_port *commands,
                           const hw_named_port *sensors) {
    assert_string_equal(hw_model_error(model), "");
    hw_plant_ports ports = {commands, count_ports(commands), sensors, count_ports(sensors)};
    abstracted a = {0};
    a.status = hw_abstract(model, &ports, &a.arena, &a.net, a.error, sizeof a.error);
    hw_model_free(model);
    return a;
}

abstracted abstract_example(const char *name, const char *override, const hw_named_port *commands,
                            const hw_named_port *sensors) {
    const char *source = getenv("HYWARP_SOURCE");
    assert_non_null(source);
    char path[4096];
    snprintf(path, sizeof path, "%s/examples/%s", source, name);
    return abstract(load(path, override), commands, sensors);
}

hw_model *load_text(const char *text) {
    char path[] = "plant-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    assert_non_null(file);
    assert_true(fprintf(file, "hywarp: 1\n%s", text) > 0);
    assert_int_equal(fclose(file), 0);
    hw_model *model = load(path, NULL);
    assert_int_equal(unlink(path), 0);
    return model;
}

abstracted abstract_text(const char *text, const hw_named_port *commands,
                         const hw_named_port *sensors) {
    return abstract(load_text(text), commands, sensors);
}

const hw_net_part *part_named(const abstracted *a, const char *name) {
    assert_string_equal(a->error, "");
    size_t i = 0;
    while (i < a->net.part_count && strcmp(a->net.parts[i].name, name) != 0) i++;
    assert_true(i < a->net.part_count);
    return &a->net.parts[i];
}

static bool is_at_once(const hw_net_transition *way) {
    return way->is_external && way->window.earliest == 0 && way->window.latest < 1e-2;
}

/* Without a port, an internal one. */
static bool is_way(const hw_net_part *part, const hw_net_transition *way, const char *port,
                   double value) {
    if (!port || !way->is_external) return !port && !way->is_external;
    return strcmp(part->inputs[way->input.port], port) == 0 && way->input.value == value &&
           !is_at_once(way);
}

const hw_net_state *after_input_at_once(const hw_net_part *part, const hw_net_state *state,
                                        const char *port, double value) {
    const hw_net_transition *way = state->transitions, *end = way + state->transition_count;
    while (way < end && !(is_at_once(way) && way->input.value == value &&
                          strcmp(part->inputs[way->input.port], port) == 0))
        way++;
    assert_true(way < end);
    return &part->states[way->next];
}

size_t count_ways(const hw_net_part *part, const hw_net_state *state, const char *port,
                  double value) {
    size_t count = 0;
    for (size_t i = 0; i < state->transition_count; i++)
        count += is_way(part, &state->transitions[i], port, value);
    return count;
}

const hw_net_transition *by_input(const hw_net_part *part, const hw_net_state *state,
                                  const char *port, double value) {
    size_t count = count_ways(part, state, port, value);
    if (count != 1)
        fail_msg("\"%s\" has %zu ways by %s", state->name, count, port ? port : "itself");
    const hw_net_transition *way = state->transitions;
    while (!is_way(part, way, port, value)) way++;
    return way;
}

const hw_net_transition *by_itself(const hw_net_state *state) {
    return by_input(NULL, state, NULL, 0);
}

const hw_net_state *after_itself(const hw_net_part *part, const hw_net_state *state) {
    return &part->states[by_itself(state)->next];
}

const hw_net_state *after_input(const hw_net_part *part, const hw_net_state *state,
                                const char *port, double value) {
    return &part->states[by_input(part, state, port, value)->next];
}

bool has_fact(const hw_net_state *state, const char *subject, const char *value) {
    for (size_t i = 0; i < state->fact_count; i++)
        if (strcmp(state->facts[i].subject, subject) == 0)
            return strcmp(state->facts[i].value, value) == 0;
    return false;
}

void assert_sends(const hw_net_part *part, const hw_net_transition *way, const char *port,
                  double value) {
    assert_int_equal(way->output_count, 1);
    assert_string_equal(part->outputs[way->outputs[0].port], port);
    assert_near(way->outputs[0].value, value, 0);
}

void assert_window(const hw_net_state *state, double earliest, double latest) {
    hw_window window = by_itself(state)->window;
    double margin = 0.0101 * (latest - earliest) + 0.0011 * latest;
    if (window.earliest > earliest || window.earliest < earliest - margin ||
        window.latest < latest || window.latest > latest + margin)
        fail_msg("\"%s\" has [%.9g, %.9g] for [%.9g, %.9g]", state->name, window.earliest,
                 window.latest, earliest, latest);
    assert_near(state->deadline, window.latest, 0);
}
