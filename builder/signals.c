#include "builder/signals.h"

#include "builder/model.h"

#include <stdlib.h>

typedef struct {
    uint64_t target;
    uint32_t run;
    uint32_t position;
} feed;

typedef struct {
    const hw_flattening *job;
    feed *feeds; /* sorted by target, then as they were made */
    size_t count;
} feed_table;

static hw_terminal_text name_of(const feed_table *table, hw_terminal terminal) {
    return hw_terminal_name(table->job->model, terminal, true);
}

static hw_written_link link_of(const feed_table *table, const feed *each) {
    const hw_link_list *links = &table->job->model->connections;
    return hw_run_link(links, &links->runs[each->run], each->position);
}

static int compare_targets(const void *first, const void *second) {
    const feed *a = first, *b = second;
    return (a->target > b->target) - (a->target < b->target);
}

static int compare_feeds(const void *first, const void *second) {
    const feed *a = first, *b = second;
    if (a->target != b->target) return compare_targets(a, b);
    if (a->run != b->run) return a->run < b->run ? -1 : 1;
    return (a->position > b->position) - (a->position < b->position);
}

static int compare_connections(const void *first, const void *second) {
    const hw_coupling *a = first, *b = second;
    if (a->to != b->to) return a->to < b->to ? -1 : 1;
    return a->input - b->input;
}

static hw_status check_single_sources(const feed_table *table) {
    for (size_t i = 1; i < table->count; i++) {
        if (table->feeds[i - 1].target != table->feeds[i].target) continue;
        hw_written_link first = link_of(table, &table->feeds[i - 1]);
        hw_written_link second = link_of(table, &table->feeds[i]);
        hw_write_message(table->job->error, table->job->error_size, second.place,
                         "the signal '%s' has two sources, '%s' and '%s'; keep one, or combine "
                         "them in a component",
                         name_of(table, second.to).text, name_of(table, first.from).text,
                         name_of(table, second.from).text);
        return HW_BAD_INPUT;
    }
    return HW_OK;
}

/* The port at which the way back from an input ends. Circles have been refused before. */
static hw_terminal loose_end(const feed_table *table, hw_terminal terminal) {
    for (;;) {
        feed wanted = {.target = hw_terminal_key(terminal)};
        const feed *found =
            bsearch(&wanted, table->feeds, table->count, sizeof wanted, compare_targets);
        if (!found) return terminal;
        terminal = link_of(table, found).from;
    }
}

static hw_status fail_unconnected(const feed_table *table, hw_terminal input) {
    const hw_flattening *job = table->job;
    hw_terminal end = loose_end(table, input);
    hw_place place = hw_model_entry(job->model, end.component)->recipe->place;
    if (end.passes_on) {
        hw_write_message(job->error, job->error_size, place,
                         "the signal '%s' is not connected, but '%s' needs it; connect a signal "
                         "to it",
                         name_of(table, end).text, name_of(table, input).text);
    } else {
        hw_write_message(job->error, job->error_size, place,
                         "the signal input '%s' is not connected, and has no default; connect a "
                         "signal to it",
                         name_of(table, input).text);
    }
    return HW_BAD_INPUT;
}

static hw_status check_inputs(const feed_table *table, const hw_array *array,
                              const hw_flat_model *flat) {
    const hw_signal *inputs = array->type->signal_inputs;
    for (uint16_t port = 0; inputs && inputs[port].name; port++) {
        for (uint32_t i = 0; isnan(inputs[port].fallback) && i < array->count; i++) {
            hw_coupling wanted = {.to = array->first + i, .input = port};
            if (!bsearch(&wanted, flat->connections, flat->connection_count, sizeof wanted,
                         compare_connections))
                return fail_unconnected(table, (hw_terminal){wanted.to, port});
        }
    }
    return HW_OK;
}

static void list_feeds(feed_table *table) {
    const hw_link_list *links = &table->job->model->connections;
    for (uint32_t run = 0; run < links->run_count; run++) {
        for (uint32_t i = 0; i < links->runs[run].count; i++) {
            hw_terminal target = hw_run_link(links, &links->runs[run], i).to;
            table->feeds[table->count++] = (feed){hw_terminal_key(target), run, i};
        }
    }
    qsort(table->feeds, table->count, sizeof(feed), compare_feeds);
}

static void keep_connection(void *cursor, const hw_coupling *connection) {
    hw_coupling **next = cursor;
    *(*next)++ = *connection;
}

static hw_status list_connections(const hw_flattening *job, hw_flat_model *flat) {
    hw_paths paths = {0};
    hw_status status = hw_paths_find(job, true, job->scratch, &paths);
    if (status != HW_OK) return status;
    hw_coupling *all = hw_arena_alloc(job->arena, paths.coupling_count, sizeof *all), *next = all;
    if (!all) return hw_flattening_out_of_memory(job);
    hw_paths_visit(paths.graph, &(hw_flat_visitor){&next, .coupling = keep_connection});
    qsort(all, paths.coupling_count, sizeof *all, compare_connections);
    flat->connections = all;
    flat->connection_count = paths.coupling_count;
    return HW_OK;
}

hw_status hw_flatten_signals(const hw_flattening *job, hw_flat_model *flat) {
    feed_table table = {job,
                        hw_arena_alloc(job->scratch, job->model->connection_count, sizeof(feed))};
    if (!table.feeds) return hw_flattening_out_of_memory(job);
    list_feeds(&table);
    hw_status status = check_single_sources(&table);
    if (status == HW_OK) status = list_connections(job, flat);
    for (size_t i = 0; i < job->model->array_count && status == HW_OK; i++) {
        const hw_array *array = hw_model_array(job->model, i);
        if (!array->type->build) status = check_inputs(&table, array, flat);
    }
    return status;
}
