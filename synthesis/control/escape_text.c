#include "synthesis/control/escape.h"
#include "synthesis/control/names.h"
#include "text/number.h"

static const int64_t *part_states(const hw_composite *plant, uint32_t state) {
    return hw_rows_at(&plant->globals, hw_composite_global_of(plant, state));
}

static void write_state(const hw_composite *plant, uint32_t state, FILE *out) {
    bool is_first = true;
    for (size_t p = 0; p < plant->net->part_count; p++) {
        const hw_net_part *part = &plant->net->parts[p];
        if (part->state_count == 1) continue;
        fprintf(out, "%s%s: %s", is_first ? "(" : "; ", part->name,
                part->states[part_states(plant, state)[p]].name);
        is_first = false;
    }
    fputs(is_first ? "its only state" : ")", out);
}

static void write_step(const hw_composite *plant, uint32_t before, const hw_timed_step *step,
                       FILE *out) {
    const hw_net *net = plant->net;
    const char *separator = "";
    const int64_t *label = hw_rows_at(&plant->labels, step->label);
    for (size_t i = 0; i < hw_rows_length(&plant->labels, step->label); i += HW_MESSAGE_WORDS) {
        size_t route = (size_t)label[i];
        const char *format = hw_route_is_command(net, route)  ? "%sthe controller sends %s = %s"
                             : hw_route_is_sensor(net, route) ? "%s%s reports %s"
                             : label[i + 2]                   ? "%s%s sends %s"
                                                              : "%s%s receives %s";
        fprintf(out, format, separator, hw_route_name(net, route, label[i + 2]),
                hw_number_text(hw_word_number(label[i + 1])).text);
        separator = "; ";
    }
    for (size_t p = 0; p < net->part_count; p++) {
        int64_t next = part_states(plant, step->state)[p];
        if (next == part_states(plant, before)[p]) continue;
        fprintf(out, "%s%s goes to %s", separator, net->parts[p].name,
                net->parts[p].states[next].name);
        separator = "; ";
    }
    if (!*separator) fputs("a part enters its state anew", out);
}

static const char *missed_text(const hw_escape *escape, const hw_composite *plant) {
    const hw_objectives *objectives = plant->objectives;
    for (size_t i = 0; i < objectives->visit_count; i++)
        if (escape->blame.goals >> i & 1) return objectives->visits[i].text;
    size_t position = (size_t)hw_rows_at(&plant->states, escape->end)[HW_POSITION_WORD];
    return objectives->path[hw_judge_next_entry(objectives, position)].text;
}

static void write_ending(const hw_escape *escape, const hw_composite *plant, FILE *out) {
    const hw_objectives *objectives = plant->objectives;
    uint32_t culprit = escape->blame.culprit;
    if (escape->repeated)
        fprintf(out, "It may repeat this for ever from step %zu on, each time back in ",
                escape->steps.count - escape->repeated + 1);
    else
        fputs(escape->blame.breach ? "It ends in " : "It may stay for ever in ", out);
    write_state(plant, escape->end, out);
    if (escape->blame.breach == HW_FORBIDDEN_STATE)
        fprintf(out, ", and %s is forbidden.", objectives->forbidden_states[culprit].text);
    else if (escape->blame.breach == HW_FORBIDDEN_TRANSITION)
        fprintf(out, ", and the transition from %s to %s is forbidden.",
                objectives->forbidden_transitions[culprit].from.text,
                objectives->forbidden_transitions[culprit].to.text);
    else if (escape->blame.breach)
        fputs(", which is off the path.", out);
    else if (escape->blame.goals == plant->time_goal)
        fputs(", all in one instant: time stops. Give the loop a delay.", out);
    else
        fprintf(out, ", and never come to %s.", missed_text(escape, plant));
}

void hw_escape_write(const hw_escape *escape, const hw_composite *plant, FILE *out) {
    const hw_state_pattern *absent = hw_judge_find_absent(plant->net, plant->objectives);
    if (absent) fprintf(out, "%s is wanted, but no commands lead there.\n", absent->text);
    fputs("The plant starts in ", out);
    write_state(plant, escape->start, out);
    fputs(".\n", out);
    for (size_t i = 0; i < escape->steps.count; i++) {
        fprintf(out, "  %zu. ", i + 1);
        write_step(plant, i ? escape->steps.items[i - 1].state : escape->start,
                   &escape->steps.items[i], out);
        fputc('\n', out);
    }
    write_ending(escape, plant, out);
}
