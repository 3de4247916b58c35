#include "cli/summary.h"

#include "cli/print.h"
#include "text/number.h"

#include <hywarp/model.h>
#include <inttypes.h>
#include <string.h>

enum { MOST_ARRAYS = 30, MOST_RESULTS = 10, WIDEST_NAME = 40 };

static int widen(int width, const char *name) {
    int columns = print_columns(name);
    return columns > width && columns <= WIDEST_NAME ? columns : width;
}

static void print_arrays(const hw_model *model) {
    size_t count = hw_model_array_count(model), shown = count < MOST_ARRAYS ? count : MOST_ARRAYS;
    int width = 0;
    for (size_t i = 0; i < shown; i++) width = widen(width, hw_model_array(model, i)->name);
    for (size_t i = 0; i < shown; i++) {
        const hw_array *array = hw_model_array(model, i);
        const hw_type *type = array->type;
        int padded = print_padded_size(array->name, width);
        if (array->single)
            print_line(stdout, "  %-*s  %s", padded, array->name, type->name);
        else
            print_line(stdout, "  %-*s  %" PRIu32 " x %s", padded, array->name, array->count,
                       type->name);
        /* The model file does not show what lies outside the simulator. */
        if (type->help && (type->pack || type->cannot_be_saved))
            print_line(stdout, "  %-*s  %s", width, "", type->help);
    }
    if (shown < count) print_line(stdout, "  and %zu more", count - shown);
}

void print_model_summary(const hw_model *model, const char *path) {
    uint64_t components = 0;
    for (size_t i = 0; i < hw_model_array_count(model); i++) {
        const hw_array *array = hw_model_array(model, i);
        if (!array->type->build) components += array->count;
    }
    size_t connections = hw_model_connection_count(model);
    print_line(stdout, "%s is valid: %s, %s%s%s", path, phrase_count(components, "component").text,
               phrase_count(hw_model_coupling_count(model), "coupling").text,
               connections ? ", " : "",
               connections ? phrase_count(connections, "signal connection").text : "");
    print_arrays(model);
    double until = hw_model_until(model);
    print_line(stdout, "It runs until %s%s, with seed %" PRIu64, isfinite(until) ? "time " : "",
               isfinite(until) ? hw_number_text(until).text : "no event is left",
               hw_model_seed(model));
}

static void print_partition(const hw_partition_summary *one) {
    double share = one->couplings ? 100.0 * (double)one->couplings_cut / (double)one->couplings : 0;
    print_line(stdout, "  %-11s  %7.2f  %13" PRIu64 "  %5.1f%%  %15s  %10d%s", one->method,
               one->balance, one->couplings_cut, share,
               one->couplings_cut ? hw_number_text(one->least_cut_delay).text : "-",
               one->idle_ranks, one->is_default ? "  (the default)" : "");
}

void print_partitions(const hw_run *run) {
    const hw_partition_summary *first = hw_run_partition(run, 0);
    if (!first) return;
    print_line(stdout, "On %s, with %s between processes:",
               phrase_count((uint64_t)first->ranks, "rank").text,
               phrase_count(first->couplings, "coupling").text);
    print_line(stdout,
               "  partition    balance  couplings cut   share  least cut delay  idle ranks");
    for (size_t i = 0; hw_run_partition(run, i); i++) print_partition(hw_run_partition(run, i));
    print_line(stdout, "Balance is the busiest rank's work over the mean. Messages that need no "
                       "coupling are not counted.");
}

/* Totals say more than the results of single elements, so they get the first places. */
static size_t choose_results(const hw_run *run, const char **chosen) {
    size_t count = 0;
    for (int of_element = 0; of_element <= 1; of_element++) {
        for (size_t i = 0; i < hw_run_result_count(run) && count < MOST_RESULTS; i++) {
            const char *name = hw_run_result_name(run, i);
            if ((strchr(name, '[') != NULL) == of_element) chosen[count++] = name;
        }
    }
    return count;
}

static void print_results(const hw_run *run) {
    const char *chosen[MOST_RESULTS];
    size_t shown = choose_results(run, chosen), count = hw_run_result_count(run);
    int width = 0;
    for (size_t i = 0; i < shown; i++) width = widen(width, chosen[i]);
    for (size_t i = 0; i < shown; i++)
        print_line(stdout, "  %-*s  %.10g", print_padded_size(chosen[i], width), chosen[i],
                   hw_run_result(run, chosen[i]));
    if (shown < count) print_line(stdout, "  and %zu more in results.json", count - shown);
}

static phrase counted(const hw_run *run, const char *statistic, const char *noun) {
    double count = hw_run_statistic(run, statistic);
    return phrase_count(count > 0 ? (uint64_t)count : 0, noun);
}

/* The name of the first table that the model writes besides the usual ones, or NULL. */
static const char *own_table(const hw_model *model) {
    for (size_t i = 0; i < hw_model_array_count(model); i++)
        if (hw_model_array(model, i)->type->table)
            return hw_model_array(model, i)->type->table->name;
    return NULL;
}

/* A deadlock is no error to the engine, and would otherwise show only in the results. */
static void print_standstill(const hw_run *run) {
    double last = hw_run_statistic(run, "last_event_time");
    if (last < hw_run_end_time(run) / 2)
        print_line(stdout, "No event after time %.10g; if more were expected, look for a deadlock",
                   last);
}

void print_run_summary(const hw_model *model, const hw_run *run, const char *folder, bool traced) {
    double events = hw_run_statistic(run, "events_committed");
    double seconds = hw_run_statistic(run, "run_seconds") + hw_run_statistic(run, "finish_seconds");
    print_line(stdout, "Ran to time %.10g on %s (%s)", hw_run_end_time(run),
               counted(run, "ranks", "rank").text, hw_run_sync(run));
    print_line(stdout, "%s in %s, %s", counted(run, "events_committed", "event").text,
               phrase_duration(seconds).text, phrase_rate(events, seconds).text);
    if (strcmp(hw_run_sync(run), "optimistic") == 0)
        print_line(stdout, "%s, %s, %s, %s", counted(run, "rollbacks", "rollback").text,
                   counted(run, "anti_messages", "anti-message").text,
                   counted(run, "early_state_events", "early state event").text,
                   phrase_efficiency(events, hw_run_statistic(run, "events_rolled_back")).text);
    if (events > 0) print_standstill(run);
    print_results(run);
    const char *table = own_table(model);
    print_line(stdout, "Files in %s: events.csv, samples.csv, %s%sresults.json, stats.json%s",
               folder, table ? table : "", table ? ".csv, " : "",
               traced ? ", rollbacks.csv, trace.json" : "");
}
