#include "synthesis/control/groups.h"

#include <string.h>

#define NO_GROUP UINT32_MAX

typedef struct {
    uint32_t leader; /* an earlier part of its group, or itself */
    bool has_aim;
    bool is_heard;
    uint32_t group;
    uint32_t place; /* in that group */
} member;

typedef struct {
    hw_model *model;
    const hw_net *net;
    const hw_objectives *objectives;
    member *members;                                           /* by part */
    uint32_t *state_owners, *transition_owners, *visit_owners; /* a part that each names */
    uint32_t path_owner;
} division;

static uint32_t leader_of(const division *d, uint32_t part) {
    while (d->members[part].leader != part) part = d->members[part].leader;
    return part;
}

static void unite(division *d, uint32_t one, uint32_t other) {
    uint32_t a = leader_of(d, one), b = leader_of(d, other);
    member *first = &d->members[a < b ? a : b], *second = &d->members[a < b ? b : a];
    second->leader = first->leader;
    first->has_aim |= second->has_aim;
}

static uint32_t owner_of(const hw_net *net, const hw_net_fact *fact) {
    for (uint32_t p = 0; p < net->part_count; p++)
        for (size_t s = 0; s < net->parts[p].state_count; s++) {
            const hw_net_state *state = &net->parts[p].states[s];
            for (size_t f = 0; f < state->fact_count; f++)
                if (strcmp(state->facts[f].subject, fact->subject) == 0) return p;
        }
    return 0;
}

static void tie_to(division *d, uint32_t part, const hw_state_pattern *pattern) {
    for (size_t f = 0; f < pattern->fact_count; f++)
        unite(d, part, owner_of(d->net, &pattern->facts[f]));
}

/* Unites the parts that a pattern names, and returns one of them. */
static uint32_t tie(division *d, const hw_state_pattern *pattern) {
    uint32_t part = owner_of(d->net, pattern->facts);
    d->members[leader_of(d, part)].has_aim = true;
    tie_to(d, part, pattern);
    return part;
}

static void unite_all(division *d) {
    const hw_objectives *o = d->objectives;
    for (uint32_t p = 0; p < d->net->part_count; p++) d->members[p] = (member){p};
    for (size_t i = 0; i < d->net->link_count; i++)
        unite(d, d->net->links[i].from.part, d->net->links[i].to.part);
    for (size_t i = 0; i < o->forbidden_state_count; i++)
        d->state_owners[i] = tie(d, &o->forbidden_states[i]);
    for (size_t i = 0; i < o->forbidden_transition_count; i++) {
        d->transition_owners[i] = tie(d, &o->forbidden_transitions[i].from);
        tie_to(d, d->transition_owners[i], &o->forbidden_transitions[i].to);
    }
    for (size_t i = 0; i < o->visit_count; i++) d->visit_owners[i] = tie(d, &o->visits[i]);
    if (o->path_length) d->path_owner = tie(d, o->path);
    for (size_t i = 1; i < o->path_length; i++) tie_to(d, d->path_owner, &o->path[i]);
}

static void note_sensors(division *d) {
    for (size_t i = 0; i < d->net->sensor_count; i++)
        d->members[leader_of(d, d->net->sensors[i].part)].is_heard = true;
}

static size_t number_groups(division *d) {
    uint32_t count = 0;
    for (uint32_t p = 0; p < d->net->part_count; p++) {
        const member *leader = &d->members[leader_of(d, p)];
        d->members[p].group = leader == &d->members[p] && leader->has_aim ? count++ : leader->group;
    }
    for (uint32_t p = 0; count && p < d->net->part_count; p++) {
        const member *leader = &d->members[leader_of(d, p)];
        if (!leader->has_aim && !leader->is_heard) d->members[p].group = NO_GROUP;
    }
    return count ? count : 1;
}

static bool is_in(const division *d, hw_net_port port, uint32_t group) {
    return d->members[port.part].group == group;
}

static hw_net_port placed(const division *d, hw_net_port port) {
    return (hw_net_port){d->members[port.part].place, port.port};
}

