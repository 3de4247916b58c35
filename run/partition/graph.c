#include "run/partition/graph.h"

#include "run/partition/divide.h"
#include "run/partition/line.h"

#include <stdlib.h>

/* A message without delay is the likeliest to come late, and leaves no lookahead. */
enum { DELAYED_STRENGTH = 8, INSTANT_STRENGTH = 16 };
enum { NO_VERTEX = -1 };

typedef struct {
    const hw_partition_task *task;
    hw_arena arena;
    hw_line line;
    idx_t *vertex_of; /* by the id of a process */
    hw_id *process_of;
    hw_graph graph;
    size_t end_count; /* of the edges, with repeats */
    idx_t *next_edge; /* by vertex; NULL while edges are only counted */
    int divisor;      /* of the strengths */
    double strength_sum;
} builder;

static void add_vertex(builder *b, hw_id component) {
    hw_id process = hw_task_process(b->task, component);
    if (b->vertex_of[process] != NO_VERTEX) return;
    b->process_of[b->graph.count] = process;
    b->vertex_of[process] = b->graph.count++;
}

/* Those of the line come first and in its order, so that it can be seen to be a path. */
static bool number_vertices(builder *b) {
    const hw_model *model = b->task->model;
    hw_id id_count = hw_task_id_count(b->task);
    b->vertex_of = hw_arena_alloc(&b->arena, id_count, sizeof *b->vertex_of);
    b->process_of = hw_arena_alloc(&b->arena, id_count, sizeof *b->process_of);
    if (!b->vertex_of || !b->process_of) return false;
    for (hw_id id = 0; id < id_count; id++) b->vertex_of[id] = NO_VERTEX;
    for (size_t i = 0; i < b->line.count; i++) add_vertex(b, b->line.stations[i].component);
    for (size_t i = 0; i < hw_model_array_count(model); i++) {
        const hw_array *array = hw_model_array(model, i);
        for (uint32_t j = 0; !array->type->build && j < array->count; j++)
            add_vertex(b, array->first + j);
    }
    b->graph.weights = hw_arena_alloc(&b->arena, (size_t)b->graph.count, sizeof(idx_t));
    b->graph.first_edge = hw_arena_alloc(&b->arena, (size_t)b->graph.count + 1, sizeof(idx_t));
    return b->graph.weights && b->graph.first_edge;
}

/* A process with more than a rank's share can only have a rank to itself, so it counts as one
 * share. That lowers the share in turn. */
static double largest_useful_weight(const builder *b, const double *weights) {
    double limit = INFINITY;
    for (int capped = -1;;) {
        double rest = 0;
        int above = 0;
        for (idx_t v = 0; v < b->graph.count; v++) {
            double weight = weights[b->process_of[v]];
            above += weight > limit;
            rest += weight > limit ? 0 : weight;
        }
        if (above <= capped || above >= b->task->ranks || rest == 0) return limit;
        capped = above;
        limit = rest / (b->task->ranks - above);
    }
}

static void weigh_vertices(builder *b, const double *weights) {
    double limit = largest_useful_weight(b, weights), total = 0;
    for (idx_t v = 0; v < b->graph.count; v++) total += fmin(weights[b->process_of[v]], limit);
    for (idx_t v = 0; v < b->graph.count; v++) {
        double share = fmin(weights[b->process_of[v]], limit) / total;
        b->graph.weights[v] = 1 + (idx_t)(share * (HW_MOST_WEIGHT / 2.0));
    }
}

static void add_end(builder *b, idx_t vertex, idx_t neighbour, int strength) {
    if (b->next_edge) {
        b->graph.neighbours[b->next_edge[vertex]] = neighbour;
        b->graph.strengths[b->next_edge[vertex]++] = (strength + b->divisor - 1) / b->divisor;
    } else if (++b->end_count <= HW_MOST_WEIGHT / 2) {
        b->graph.first_edge[vertex + 1]++;
        b->strength_sum += strength;
    }
}

