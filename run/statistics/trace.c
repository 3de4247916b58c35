#include "run/statistics/trace.h"

#include "kernel/merge.h"
#include "run/names.h"
#include "run/statistics/perfetto.h"
#include "support/grow.h"
#include "text/csv.h"
#include "text/number.h"

#include <inttypes.h>
#include <stdlib.h>

enum { MOST_WAITING = 4096 };

static const char TABLE[] = "rollbacks.csv";
static const char EVENTS[] = "trace.json";
static const char HEADER[] = "id,parent,root,seconds,rank,cause,culprit,culprit_rank,victim,"
                             "from_time,to_time,depth,messages\n";

static const char *const CAUSES[HW_CAUSES] = {[HW_BY_STRAGGLER] = "straggler",
                                              [HW_BY_ANTI_MESSAGE] = "anti-message",
                                              [HW_BY_EARLY_EVENT] = "early state event",
                                              [HW_FOR_MEMORY] = "memory"};

void hw_trace_remove_files(hw_files *files) {
    if (hw_files_remove_if_ours(files, TABLE, HEADER))
        hw_files_remove_if_ours(files, EVENTS, HW_PERFETTO_START);
}

void hw_trace_open(hw_trace *trace, hw_files *files, const hw_model *model, int ranks) {
    trace->files = files;
    trace->model = model;
    if (hw_files_start(files, &trace->table, TABLE, HEADER) &&
        hw_files_start(files, &trace->events, EVENTS, HW_PERFETTO_START))
        hw_files_check(files, EVENTS, hw_perfetto_ranks(trace->events.stream, ranks));
    /* Even a run that is killed leaves files that the next one knows. */
    hw_files_flush_one(files, &trace->table);
    hw_files_flush_one(files, &trace->events);
}

void hw_trace_note(hw_trace *trace, hw_kernel *kernel, const hw_rollback *rollback, double origin) {
    if (!HW_RESERVE(trace->waiting, trace->capacity, trace->count + 1)) {
        hw_kernel_fail(kernel, HW_NO_MEMORY);
        return;
    }
    trace->waiting[trace->count] = *rollback;
    trace->waiting[trace->count++].wall -= origin;
    if (trace->count >= MOST_WAITING) kernel->delivery_is_wanted = true;
}

static bool is_writable(const hw_output_file *file) {
    return file->stream && !ferror(file->stream);
}

static bool write_row(FILE *stream, const hw_told_rollback *told) {
    const hw_rollback *rollback = told->rollback;
    return fprintf(stream, "%" PRIu64 ",", rollback->id) >= 0 &&
           (!rollback->parent || fprintf(stream, "%" PRIu64, rollback->parent) >= 0) &&
           fprintf(stream, ",%" PRIu64 ",%s,%d,%s,", rollback->root,
                   hw_number_text(round(rollback->wall * 1e9) / 1e9).text, rollback->rank,
                   told->cause) >= 0 &&
           hw_csv_write_text(stream, told->culprit) &&
           fprintf(stream, ",%d,", told->culprit_rank) >= 0 &&
           hw_csv_write_text(stream, told->victim) &&
           fprintf(stream, ",%s,%s,%" PRIu32 ",%" PRIu32 "\n",
                   hw_number_text(rollback->from_time).text, hw_number_text(rollback->to_time).text,
                   rollback->depth, rollback->messages) >= 0;
}

static void write_rollback(hw_trace *trace, const hw_rollback *rollback, hw_id_table owners) {
    hw_name culprit = hw_name_of(trace->model, rollback->culprit);
    hw_name victim = hw_name_of(trace->model, rollback->victim);
    hw_told_rollback told = {rollback, CAUSES[rollback->cause], culprit.text,
                             hw_id_table_at(owners, rollback->culprit), victim.text};
    if (is_writable(&trace->table))
        hw_files_check(trace->files, TABLE, write_row(trace->table.stream, &told));
    if (is_writable(&trace->events))
        hw_files_check(trace->files, EVENTS, hw_perfetto_rollback(trace->events.stream, &told));
}

static int earlier_first(const void *first, const void *second) {
    const hw_rollback *a = first, *b = second;
    if (a->wall != b->wall) return a->wall < b->wall ? -1 : 1;
    return (a->id > b->id) - (a->id < b->id);
}

typedef struct {
    hw_trace *trace;
    const hw_kernel *kernel;
    size_t taken;
} delivery;

static hw_merge_record next_waiting(void *user) {
    delivery *self = user;
    if (self->taken == self->trace->count) return (hw_merge_record){0};
    return (hw_merge_record){&self->trace->waiting[self->taken++], NULL};
}

static void write_merged(void *user, hw_merge_record record) {
    const delivery *self = user;
    write_rollback(self->trace, record.head, self->kernel->settings.owners);
}

hw_status hw_trace_deliver(hw_trace *trace, const hw_kernel *kernel) {
    if (trace->count) qsort(trace->waiting, trace->count, sizeof *trace->waiting, earlier_first);
    delivery self = {trace, kernel, 0};
    hw_merge merge = {sizeof *trace->waiting, earlier_first, next_waiting, write_merged, &self};
    hw_status status = hw_merge_ranks(&merge, kernel->settings.communicator);
    trace->count = 0;
    return status;
}

void hw_trace_write_clocks(hw_trace *trace, const hw_moment *moments, size_t count) {
    for (size_t i = 0; i < count && is_writable(&trace->events); i++)
        hw_files_check(trace->files, EVENTS, hw_perfetto_moment(trace->events.stream, &moments[i]));
}

void hw_trace_close(hw_trace *trace) {
    if (is_writable(&trace->events))
        hw_files_check(trace->files, EVENTS, hw_perfetto_end(trace->events.stream));
    hw_files_end(trace->files, &trace->table);
    hw_files_end(trace->files, &trace->events);
    free(trace->waiting);
    *trace = (hw_trace){0};
}