static void take_parts(division *d, uint32_t group, hw_net *net) {
    hw_net_part *parts = hw_model_alloc(d->model, d->net->part_count, sizeof *parts);
    hw_net_link *links = hw_model_alloc(d->model, d->net->link_count, sizeof *links);
    if (!parts || !links) return;
    *net = (hw_net){.parts = parts, .links = links, .doubts_ties = d->net->doubts_ties};
    for (size_t p = 0; p < d->net->part_count; p++) {
        if (d->members[p].group != group) continue;
        d->members[p].place = (uint32_t)net->part_count;
        parts[net->part_count++] = d->net->parts[p];
    }
    for (size_t i = 0; i < d->net->link_count; i++) {
        hw_net_link link = d->net->links[i];
        if (is_in(d, link.from, group))
            links[net->link_count++] =
                (hw_net_link){placed(d, link.from), placed(d, link.to), link.delay};
    }
}

static void take_commands(const division *d, uint32_t number, hw_group *group) {
    hw_net_command *commands = hw_model_alloc(d->model, d->net->command_count, sizeof *commands);
    uint32_t *positions = hw_model_alloc(d->model, d->net->command_count, sizeof *positions);
    group->net.commands = commands;
    group->commands = positions;
    for (uint32_t i = 0; commands && positions && i < d->net->command_count; i++) {
        hw_net_command command = d->net->commands[i];
        if (!is_in(d, command.input, number)) continue;
        positions[group->net.command_count] = i;
        commands[group->net.command_count++] =
            (hw_net_command){placed(d, command.input), command.value};
    }
}

static void take_sensors(const division *d, uint32_t number, hw_group *group) {
    hw_net_port *sensors = hw_model_alloc(d->model, d->net->sensor_count, sizeof *sensors);
    uint32_t *positions = hw_model_alloc(d->model, d->net->sensor_count, sizeof *positions);
    group->net.sensors = sensors;
    group->sensors = positions;
    for (uint32_t i = 0; sensors && positions && i < d->net->sensor_count; i++) {
        if (!is_in(d, d->net->sensors[i], number)) continue;
        positions[group->net.sensor_count] = i;
        sensors[group->net.sensor_count++] = placed(d, d->net->sensors[i]);
    }
}

/* `count` is that of all the patterns, and then of those taken. */
static const hw_state_pattern *take_patterns(const division *d, uint32_t group,
                                             const hw_state_pattern *all, const uint32_t *owners,
                                             size_t *count) {
    hw_state_pattern *taken = hw_model_alloc(d->model, *count, sizeof *taken);
    size_t kept = 0;
    for (size_t i = 0; taken && i < *count; i++)
        if (d->members[owners[i]].group == group) taken[kept++] = all[i];
    *count = kept;
    return taken;
}

static hw_objectives take_objectives(const division *d, uint32_t group) {
    hw_objectives o = *d->objectives;
    o.forbidden_states =
        take_patterns(d, group, o.forbidden_states, d->state_owners, &o.forbidden_state_count);
    o.visits = take_patterns(d, group, o.visits, d->visit_owners, &o.visit_count);
    if (d->members[d->path_owner].group != group) o.path_length = o.path_loops_to = 0;
    hw_transition_pattern *taken =
        hw_model_alloc(d->model, o.forbidden_transition_count, sizeof *taken);
    size_t kept = 0;
    for (size_t i = 0; taken && i < o.forbidden_transition_count; i++)
        if (d->members[d->transition_owners[i]].group == group)
            taken[kept++] = o.forbidden_transitions[i];
    o.forbidden_transitions = taken;
    o.forbidden_transition_count = kept;
    return o;
}

const hw_group *hw_groups_find(hw_model *model, const hw_net *net, const hw_objectives *objectives,
                               size_t *count) {
    division d = {model, net, objectives, hw_model_alloc(model, net->part_count, sizeof(member))};
    d.state_owners = hw_model_alloc(model, objectives->forbidden_state_count, sizeof(uint32_t));
    d.transition_owners =
        hw_model_alloc(model, objectives->forbidden_transition_count, sizeof(uint32_t));
    d.visit_owners = hw_model_alloc(model, objectives->visit_count, sizeof(uint32_t));
    if (!d.members || !d.state_owners || !d.transition_owners || !d.visit_owners) return NULL;
    unite_all(&d);
    note_sensors(&d);
    *count = number_groups(&d);
    hw_group *groups = hw_model_alloc(model, *count, sizeof *groups);
    for (uint32_t g = 0; groups && g < *count; g++) {
        take_parts(&d, g, &groups[g].net);
        take_commands(&d, g, &groups[g]);
        take_sensors(&d, g, &groups[g]);
        groups[g].objectives = take_objectives(&d, g);
    }
    return hw_model_status(model) == HW_OK ? groups : NULL;
}
