/* Writing a chart as a part of the net, with the names and facts of its states. */
#include "synthesis/abstraction/chart.h"
#include "text/number.h"

#include <stdio.h>

enum { NAME_SIZE = 400 };

typedef struct {
    char text[NAME_SIZE];
} phrase;

/* NULL if the member has no modes. */
static const char *mode_name(const hw_plant_member *member, const double *values) {
    return member->mode_names ? member->mode_names[(size_t)values[0]] : NULL;
}

static double variable_value(const double *values, size_t i) {
    return values[1 + i];
}

/* Adds "OWNER.WORD NUMBER", of which the first and the last may be NULL. */
static void append(phrase *p, const char *owner, const char *word, const char *number) {
    size_t used = strlen(p->text);
    if (snprintf(p->text + used, sizeof p->text - used, "%s%s%s%s%s%s", used ? ", " : "",
                 owner ? owner : "", owner ? "." : "", word, number ? " " : "",
                 number ? number : "") >= (int)(sizeof p->text - used))
        memcpy(p->text + sizeof p->text - sizeof "...", "...", sizeof "...");
}

/* A variable that has the same value in all states tells nothing. */
static bool ever_differs(const hw_chart *chart, size_t offset, size_t i) {
    double first = variable_value(chart->states[0].key + offset, i);
    for (size_t k = 1; k < chart->state_count; k++)
        if (variable_value(chart->states[k].key + offset, i) != first) return true;
    return false;
}

/* Says what tells the values from `others`, or with NULL from all that the part can have. */
static phrase describe(const hw_chart *chart, const double *values, const double *others) {
    const hw_plant_part *part = chart->bench.part;
    phrase p = {""};
    for (size_t m = 0, offset = 0; m < part->member_count;
         offset += part->members[m++].value_count) {
        const hw_plant_member *member = &part->members[m];
        const char *owner = part->member_count > 1 ? member->name : NULL;
        const char *mode = mode_name(member, values + offset);
        if (mode && (!others || others[offset] != values[offset])) append(&p, owner, mode, NULL);
        if (member->traits && member->traits->mode_tells_all) continue;
        for (size_t i = 0; i < member->variable_count; i++) {
            double value = variable_value(values + offset, i);
            if (isnan(value)) continue;
            if (others ? value != variable_value(others + offset, i)
                       : ever_differs(chart, offset, i))
                append(&p, owner, member->variables[i].name, hw_number_text(value).text);
        }
    }
    return p;
}

const char *hw_chart_state_name(hw_chart *chart, uint32_t state) {
    hw_plant *plant = chart->bench.plant;
    const double *values = chart->states[state].key;
    hw_entrance entrance = chart->states[state].entrance;
    phrase own = describe(chart, values, NULL);
    if (!own.text[0]) snprintf(own.text, sizeof own.text, "state %u", state);
    if (entrance.digest == 0) return hw_plant_text(plant, plant->net_arena, "%s", own.text);
    if (entrance.is_external)
        return hw_plant_text(plant, plant->net_arena, "%s (after %s %s)", own.text,
                             chart->bench.part->inputs[entrance.input.port].name,
                             hw_number_text(entrance.input.value).text);
    phrase before = describe(chart, chart->states[entrance.from].key, values);
    return hw_plant_text(plant, plant->net_arena, "%s (from %s)", own.text,
                         before.text[0] ? before.text : "an event of its own");
}

static void publish_facts(hw_chart *chart, const double *values, hw_net_state *state) {
    hw_plant *plant = chart->bench.plant;
    hw_arena *arena = plant->net_arena;
    const hw_plant_part *part = chart->bench.part;
    hw_net_fact *facts = hw_plant_alloc(plant, arena, part->value_count, sizeof *facts);
    for (size_t m = 0; facts && m < part->member_count; values += part->members[m++].value_count) {
        const hw_plant_member *member = &part->members[m];
        const char *mode = mode_name(member, values);
        if (mode)
            facts[state->fact_count++] =
                (hw_net_fact){member->name, hw_plant_text(plant, arena, "%s", mode)};
        for (size_t i = 0; i < member->variable_count; i++)
            if (!isnan(variable_value(values, i)))
                facts[state->fact_count++] = (hw_net_fact){
                    hw_plant_text(plant, arena, "%s.%s", member->name, member->variables[i].name),
                    hw_plant_text(plant, arena, "%s",
                                  hw_number_text(variable_value(values, i)).text)};
    }
    state->facts = facts;
}

static void *duplicate(hw_plant *plant, const void *items, size_t count, size_t size) {
    void *copy = hw_plant_alloc(plant, plant->net_arena, count, size);
    return copy && count ? memcpy(copy, items, count * size) : copy;
}

static void publish_state(hw_chart *chart, uint32_t position, hw_net_state *state) {
    hw_plant *plant = chart->bench.plant;
    const hw_chart_state *found = &chart->states[position];
    hw_net_transition *ways =
        duplicate(plant, found->transitions, found->transition_count, sizeof *ways);
    for (size_t i = 0; ways && i < found->transition_count; i++)
        ways[i].outputs =
            duplicate(plant, ways[i].outputs, ways[i].output_count, sizeof(hw_net_message));
    *state = (hw_net_state){.name = hw_chart_state_name(chart, position),
                            .deadline = found->deadline,
                            .transitions = ways,
                            .transition_count = found->transition_count,
                            .is_drawn = found->is_drawn};
    publish_facts(chart, found->key, state);
}

static const char *const *port_names(hw_plant *plant, const hw_plant_port *ports, size_t count) {
    const char **names = hw_plant_alloc(plant, plant->net_arena, count, sizeof *names);
    for (size_t i = 0; names && i < count; i++) names[i] = ports[i].name;
    return names;
}

static void publish_relay(hw_plant *plant, const hw_plant_port *input, hw_net_state *state) {
    size_t count = input->value_count;
    hw_net_transition *ways = hw_plant_alloc(plant, plant->net_arena, count, sizeof *ways);
    for (size_t i = 0; ways && i < count; i++) {
        ways[i] = (hw_net_transition){.is_external = true,
                                      .input = {0, input->values[i]},
                                      .window = {0, INFINITY},
                                      .keeps_clock = true,
                                      .outputs = &ways[i].input,
                                      .output_count = 1};
    }
    *state = (hw_net_state){
        .name = "passing on", .deadline = INFINITY, .transitions = ways, .transition_count = count};
}

void hw_chart_publish(hw_chart *chart, hw_net_part *part) {
    hw_plant *plant = chart->bench.plant;
    const hw_plant_part *own = chart->bench.part;
    size_t count = own->process ? chart->state_count : 1;
    hw_net_state *states = hw_plant_alloc(plant, plant->net_arena, count, sizeof *states);
    if (states && !own->process) publish_relay(plant, own->inputs, states);
    for (uint32_t i = 0; states && i < chart->state_count; i++) publish_state(chart, i, &states[i]);
    *part = (hw_net_part){.name = own->name,
                          .inputs = port_names(plant, own->inputs, own->input_count),
                          .input_count = own->input_count,
                          .outputs = port_names(plant, own->outputs, own->output_count),
                          .output_count = own->output_count,
                          .states = states,
                          .state_count = count,
                          .samples = chart->samples,
                          .is_relay = !own->process};
}
