/* Graphviz text in the notation of DEVS diagrams: an internal transition is dotted, an external one
 * solid, `port?value` is an input and `port!value` an output. Nodes are known by numbers, so names
 * appear only in labels. */
#include "synthesis/control/names.h"
#include "synthesis/control/solution.h"
#include "text/number.h"

#include <math.h>

typedef struct {
    char text[48];
} node_prefix;

/* The nodes of later groups are told apart by a number. */
static node_prefix prefix_for(const char *kind, size_t group) {
    node_prefix prefix;
    snprintf(prefix.text, sizeof prefix.text, group ? "%s%zu_" : "%s", kind, group);
    return prefix;
}

static void write_text(const char *text, FILE *out) {
    for (; *text; text++) {
        if (*text == '"' || *text == '\\') fputc('\\', out);
        if (*text == '&')
            fputs("&amp;", out);
        else
            fputc((unsigned char)*text < ' ' ? ' ' : *text, out);
    }
}

static void write_message(const char *port, char sign, double value, FILE *out) {
    write_text(port, out);
    fprintf(out, "%c%s\\n", sign, hw_number_text(value).text);
}

static void write_window(hw_window window, FILE *out) {
    if (window.earliest > 0 || isfinite(window.latest))
        fprintf(out, "[%s, %s]\\n", hw_number_text(window.earliest).text,
                hw_number_text(window.latest).text);
}

/* These two leave a label open, for end_label. */
static void begin_node(const char *prefix, size_t node, bool is_forbidden, FILE *out) {
    fprintf(out, "  %s%zu [%s%slabel=\"", prefix, node, node ? "" : "peripheries=2, ",
            is_forbidden ? "color=red, " : "");
}

static void begin_edge(const char *prefix, size_t from, size_t to, bool is_external, FILE *out) {
    fprintf(out, "  %s%zu -> %s%zu [style=%s, label=\"", prefix, from, prefix, to,
            is_external ? "solid" : "dotted");
}

static void end_label(FILE *out) {
    fputs("\"];\n", out);
}

static size_t drawn(size_t count) {
    return count < HW_MAX_DRAWN_STATES ? count : HW_MAX_DRAWN_STATES;
}

static void note_cut(const char *prefix, size_t count, FILE *out) {
    if (count > drawn(count))
        fprintf(out, "  %scut [shape=plaintext, label=\"%zu more states are not drawn\"];\n",
                prefix, count - drawn(count));
}

static void draw_transition(const hw_net_part *part, const char *prefix, size_t from,
                            const hw_net_transition *transition, FILE *out) {
    if (transition->next >= HW_MAX_DRAWN_STATES) return;
    begin_edge(prefix, from, transition->next, transition->is_external, out);
    if (transition->is_external)
        write_message(part->inputs[transition->input.port], '?', transition->input.value, out);
    for (size_t i = 0; i < transition->output_count; i++)
        write_message(part->outputs[transition->outputs[i].port], '!', transition->outputs[i].value,
                      out);
    write_window(transition->window, out);
    end_label(out);
}

static void draw_part(const hw_composite *plant, size_t number, const char *prefix, FILE *out) {
    const hw_net_part *part = &plant->net->parts[number];
    fprintf(out, " subgraph cluster_%s {\n  label=\"", prefix);
    write_text(part->name, out);
    fputs("\";\n", out);
    for (size_t s = 0; s < drawn(part->state_count); s++) {
        begin_node(prefix, s, hw_judge_forbids_alone(plant->objectives, &part->states[s]), out);
        write_text(part->states[s].name, out);
        end_label(out);
    }
    for (size_t s = 0; s < drawn(part->state_count); s++)
        for (size_t t = 0; t < part->states[s].transition_count; t++)
            draw_transition(part, prefix, s, &part->states[s].transitions[t], out);
    note_cut(prefix, part->state_count, out);
    fputs(" }\n", out);
}

static void draw_global(const hw_composite *plant, const char *prefix, size_t node, uint32_t global,
                        FILE *out) {
    begin_node(prefix, node, hw_judge_step(plant, global, global, 0).breach != HW_NO_BREACH, out);
    for (size_t p = 0; p < plant->net->part_count; p++) {
        const hw_net_part *part = &plant->net->parts[p];
        if (part->state_count == 1) continue;
        write_text(part->name, out);
        fputs(": ", out);
        write_text(part->states[hw_rows_at(&plant->globals, global)[p]].name, out);
        fputs("\\n", out);
    }
    end_label(out);
}

