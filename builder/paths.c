/* One search finds circles and counts the paths, so that too many are refused before any is walked.
 * Another walks them. Both keep their own stack, since a chain may be as long as an array. */
#include "builder/paths.h"

#include "builder/model.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TOO_MANY = HW_MAX_COUPLINGS + 1, UNSEEN, OPEN, FIRST_DEPTH = 16 };

/* A link that starts at a port of a composite. Only these must be found by their source. */
typedef struct {
    hw_id component;
    uint32_t port; /* the rest of the source's key */
    uint32_t run;
    uint32_t position;
    uint32_t paths; /* that go on from here, or UNSEEN or OPEN */
} junction;

typedef struct {
    hw_written_link link;
    junction *self;       /* NULL for a link from an ordinary component */
    junction *next, *end; /* the links that start where this one ends */
    uint32_t paths;
    double delay; /* from the start of the path to the end of this link */
} step;

typedef struct hw_path_graph {
    const hw_flattening *job; /* this and the next only until all paths have been walked once */
    hw_arena *arena;
    const hw_link_list *links;
    bool are_signals;
    junction *junctions; /* sorted by source */
    size_t count;
    step *stack;
    size_t depth, capacity;
} graph;

static hw_terminal_text name_of(const graph *g, hw_terminal terminal) {
    return hw_terminal_name(g->job->model, terminal, g->are_signals);
}

static uint64_t key_of(const junction *each) {
    return (uint64_t)each->component << 32 | each->port;
}

static hw_written_link link_of(const graph *g, const junction *each) {
    return hw_run_link(g->links, &g->links->runs[each->run], each->position);
}

static int compare_sources(const void *first, const void *second) {
    const junction *a = first, *b = second;
    if (key_of(a) != key_of(b)) return key_of(a) < key_of(b) ? -1 : 1;
    if (a->run != b->run) return a->run < b->run ? -1 : 1;
    return (a->position > b->position) - (a->position < b->position);
}

static junction *first_from(const graph *g, uint64_t key) {
    size_t low = 0, high = g->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (key_of(&g->junctions[middle]) < key) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return g->junctions + low;
}

/* Only counts them while there is no table. */
static void list_junctions(graph *g) {
    g->count = 0;
    for (uint32_t run = 0; run < g->links->run_count; run++) {
        const hw_link_run *links = &g->links->runs[run];
        const hw_written_link *form = hw_run_form(g->links, links);
        if (!form->from.passes_on) continue;
        if (form->role == HW_LINK_USUAL && !hw_description_records_usual(g->job->model)) continue;
        for (uint32_t i = 0; g->junctions && i < links->count; i++) {
            hw_terminal from = hw_run_link(g->links, links, i).from;
            g->junctions[g->count + i] =
                (junction){from.component, (uint32_t)hw_terminal_key(from), run, i, UNSEEN};
        }
        g->count += links->count;
    }
}

/* An output that several patterns name is recorded once. */
static void drop_repeated_recordings(graph *g) {
    size_t kept = 0;
    uint64_t last_recorded = UINT64_MAX;
    for (const junction *each = g->junctions; each < g->junctions + g->count; each++) {
        if (link_of(g, each).role != HW_LINK_PASSES) {
            if (key_of(each) == last_recorded) continue;
            last_recorded = key_of(each);
        }
        g->junctions[kept++] = *each;
    }
    g->count = kept;
}

static bool arrange(graph *g) {
    list_junctions(g);
    g->junctions = hw_arena_alloc(g->arena, g->count, sizeof *g->junctions);
    if (!g->junctions) return false;
    list_junctions(g);
    qsort(g->junctions, g->count, sizeof *g->junctions, compare_sources);
    drop_repeated_recordings(g);
    return true;
}

static hw_status deepen(graph *g) {
    size_t capacity = g->capacity ? 2 * g->capacity : FIRST_DEPTH;
    step *stack = hw_arena_alloc(g->arena, capacity, sizeof *stack);
    if (!stack) return hw_flattening_out_of_memory(g->job);
    if (g->depth) memcpy(stack, g->stack, g->depth * sizeof *stack);
    g->stack = stack;
    g->capacity = capacity;
    return HW_OK;
}

static hw_status push(graph *g, hw_written_link link, junction *self) {
    if (g->depth == g->capacity && deepen(g)) return HW_NO_MEMORY;
    double before = g->depth ? g->stack[g->depth - 1].delay : 0;
    step *top = &g->stack[g->depth++];
    *top = (step){link, self, .paths = !link.to.passes_on, .delay = before + link.delay};
    if (!link.to.passes_on) return HW_OK;
    top->next = first_from(g, hw_terminal_key(link.to));
    top->end = first_from(g, hw_terminal_key(link.to) + 1);
    return HW_OK;
}

static hw_status fail_circle(const graph *g, const junction *again) {
    enum { MOST_SHOWN = 8 };
    char circle[HW_ERROR_SIZE / 2] = "";
    const step *start = g->stack;
    while (start->self != again) start++;
    for (int shown = 0; shown <= MOST_SHOWN && start + shown < g->stack + g->depth; shown++) {
        size_t used = strlen(circle);
        snprintf(circle + used, sizeof circle - used, "%s -> ",
                 shown == MOST_SHOWN ? "..." : name_of(g, start[shown].link.from).text);
    }
    hw_write_message(g->job->error, g->job->error_size, start->link.place,
                     "ports that only pass on what they get form a circle: %s%s; put a component "
                     "between them",
                     circle, name_of(g, start->link.from).text);
    return HW_BAD_INPUT;
}

/* Stops just above the limit, so that no sum can overflow. */
static uint32_t add_paths(uint32_t first, uint32_t second) {
    return first + second > TOO_MANY ? TOO_MANY : first + second;
}

