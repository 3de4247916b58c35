/* One search finds circles and counts the paths, so that too many are refused before any is made.
 * A second writes them out. Both keep their own stack, since a chain may be as long as an array. */
#include "builder/paths.h"

#include "builder/model.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { UNSEEN, OPEN, COUNTED } progress;

typedef struct node {
    const hw_written_link *link;
    struct node *successors, *successors_end; /* the links that start where this one ends */
    uint64_t couplings, taps;                 /* the paths that go on from here, by their ends */
    progress progress;

    /* While it is on the stack. */
    struct node *previous, *next_successor;
    double delay; /* from the start of the path to the end of this link */
} node;

typedef struct {
    const hw_flattening *job;
    bool are_signals;
    node *nodes; /* sorted by source */
    size_t count;
} graph;

static hw_terminal_text name_of(const graph *g, hw_terminal terminal) {
    return hw_terminal_name(g->job->model, terminal, g->are_signals);
}

static int compare_sources(const void *first, const void *second) {
    const hw_written_link *a = ((const node *)first)->link, *b = ((const node *)second)->link;
    uint64_t a_key = hw_terminal_key(a->from), b_key = hw_terminal_key(b->from);
    if (a_key != b_key) return a_key < b_key ? -1 : 1;
    return (a > b) - (a < b);
}

static node *first_from(const graph *g, uint64_t key) {
    size_t low = 0, high = g->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (hw_terminal_key(g->nodes[middle].link->from) < key) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return g->nodes + low;
}

static void arrange(const graph *g, const hw_written_link *links) {
    for (size_t i = 0; i < g->count; i++) g->nodes[i].link = &links[i];
    qsort(g->nodes, g->count, sizeof *g->nodes, compare_sources);
    for (node *each = g->nodes; each < g->nodes + g->count; each++) {
        hw_terminal to = each->link->to;
        each->taps = to.component == HW_NO_ID;
        each->couplings = !each->taps && !to.passes_on;
        each->successors = first_from(g, hw_terminal_key(to));
        each->successors_end =
            to.passes_on ? first_from(g, hw_terminal_key(to) + 1) : each->successors;
    }
}

static node *push(node *top, node *next) {
    next->previous = top;
    next->next_successor = next->successors;
    next->delay = (top ? top->delay : 0) + next->link->delay;
    return next;
}

static hw_status fail_circle(const graph *g, const node *start) {
    enum { MOST_SHOWN = 8 };
    char circle[HW_ERROR_SIZE / 2] = "";
    const node *each = start;
    for (int shown = 0; shown == 0 || each != start; shown++) {
        size_t used = strlen(circle);
        snprintf(circle + used, sizeof circle - used, "%s -> ",
                 shown == MOST_SHOWN ? "..." : name_of(g, each->link->from).text);
        if (shown == MOST_SHOWN) break;
        each = each->next_successor;
    }
    hw_write_message(g->job->error, g->job->error_size, start->link->place,
                     "ports that only pass on what they get form a circle: %s%s; put a component "
                     "between them",
                     circle, name_of(g, start->link->from).text);
    return HW_BAD_INPUT;
}

/* Stops just above the limit, so that no sum can overflow. */
static uint64_t add_paths(uint64_t first, uint64_t second) {
    return first + second > HW_MAX_COUPLINGS ? HW_MAX_COUPLINGS + 1 : first + second;
}

static hw_status count_from(const graph *g, node *root) {
    for (node *top = push(NULL, root); top;) {
        top->progress = OPEN;
        node *next = top->next_successor;
        if (next == top->successors_end) {
            top->progress = COUNTED;
            top = top->previous;
        } else if (next->progress == UNSEEN) {
            top = push(top, next);
        } else if (next->progress == OPEN) {
            return fail_circle(g, next);
        } else {
            top->couplings = add_paths(top->couplings, next->couplings);
            top->taps = add_paths(top->taps, next->taps);
            top->next_successor++;
        }
    }
    return HW_OK;
}

static hw_status count_paths(const graph *g, uint64_t *couplings, uint64_t *taps) {
    for (node *each = g->nodes; each < g->nodes + g->count; each++) {
        if (each->progress == UNSEEN && count_from(g, each)) return HW_BAD_INPUT;
        if (each->link->from.passes_on) continue;
        *couplings += each->couplings;
        *taps += each->taps;
        if (*couplings + *taps <= HW_MAX_COUPLINGS) continue;
        hw_write_message(g->job->error, g->job->error_size, each->link->place,
                         "the paths from '%s' take the model past the limit of %d couplings",
                         name_of(g, each->link->from).text, HW_MAX_COUPLINGS);
        return HW_BAD_INPUT;
    }
    return HW_OK;
}

static hw_status add_tap(const graph *g, hw_terminal source, const node *last, hw_paths *paths) {
    hw_terminal recorded = last->link->from;
    if (last->delay > 0) {
        hw_write_message(g->job->error, g->job->error_size, last->link->place,
                         "cannot record '%s', which is fed through a delay; record '%s', or put "
                         "the delay on the couplings that leave it",
                         name_of(g, recorded).text, name_of(g, source).text);
        return HW_BAD_INPUT;
    }
    paths->taps[paths->tap_count++] =
        (hw_tap){source.component, recorded.component, source.port, recorded.port};
    return HW_OK;
}

static hw_status add_path(const graph *g, hw_terminal source, const node *last, hw_paths *paths) {
    hw_terminal target = last->link->to;
    if (target.component == HW_NO_ID) return add_tap(g, source, last, paths);
    if (!isfinite(last->delay)) {
        hw_write_message(g->job->error, g->job->error_size, last->link->place,
                         "the delays from '%s' to '%s' add up to infinity; shorten them",
                         name_of(g, source).text, name_of(g, target).text);
        return HW_BAD_INPUT;
    }
    paths->couplings[paths->coupling_count++] =
        (hw_coupling){source.component, target.component, source.port, target.port, last->delay};
    return HW_OK;
}

static hw_status write_from(const graph *g, node *root, hw_paths *paths) {
    for (node *top = push(NULL, root); top;) {
        if (top->next_successor < top->successors_end) {
            node *next = top->next_successor++;
            if (next->couplings || next->taps) top = push(top, next);
            continue;
        }
        if (!top->link->to.passes_on && add_path(g, root->link->from, top, paths))
            return HW_BAD_INPUT;
        top = top->previous;
    }
    return HW_OK;
}

hw_status hw_paths_find(const hw_flattening *job, hw_link_list links, bool are_signals,
                        size_t spare, hw_paths *paths) {
    graph g = {job, are_signals, hw_arena_alloc(job->scratch, links.count, sizeof(node)),
               links.count};
    if (!g.nodes) return hw_flattening_out_of_memory(job);
    arrange(&g, links.items);
    uint64_t couplings = spare, taps = 0;
    if (count_paths(&g, &couplings, &taps)) return HW_BAD_INPUT;
    *paths = (hw_paths){.couplings = hw_arena_alloc(job->arena, couplings, sizeof(hw_coupling)),
                        .coupling_count = spare,
                        .taps = hw_arena_alloc(job->arena, taps, sizeof(hw_tap))};
    if (!paths->couplings || !paths->taps) return hw_flattening_out_of_memory(job);
    for (node *each = g.nodes; each < g.nodes + g.count; each++) {
        if (!each->link->from.passes_on && write_from(&g, each, paths)) return HW_BAD_INPUT;
    }
    return HW_OK;
}
