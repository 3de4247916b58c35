#include "run/partition/divide.h"

#include "support/arena.h"

#include <math.h>
#include <stdlib.h>

/* For all the cuts above one rank together. */
static const double TOLERANCE = 0.03;
/* A small graph is cut several times over, and the best cut is kept. */
enum { MOST_TRIES = 8, EDGES_FOR_TRIES = 1000000 };

typedef struct {
    hw_graph graph;
    idx_t *origins; /* by vertex: its number in the whole graph; NULL in that */
    int first_rank;
    int ranks;
} piece;

typedef struct {
    double tolerance;
    int tries;
    int *rank_of;
} division;

static idx_t origin_of(const piece *part, idx_t vertex) {
    return part->origins ? part->origins[vertex] : vertex;
}

static double weight_of(const hw_graph *graph) {
    double total = 0;
    for (idx_t v = 0; v < graph->count; v++) total += graph->weights[v];
    return total;
}

static bool is_path(const hw_graph *graph) {
    for (idx_t v = 0; v < graph->count; v++)
        for (idx_t e = graph->first_edge[v]; e < graph->first_edge[v + 1]; e++)
            if (graph->neighbours[e] != v - 1 && graph->neighbours[e] != v + 1) return false;
    return true;
}

static idx_t strength_before(const hw_graph *graph, idx_t v) {
    for (idx_t e = graph->first_edge[v]; e < graph->first_edge[v + 1]; e++)
        if (graph->neighbours[e] == v - 1) return graph->strengths[e];
    return 0;
}

/* A path needs no METIS. An edge of half the strength is worth twice the tolerance. */
static void cut_path(const hw_graph *graph, hw_bisection wanted, idx_t *sides) {
    double total = weight_of(graph), before = 0, least = INFINITY;
    idx_t cut = 1;
    for (idx_t v = 1; v < graph->count; v++) {
        before += graph->weights[v - 1];
        double cost = fmax(before / wanted.share, (total - before) / (1 - wanted.share)) / total;
        if (cost < least) cost += 2 * wanted.tolerance * log2(1.0 + strength_before(graph, v));
        if (cost >= least) continue;
        least = cost;
        cut = v;
    }
    for (idx_t v = 0; v < graph->count; v++) sides[v] = v >= cut;
}

static idx_t count_side(const hw_graph *graph, const idx_t *sides, idx_t side) {
    idx_t count = 0;
    for (idx_t v = 0; v < graph->count; v++) count += sides[v] == side;
    return count;
}

static hw_status bisect(const hw_graph *graph, hw_bisection wanted, idx_t *sides) {
    if (!is_path(graph)) {
        hw_status status = hw_metis_bisect(graph, wanted, sides);
        if (status != HW_OK || count_side(graph, sides, 0) % graph->count != 0) return status;
    }
    cut_path(graph, wanted, sides);
    return HW_OK;
}

/* Heavy vertices may have kept the cut from the share that was asked for. */
static int ranks_of_first_side(const piece *whole, const idx_t *sides) {
    const hw_graph *graph = &whole->graph;
    double first = 0, total = weight_of(graph), ranks = whole->ranks;
    for (idx_t v = 0; v < graph->count; v++) first += sides[v] == 0 ? graph->weights[v] : 0;
    double due = floor(ranks * first / total);
    if (first * (ranks - due - 1) > (total - first) * due) due++;
    due = fmax(due, fmax(1, ranks - count_side(graph, sides, 1)));
    return (int)fmin(due, fmin(ranks - 1, count_side(graph, sides, 0)));
}

static bool allocate_side(const hw_graph *whole, const idx_t *sides, idx_t side, hw_arena *arena,
                          piece *part) {
    size_t count = 0, edges = 0;
    for (idx_t v = 0; v < whole->count; v++) {
        count += sides[v] == side;
        if (sides[v] == side) edges += (size_t)(whole->first_edge[v + 1] - whole->first_edge[v]);
    }
    part->origins = hw_arena_alloc(arena, 3 * count + 1 + 2 * edges, sizeof(idx_t));
    if (!part->origins) return false;
    part->graph.weights = part->origins + count;
    part->graph.first_edge = part->graph.weights + count;
    part->graph.neighbours = part->graph.first_edge + count + 1;
    part->graph.strengths = part->graph.neighbours + edges;
    return true;
}

/* `numbers` has each vertex's number within its side. */
static void copy_side(const piece *whole, const idx_t *sides, const idx_t *numbers, idx_t side,
                      piece *part) {
    const hw_graph *from = &whole->graph;
    hw_graph *to = &part->graph;
    idx_t edges = 0;
    for (idx_t v = 0; v < from->count; v++) {
        if (sides[v] != side) continue;
        for (idx_t e = from->first_edge[v]; e < from->first_edge[v + 1]; e++) {
            if (sides[from->neighbours[e]] != side) continue;
            to->neighbours[edges] = numbers[from->neighbours[e]];
            to->strengths[edges++] = from->strengths[e];
        }
        part->origins[to->count] = origin_of(whole, v);
        to->weights[to->count++] = from->weights[v];
        to->first_edge[to->count] = edges;
    }
}

static hw_status divide(const division *job, const piece *whole);

static hw_status divide_sides(const division *job, const piece *whole, const idx_t *sides,
                              idx_t *numbers) {
    idx_t counts[2] = {0, 0};
    for (idx_t v = 0; v < whole->graph.count; v++) numbers[v] = counts[sides[v]]++;
    int first = ranks_of_first_side(whole, sides);
    piece parts[] = {{.first_rank = whole->first_rank, .ranks = first},
                     {.first_rank = whole->first_rank + first, .ranks = whole->ranks - first}};
    hw_status status = HW_OK;
    for (idx_t side = 0; side < 2 && status == HW_OK; side++) {
        hw_arena arena = {0};
        if (!allocate_side(&whole->graph, sides, side, &arena, &parts[side])) return HW_NO_MEMORY;
        copy_side(whole, sides, numbers, side, &parts[side]);
        status = divide(job, &parts[side]);
        hw_arena_free(&arena);
    }
    return status;
}

static hw_status divide(const division *job, const piece *whole) {
    idx_t count = whole->graph.count;
    if (whole->ranks == 1 || count < 2 || count <= whole->ranks) {
        for (idx_t v = 0; v < count; v++)
            job->rank_of[origin_of(whole, v)] = whole->first_rank + (int)(v % whole->ranks);
        return HW_OK;
    }
    idx_t *sides = calloc(2 * (size_t)count, sizeof *sides);
    if (!sides) return HW_NO_MEMORY;
    hw_bisection wanted = {floor(whole->ranks / 2.0) / whole->ranks, job->tolerance, job->tries};
    hw_status status = bisect(&whole->graph, wanted, sides);
    if (status == HW_OK) status = divide_sides(job, whole, sides, sides + count);
    free(sides);
    return status;
}

hw_status hw_divide(const hw_graph *graph, int ranks, int *rank_of) {
    double levels = fmax(1, ceil(log2(ranks)));
    double size = (double)graph->count + graph->first_edge[graph->count] + 1;
    division job = {TOLERANCE / fmax(2, levels),
                    (int)fmax(1, fmin(MOST_TRIES, EDGES_FOR_TRIES / (size * levels))), rank_of};
    return divide(&job, &(piece){*graph, NULL, 0, ranks});
}
