/* The graph of a fusion's signals: their order, loops among them, and what they carry. */
#include "lp/fusion.h"

#include <stdio.h>
#include <string.h>

#define NONE UINT32_MAX

/* Beyond this many entries for each state, a pattern is not worth its memory. */
enum { MAX_USES_PER_STATE = 128, MAX_LOOP_NAMES = 8 };

typedef enum { UNSEEN, OPEN, DONE } visit;

typedef struct {
    hw_source source;
    visit seen;
    size_t next_use; /* while it is open */
    uint32_t caller;
    hw_uses states; /* that it depends on, through any chain */
} node;

typedef struct {
    hw_fusion *fusion;
    hw_arena *arena;
    hw_arena scratch;
    node *nodes;
    size_t node_count;
    uint32_t *node_of_input;
    uint32_t *marks; /* by state: the last list that took it */
    uint32_t *list;
    uint32_t lists;
    size_t budget; /* of entries */
} graph;

/* What a derivative or a signal output reads. Without a table, that is everything. */
typedef struct {
    const hw_member *member;
    const uint32_t *items;
    size_t count;
} reading;

static reading reading_of(const hw_member *member, const hw_uses *table, size_t row) {
    const hw_type *type = member->type;
    if (table) return (reading){member, table[row].items, table[row].count};
    return (reading){member, NULL, type->continuous_count + hw_signal_count(type->signal_inputs)};
}

static reading reading_of_node(const node *n) {
    return reading_of(n->source.member, n->source.member->type->signal_uses, n->source.output);
}

static size_t item_at(reading uses, size_t position) {
    return uses.items ? uses.items[position] : position;
}

/* NONE for a state, or an input that is not connected. */
static uint32_t node_at(const graph *g, reading uses, size_t position) {
    size_t item = item_at(uses, position);
    size_t states = uses.member->type->continuous_count;
    return item < states ? NONE
                         : g->node_of_input[uses.member->offsets.signal_input + item - states];
}

static int by_source(const void *first, const void *second) {
    const hw_coupling *a = first;
    const hw_coupling *b = second;
    if (a->from != b->from) return a->from < b->from ? -1 : 1;
    return a->output - b->output;
}

static bool make_nodes(graph *g, const hw_coupling *connections, size_t count) {
    hw_fusion *fusion = g->fusion;
    hw_coupling *sorted = hw_arena_alloc(&g->scratch, count, sizeof *sorted);
    uint32_t *targets = hw_arena_alloc(g->arena, count, sizeof *targets);
    g->nodes = hw_arena_alloc(&g->scratch, count, sizeof *g->nodes);
    g->node_of_input = hw_arena_alloc(&g->scratch, fusion->input_count, sizeof(uint32_t));
    if (!sorted || !targets || !g->nodes || !g->node_of_input) return false;
    for (size_t i = 0; i < fusion->input_count; i++) g->node_of_input[i] = NONE;
    for (size_t i = 0; i < count; i++) sorted[i] = connections[i];
    qsort(sorted, count, sizeof *sorted, by_source);
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || by_source(&sorted[i - 1], &sorted[i]) != 0)
            g->nodes[g->node_count++].source = (hw_source){hw_member_by_id(fusion, sorted[i].from),
                                                           sorted[i].output, 0, &targets[i]};
        targets[i] = hw_member_by_id(fusion, sorted[i].to)->offsets.signal_input + sorted[i].input;
        g->nodes[g->node_count - 1].source.target_count++;
        g->node_of_input[targets[i]] = (uint32_t)g->node_count - 1;
    }
    return true;
}

static void add_state(graph *g, size_t *count, uint32_t state) {
    if (g->marks[state] == g->lists) return;
    g->marks[state] = g->lists;
    g->list[(*count)++] = state;
}

/* Lists the states behind a reading. Once the budget is spent, every list is empty. */
static bool list_states(graph *g, reading uses, hw_arena *arena, hw_uses *states) {
    size_t count = 0;
    g->lists++;
    for (size_t i = 0; i < uses.count && g->budget > 0; i++) {
        uint32_t source = node_at(g, uses, i);
        if (item_at(uses, i) < uses.member->type->continuous_count)
            add_state(g, &count, uses.member->offsets.state + (uint32_t)item_at(uses, i));
        for (size_t j = 0; source != NONE && j < g->nodes[source].states.count; j++)
            add_state(g, &count, g->nodes[source].states.items[j]);
    }
    g->budget -= count < g->budget ? count : g->budget;
    uint32_t *items = hw_arena_alloc(arena, count, sizeof *items);
    if (!items) return false;
    *states = (hw_uses){memcpy(items, g->list, count * sizeof *items), count};
    return true;
}