/* Leaves the number in the first step of the stack. */
static hw_status count_from(graph *g, hw_written_link link, junction *self) {
    hw_status status = push(g, link, self);
    while (status == HW_OK && g->depth > 0) {
        step *top = &g->stack[g->depth - 1];
        if (top->self) top->self->paths = OPEN;
        if (top->next == top->end) {
            if (top->self) top->self->paths = top->paths;
            g->depth--;
        } else if (top->next->paths == UNSEEN) {
            status = push(g, link_of(g, top->next), top->next);
        } else if (top->next->paths == OPEN) {
            status = fail_circle(g, top->next);
        } else {
            top->paths = add_paths(top->paths, top->next++->paths);
        }
    }
    return status;
}

static hw_status count_run(graph *g, const hw_link_run *run, uint32_t *total) {
    for (uint32_t i = 0; i < run->count; i++) {
        hw_written_link link = hw_run_link(g->links, run, i);
        hw_status status = count_from(g, link, NULL);
        if (status != HW_OK) return status;
        *total = add_paths(*total, g->stack[0].paths);
        if (*total < TOO_MANY) continue;
        hw_write_message(g->job->error, g->job->error_size, link.place,
                         "the paths from '%s' take the model past the limit of %d couplings",
                         name_of(g, link.from).text, HW_MAX_COUPLINGS);
        return HW_BAD_INPUT;
    }
    return HW_OK;
}

static hw_status count_paths(graph *g) {
    const hw_link_list *links = g->links;
    hw_status status = HW_OK;
    uint32_t total = 0;
    for (size_t i = 0; i < links->run_count && status == HW_OK; i++)
        if (!hw_run_form(links, &links->runs[i])->from.passes_on)
            status = count_run(g, &links->runs[i], &total);
    /* A circle is refused even if nothing leads into it. */
    for (junction *each = g->junctions; each < g->junctions + g->count && status == HW_OK; each++)
        if (each->paths == UNSEEN) status = count_from(g, link_of(g, each), each);
    return status;
}

static hw_status show_tap(const graph *g, hw_terminal source, const step *last,
                          const hw_flat_visitor *visitor) {
    hw_terminal recorded = last->link.from;
    if (last->delay > 0) {
        hw_write_message(g->job->error, g->job->error_size, last->link.place,
                         "cannot record '%s', which is fed through a delay; record '%s', or put "
                         "the delay on the couplings that leave it",
                         name_of(g, recorded).text, name_of(g, source).text);
        return HW_BAD_INPUT;
    }
    hw_tap tap = {source.component, recorded.component, source.port, recorded.port};
    if (visitor->tap) visitor->tap(visitor->user, &tap);
    return HW_OK;
}

static hw_status show_path(const graph *g, hw_terminal source, const step *last,
                           const hw_flat_visitor *visitor) {
    hw_terminal target = last->link.to;
    if (last->link.role != HW_LINK_PASSES) return show_tap(g, source, last, visitor);
    if (!isfinite(last->delay)) {
        hw_write_message(g->job->error, g->job->error_size, last->link.place,
                         "the delays from '%s' to '%s' add up to infinity; shorten them",
                         name_of(g, source).text, name_of(g, target).text);
        return HW_BAD_INPUT;
    }
    hw_coupling coupling = {source.component, target.component, source.port, target.port,
                            last->delay};
    if (visitor->coupling) visitor->coupling(visitor->user, &coupling);
    return HW_OK;
}

static hw_status walk_from(graph *g, hw_written_link link, const hw_flat_visitor *visitor) {
    hw_status status = push(g, link, NULL);
    while (status == HW_OK && g->depth > 0) {
        step *top = &g->stack[g->depth - 1];
        if (top->next != top->end) {
            junction *next = top->next++;
            if (next->paths) status = push(g, link_of(g, next), next);
            continue;
        }
        if (!top->link.to.passes_on) status = show_path(g, link.from, top, visitor);
        g->depth--;
    }
    return status;
}

static hw_status walk(graph *g, const hw_flat_visitor *visitor) {
    hw_status status = HW_OK;
    for (size_t at = 0; at < g->links->run_count; at++) {
        const hw_link_run *run = &g->links->runs[at];
        if (hw_run_form(g->links, run)->from.passes_on) continue;
        for (uint32_t i = 0; i < run->count && status == HW_OK; i++)
            if (!visitor->wants || visitor->wants(visitor->user, run->from + i * run->from_step))
                status = walk_from(g, hw_run_link(g->links, run, i), visitor);
    }
    return status;
}

static void count_coupling(void *paths, const hw_coupling *coupling) {
    (void)coupling;
    ((hw_paths *)paths)->coupling_count++;
}

static void count_tap(void *paths, const hw_tap *tap) {
    (void)tap;
    ((hw_paths *)paths)->tap_count++;
}

hw_status hw_paths_find(const hw_flattening *job, bool are_signals, hw_arena *arena,
                        hw_paths *paths) {
    graph *g = hw_arena_alloc(arena, 1, sizeof *g);
    if (!g) return hw_flattening_out_of_memory(job);
    *g = (graph){job, arena, are_signals ? &job->model->connections : &job->model->couplings,
                 are_signals};
    *paths = (hw_paths){g};
    hw_status status = arrange(g) ? count_paths(g) : hw_flattening_out_of_memory(job);
    if (status == HW_OK)
        status = walk(g, &(hw_flat_visitor){paths, NULL, count_coupling, count_tap});
    g->job = NULL;
    return status;
}

/* It cannot fail: the first walk has met every fault, and has left the stack deep enough. */
void hw_paths_visit(graph *g, const hw_flat_visitor *visitor) {
    (void)walk(g, visitor);
}