static void add_edge(builder *b, hw_id from, hw_id to, int strength) {
    if (from == to) return;
    add_end(b, b->vertex_of[from], b->vertex_of[to], strength);
    add_end(b, b->vertex_of[to], b->vertex_of[from], strength);
}

static void add_coupling(void *user, hw_id from, hw_id to, double delay) {
    add_edge(user, from, to, delay > 0 ? DELAYED_STRENGTH : INSTANT_STRENGTH);
}

static void add_edges(builder *b) {
    hw_task_visit_couplings(b->task, add_coupling, b);
    for (size_t i = 1; i < b->line.count; i++) {
        const hw_station *pair = &b->line.stations[i - 1];
        add_edge(b, hw_task_process(b->task, pair[0].component),
                 hw_task_process(b->task, pair[1].component), hw_station_tie(pair, pair + 1));
    }
}

/* `edge_to` is scratch space, by vertex. */
static void merge_repeats(hw_graph *graph, idx_t *edge_to) {
    for (idx_t v = 0; v < graph->count; v++) edge_to[v] = -1;
    idx_t kept = 0;
    for (idx_t v = 0, e = 0; v < graph->count; v++) {
        idx_t first = kept;
        for (; e < graph->first_edge[v + 1]; e++) {
            idx_t neighbour = graph->neighbours[e], strength = graph->strengths[e];
            if (edge_to[neighbour] < first) {
                edge_to[neighbour] = kept;
                graph->neighbours[kept] = neighbour;
                graph->strengths[kept++] = 0;
            }
            graph->strengths[edge_to[neighbour]] += strength;
        }
        graph->first_edge[v + 1] = kept;
    }
}

/* One pass counts, and a second fills. */
static hw_status join_vertices(builder *b) {
    hw_graph *graph = &b->graph;
    add_edges(b);
    if (b->end_count > HW_MOST_WEIGHT / 2)
        return hw_failure_set(b->task->failure, HW_BAD_INPUT,
                              "the model has too many couplings for METIS; use --partition block");
    b->divisor = 1 + (int)(b->strength_sum / (HW_MOST_WEIGHT / 2.0));
    b->next_edge = hw_arena_alloc(&b->arena, (size_t)graph->count, sizeof(idx_t));
    graph->neighbours = hw_arena_alloc(&b->arena, b->end_count, sizeof(idx_t));
    graph->strengths = hw_arena_alloc(&b->arena, b->end_count, sizeof(idx_t));
    if (!b->next_edge || !graph->neighbours || !graph->strengths) return HW_NO_MEMORY;
    for (idx_t v = 0; v < graph->count; v++) {
        b->next_edge[v] = graph->first_edge[v];
        graph->first_edge[v + 1] += graph->first_edge[v];
    }
    add_edges(b);
    merge_repeats(graph, b->next_edge);
    return HW_OK;
}

static hw_status find_owners(builder *b, int *owners) {
    int *rank_of = hw_arena_alloc(&b->arena, (size_t)b->graph.count, sizeof *rank_of);
    hw_status status = rank_of ? hw_divide(&b->graph, b->task->ranks, rank_of) : HW_NO_MEMORY;
    if (status == HW_SYSTEM_FAILED)
        hw_failure_set(b->task->failure, status, "METIS failed; use --partition block");
    for (hw_id id = 0; status == HW_OK && id < hw_task_id_count(b->task); id++) {
        idx_t vertex = b->vertex_of[hw_task_process(b->task, id)];
        owners[id] = vertex == NO_VERTEX ? HW_NO_RANK : rank_of[vertex];
    }
    return status;
}

bool hw_can_place_by_graph(void) {
    return true;
}

bool hw_place_by_graph(const hw_partition_task *task, const double *weights, int *owners) {
    builder b = {task};
    hw_status status =
        hw_line_up(task, &b.line) && number_vertices(&b) ? join_vertices(&b) : HW_NO_MEMORY;
    free(b.line.stations);
    if (status == HW_OK) {
        weigh_vertices(&b, weights);
        status = find_owners(&b, owners);
    }
    hw_arena_free(&b.arena);
    return hw_failure_note(task->failure, status) == HW_OK;
}