/* For the coupled plant, only a step with a command is external. */
static void draw_steps(const hw_composite *plant, const char *prefix, const hw_rows *steps,
                       FILE *out) {
    const hw_net *net = plant->net;
    for (size_t s = 0; s < steps->count; s++) {
        const int64_t *step = hw_rows_at(steps, s),
                      *label = hw_rows_at(&plant->labels, (size_t)step[2]);
        size_t length = hw_rows_length(&plant->labels, (size_t)step[2]);
        if (step[0] >= HW_MAX_DRAWN_STATES || step[1] >= HW_MAX_DRAWN_STATES) continue;
        bool is_external = false;
        for (size_t i = 0; i < length; i += HW_MESSAGE_WORDS)
            is_external |= hw_route_is_command(net, (size_t)label[i]);
        begin_edge(prefix, (size_t)step[0], (size_t)step[1], is_external, out);
        for (size_t i = 0; i < length; i += HW_MESSAGE_WORDS) {
            bool is_output = label[i + 2] || hw_route_is_sensor(net, (size_t)label[i]);
            write_message(hw_route_name(net, (size_t)label[i], is_output), is_output ? '!' : '?',
                          hw_word_number(label[i + 1]), out);
        }
        end_label(out);
    }
}

static void begin_graph(const char *name, FILE *out) {
    fprintf(out, "digraph %s {\n node [shape=box, style=rounded];\n", name);
}

static void draw_globals(const hw_composite *plant, const char *prefix, FILE *out) {
    fprintf(out, " subgraph cluster_%s {\n  label=\"global states\";\n", prefix);
    for (uint32_t g = 0; g < drawn(plant->globals.count); g++)
        draw_global(plant, prefix, g, g, out);
    draw_steps(plant, prefix, &plant->diagram, out);
    note_cut(prefix, plant->globals.count, out);
    fputs(" }\n", out);
}

/* With many edges, Graphviz takes very long over its usual layout. */
static void ask_for_haste(const hw_control *control, FILE *out) {
    enum { MANY_STEPS = 300 };
    size_t steps = 0;
    for (size_t group = 0; group < control->group_count; group++)
        steps += control->solutions[group].plant.diagram.count;
    if (steps > MANY_STEPS)
        fputs(" graph [nslimit=1, nslimit1=1, mclimit=0.1, splines=line];\n", out);
}

void hw_control_draw_plant(const hw_control *control, FILE *out) {
    begin_graph("plant", out);
    ask_for_haste(control, out);
    for (size_t group = 0, parts = 0; group < control->group_count; group++) {
        const hw_composite *plant = &control->solutions[group].plant;
        for (size_t p = 0; p < plant->net->part_count; p++) {
            node_prefix prefix;
            snprintf(prefix.text, sizeof prefix.text, "p%zu_", parts++);
            if (plant->net->parts[p].state_count > 1) draw_part(plant, p, prefix.text, out);
        }
        draw_globals(plant, prefix_for("g", group).text, out);
    }
    fputs("}\n", out);
}

static void draw_path(const hw_solution *solution, const char *prefix, FILE *out) {
    const hw_rows *states = &solution->path_states;
    for (size_t i = 0; i < drawn(states->count); i++)
        draw_global(&solution->plant, prefix, i, (uint32_t)*hw_rows_at(states, i), out);
    draw_steps(&solution->plant, prefix, &solution->path_steps, out);
    note_cut(prefix, states->count, out);
}

void hw_control_draw_path(const hw_control *control, FILE *out) {
    begin_graph(control->verdict.escape ? "escape" : "path", out);
    for (size_t group = 0; group < control->group_count; group++)
        if (control->solutions[group].escape == control->verdict.escape)
            draw_path(&control->solutions[group], prefix_for("g", group).text, out);
    fputs("}\n", out);
}

static void draw_reactions(const hw_net *net, const hw_controller_state *state, const char *prefix,
                           size_t number, FILE *out) {
    if (state->commands && state->after_command < HW_MAX_DRAWN_STATES) {
        const hw_net_command *command = &net->commands[state->command];
        begin_edge(prefix, number, state->after_command, false, out);
        write_message(hw_input_name(net, command->input), '!', command->value, out);
        if (state->command_after > 0)
            fprintf(out, "after %s\\n", hw_number_text(state->command_after).text);
        end_label(out);
    }
    for (size_t i = 0; i < state->expectation_count; i++) {
        const hw_expectation *expected = &state->expectations[i];
        if (expected->next >= HW_MAX_DRAWN_STATES) continue;
        begin_edge(prefix, number, expected->next, true, out);
        write_message(hw_output_name(net, net->sensors[expected->sensor]), '?', expected->value,
                      out);
        write_window(expected->window, out);
        end_label(out);
    }
}

static void draw_controller(const hw_net *net, const hw_controller *controller, const char *prefix,
                            FILE *out) {
    for (size_t s = 0; s < drawn(controller->state_count); s++) {
        begin_node(prefix, s, false, out);
        write_text(controller->states[s].name, out);
        end_label(out);
    }
    for (size_t s = 0; s < drawn(controller->state_count); s++)
        draw_reactions(net, &controller->states[s], prefix, s, out);
    note_cut(prefix, controller->state_count, out);
}

void hw_control_draw_controllers(const hw_control *control, FILE *out) {
    begin_graph("controller", out);
    for (size_t group = 0; group < control->group_count; group++) {
        const hw_solution *solution = &control->solutions[group];
        if (solution->controller)
            draw_controller(solution->plant.net, solution->controller, prefix_for("c", group).text,
                            out);
    }
    fputs("}\n", out);
}