static bool inputs_are_bounded(const graph *g, reading uses) {
    for (size_t i = 0; i < uses.count; i++) {
        uint32_t source = node_at(g, uses, i);
        if (source != NONE && !g->nodes[source].source.is_bounded) return false;
    }
    return true;
}

static bool finish_node(graph *g, node *n) {
    n->seen = DONE;
    n->source.is_bounded =
        n->source.member->type->signal_bounds && inputs_are_bounded(g, reading_of_node(n));
    g->fusion->sources[g->fusion->source_count++] = n->source;
    return list_states(g, reading_of_node(n), &g->scratch, &n->states);
}

static void append_name(char *error, size_t size, const hw_model *model, const node *n) {
    const hw_member *member = n->source.member;
    char name[256];
    hw_model_name(model, member->component->process.id, name, sizeof name);
    size_t used = strlen(error);
    snprintf(error + used, size - used, "%s.%s -> ", name,
             member->type->signal_outputs[n->source.output].name);
}

/* `last` reads `first`, and the callers lead from `last` back to it: the way that the values go. */
static void describe_loop(const graph *g, const hw_model *model, uint32_t first, uint32_t last,
                          char *error, size_t size) {
    snprintf(error, size, "an algebraic loop: ");
    append_name(error, size, model, &g->nodes[first]);
    size_t names = 1;
    for (; last != first && names < MAX_LOOP_NAMES; last = g->nodes[last].caller, names++)
        append_name(error, size, model, &g->nodes[last]);
    size_t used = strlen(error);
    snprintf(error + used, size - used,
             "%s. Each of these signals depends on the one before at the same instant; put a state "
             "into the loop, such as a fast lag, or solve it by hand",
             last == first ? "back to the first" : "and more, back to the first");
}

/* Depth first, without recursion, since a chain may be as long as the model. */
static hw_status order_from(graph *g, uint32_t at, const hw_model *model, char *error,
                            size_t size) {
    g->nodes[at].caller = NONE;
    while (at != NONE) {
        node *n = &g->nodes[at];
        reading uses = reading_of_node(n);
        n->seen = OPEN;
        if (n->next_use == uses.count) {
            if (!finish_node(g, n)) return HW_NO_MEMORY;
            at = n->caller;
            continue;
        }
        uint32_t next = node_at(g, uses, n->next_use++);
        if (next == NONE || g->nodes[next].seen == DONE) continue;
        if (g->nodes[next].seen == OPEN) {
            describe_loop(g, model, next, at, error, size);
            return HW_BAD_INPUT;
        }
        g->nodes[next].caller = at;
        at = next;
    }
    return HW_OK;
}

static bool describe_members(graph *g) {
    hw_fusion *fusion = g->fusion;
    hw_uses *rows = hw_arena_alloc(g->arena, fusion->type.continuous_count, sizeof *rows);
    if (!rows) return false;
    for (size_t i = 0; i < fusion->member_count; i++) {
        hw_member *member = &fusion->members[i];
        member->has_bounded_inputs = inputs_are_bounded(g, reading_of(member, NULL, 0));
        for (size_t row = 0; row < member->type->continuous_count; row++)
            if (!list_states(g, reading_of(member, member->type->derivative_uses, row), g->arena,
                             &rows[member->offsets.state + row]))
                return false;
    }
    fusion->type.derivative_uses = g->budget > 0 ? rows : NULL;
    return true;
}

hw_status hw_fusion_connect(hw_fusion *fusion, const hw_model *model,
                            const hw_coupling *connections, size_t count, hw_arena *arena,
                            char *error, size_t error_size) {
    size_t states = fusion->type.continuous_count;
    graph g = {
        .fusion = fusion, .arena = arena, .budget = MAX_USES_PER_STATE * (states + count) + 1};
    g.marks = hw_arena_alloc(&g.scratch, states, sizeof *g.marks);
    g.list = hw_arena_alloc(&g.scratch, states, sizeof *g.list);
    hw_status status =
        g.marks && g.list && make_nodes(&g, connections, count) ? HW_OK : HW_NO_MEMORY;
    fusion->sources = hw_arena_alloc(arena, g.node_count, sizeof *fusion->sources);
    if (!fusion->sources) status = HW_NO_MEMORY;
    for (uint32_t i = 0; status == HW_OK && i < g.node_count; i++)
        if (g.nodes[i].seen == UNSEEN) status = order_from(&g, i, model, error, error_size);
    if (status == HW_OK && !describe_members(&g)) status = HW_NO_MEMORY;
    hw_arena_free(&g.scratch);
    return status;
}
