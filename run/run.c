/* A run's options, and what can be asked of it afterwards. */
#include "run/run.h"

#include "text/number.h"
#include "text/suggest.h"

#include <limits.h>
#include <string.h>

enum { MAX_JITTER = 1000000 };

static const char *const SYNC_NAMES[] = {"optimistic", "sequential", NULL};
static const char *const STRATEGY_NAMES[] = {"estimate", "presimulate", NULL};
static const char *const PARTITION_NAMES[] = {"block", "round-robin", NULL};

hw_run *hw_run_new(const hw_model *model, MPI_Comm communicator) {
    hw_run *run = calloc(1, sizeof *run);
    if (!run) return NULL;
    run->model = model;
    run->communicator = communicator;
    if (MPI_Comm_rank(communicator, &run->rank) != MPI_SUCCESS ||
        MPI_Comm_size(communicator, &run->ranks) != MPI_SUCCESS)
        hw_failure_note(&run->failure, HW_SYSTEM_FAILED);
    run->sync = run->ranks > 1 ? HW_SYNC_OPTIMISTIC : HW_SYNC_SEQUENTIAL;
    return run;
}

void hw_run_free(hw_run *run) {
    if (!run) return;
    hw_results_free(&run->results);
    free(run->folder);
    free(run);
}

/* Returns the word's position, or fails the run and returns 0. */
static int choose(hw_run *run, const char *option, const char *value, const char *const *words) {
    char listed[128] = "";
    for (int i = 0; words[i]; i++) {
        if (strcmp(words[i], value) == 0) return i;
        size_t used = strlen(listed);
        const char *separator = i == 0 ? "" : words[i + 1] ? ", " : " or ";
        snprintf(listed + used, sizeof listed - used, "%s%s", separator, words[i]);
    }
    hw_failure_set(&run->failure, HW_BAD_INPUT, "%s cannot be '%s'; choose %s", option, value,
                   listed);
    return 0;
}

static void set_folder(hw_run *run, const char *value) {
    if (!value[0] || strlen(value) >= PATH_MAX) {
        hw_failure_set(&run->failure, HW_BAD_INPUT, "out needs the path of a folder");
        return;
    }
    free(run->folder);
    run->folder = strdup(value);
    if (!run->folder) hw_failure_note(&run->failure, HW_NO_MEMORY);
}

static void set_sync(hw_run *run, const char *value) {
    run->sync = (hw_sync)choose(run, "sync", value, SYNC_NAMES);
    if (run->sync == HW_SYNC_SEQUENTIAL && run->ranks > 1)
        hw_failure_set(&run->failure, HW_BAD_INPUT,
                       "sync cannot be sequential on %d ranks; use one rank, or choose optimistic",
                       run->ranks);
}

static void set_strategy(hw_run *run, const char *value) {
    run->strategy = (hw_strategy)choose(run, "state-events", value, STRATEGY_NAMES);
}

static void set_partition(hw_run *run, const char *value) {
    run->partition = (hw_partition_method)choose(run, "partition", value, PARTITION_NAMES);
}

static void set_jitter(hw_run *run, const char *value) {
    double polls = -1;
    if (hw_number_parse(value, &polls) == strlen(value) && polls >= 0 && polls <= MAX_JITTER) {
        run->jitter = (unsigned)polls;
    } else {
        hw_failure_set(&run->failure, HW_BAD_INPUT,
                       "jitter cannot be '%s'; give a number from 0 to %d", value, MAX_JITTER);
    }
}

hw_status hw_run_set(hw_run *run, const char *option, const char *value) {
    static const struct {
        const char *name;
        void (*set)(hw_run *run, const char *value);
    } options[] = {{"out", set_folder},
                   {"sync", set_sync},
                   {"state-events", set_strategy},
                   {"partition", set_partition},
                   {"jitter", set_jitter}};
    if (!option || !value)
        return hw_failure_set(&run->failure, HW_BAD_INPUT, "an option needs a name and a value");
    hw_suggestion suggestion = {.word = option};
    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        hw_suggestion_offer(&suggestion, options[i].name);
        if (strcmp(options[i].name, option) != 0) continue;
        options[i].set(run, value);
        return run->failure.status;
    }
    return hw_failure_set(&run->failure, HW_BAD_INPUT,
                          "a run has no option '%s'; did you mean '%s'?", option,
                          suggestion.nearest);
}

void hw_run_on_row(hw_run *run, void (*callback)(void *user, const hw_row *row), void *user) {
    run->on_row = callback;
    run->row_user = user;
}

void hw_run_on_progress(hw_run *run, void (*callback)(void *user, const hw_progress *now),
                        void *user) {
    run->on_progress = callback;
    run->progress_user = user;
}

const char *hw_run_error(const hw_run *run) {
    return run->failure.status == HW_OK ? "" : run->failure.message;
}

double hw_run_end_time(const hw_run *run) {
    return run->end_time;
}

uint64_t hw_run_digest(const hw_run *run) {
    return run->statistics.digest;
}

double hw_run_statistic(const hw_run *run, const char *name) {
    const hw_named_number *items = run->statistics.items;
    for (size_t i = 0; i < HW_STATISTIC_COUNT && items[i].name; i++)
        if (strcmp(items[i].name, name) == 0) return items[i].value;
    return NAN;
}

const char *hw_run_sync(const hw_run *run) {
    return SYNC_NAMES[run->sync];
}

const char *hw_run_strategy(const hw_run *run) {
    return STRATEGY_NAMES[run->context.estimates ? HW_ESTIMATE : HW_PRESIMULATE];
}

size_t hw_run_result_count(const hw_run *run) {
    return run->results.count;
}

const char *hw_run_result_name(const hw_run *run, size_t position) {
    return position < run->results.count ? run->results.items[position].name : NULL;
}

double hw_run_result(const hw_run *run, const char *name) {
    return hw_results_get(&run->results, name);
}
