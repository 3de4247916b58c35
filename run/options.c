#include "run/options.h"

#include "text/duration.h"
#include "text/size.h"
#include "text/suggest.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_COUNT = 1000000 };

static const char *const SYNC_NAMES[] = {"optimistic", "conservative", "sequential", NULL};
static const char *const STRATEGY_NAMES[] = {"estimate", "presimulate", NULL};
static const char *const CANCELLATION_NAMES[] = {"aggressive", "lazy", NULL};
static const char *const SWITCH_NAMES[] = {"off", "on", NULL};

typedef struct {
    const char *name;
    const char *value;
    hw_failure *failure;
} setting;

static void refuse(setting given, const char *advice) {
    hw_failure_set(given.failure, HW_BAD_INPUT, "%s cannot be '%s'; %s", given.name, given.value,
                   advice);
}

/* Returns the word's position, or fails and returns 0. */
static int choose(setting given, const char *const *words) {
    char advice[256] = "choose ";
    for (int i = 0; words[i]; i++) {
        if (strcmp(words[i], given.value) == 0) return i;
        size_t used = strlen(advice);
        const char *separator = i == 0 ? "" : words[i + 1] ? ", " : " or ";
        snprintf(advice + used, sizeof advice - used, "%s%s", separator, words[i]);
    }
    refuse(given, advice);
    return 0;
}

/* NaN for what is no finite number. */
static double number_in(const char *text) {
    double number = NAN;
    return hw_number_parse(text, &number) == strlen(text) && isfinite(number) ? number : NAN;
}

static uint32_t count_or_adaptive(setting given) {
    double count = number_in(given.value);
    if (count >= 1 && count <= MAX_COUNT && count == floor(count)) return (uint32_t)count;
    if (strcmp(given.value, "adaptive") != 0)
        refuse(given, "give adaptive, or a whole number of events from 1 to 1000000");
    return 0;
}

static void set_path(char **path, setting given, const char *kind) {
    if (!given.value[0] || strlen(given.value) >= PATH_MAX) {
        hw_failure_set(given.failure, HW_BAD_INPUT, "%s needs the path of a %s", given.name, kind);
        return;
    }
    free(*path);
    *path = strdup(given.value);
    if (!*path) hw_failure_note(given.failure, HW_NO_MEMORY);
}

static void set_folder(hw_options *options, setting given) {
    set_path(&options->folder, given, "folder");
}

static void set_resumed_folder(hw_options *options, setting given) {
    set_path(&options->resumed_folder, given, "folder");
}

static void set_checkpoint_interval(hw_options *options, setting given) {
    options->checkpoint_interval = number_in(given.value);
    if (!(options->checkpoint_interval > 0)) refuse(given, "give a span of model time above 0");
}

static void set_wall_limit(hw_options *options, setting given) {
    options->wall_limit = hw_duration_parse(given.value);
    if (!(options->wall_limit > 0))
        refuse(given, "give seconds above 0, or a span such as 90m, 2h or 1:30:00");
}

static void set_sync(hw_options *options, setting given) {
    options->policy.sync = (hw_sync)choose(given, SYNC_NAMES);
    options->partition.needs_lookahead = options->policy.sync == HW_SYNC_CONSERVATIVE;
    if (options->policy.sync == HW_SYNC_SEQUENTIAL && options->ranks > 1)
        hw_failure_set(given.failure, HW_BAD_INPUT,
                       "sync cannot be sequential on %d ranks; use one rank, or choose optimistic",
                       options->ranks);
}

static void set_strategy(hw_options *options, setting given) {
    options->strategy = (hw_strategy)choose(given, STRATEGY_NAMES);
}

static void set_estimator(hw_options *options, setting given) {
    options->estimator = hw_estimators[choose(given, hw_estimator_names)];
}

static void set_sampling_interval(hw_options *options, setting given) {
    double interval = number_in(given.value);
    options->has_sampling_interval = true;
    options->sampling_interval = interval > 0 ? interval : 0;
    if (!(interval > 0) && strcmp(given.value, "adaptive") != 0)
        refuse(given, "give adaptive, or a span of model time above 0");
}

static void set_cancellation(hw_options *options, setting given) {
    options->policy.cancellation = (hw_cancellation)choose(given, CANCELLATION_NAMES);
}

static void set_gvt(hw_options *options, setting given) {
    options->policy.gvt = hw_gvt_algorithms[choose(given, hw_gvt_names)];
}

static void set_gvt_period(hw_options *options, setting given) {
    options->policy.gvt_period = count_or_adaptive(given);
}

static void set_state_saving(hw_options *options, setting given) {
    options->policy.save_interval = count_or_adaptive(given);
}

static void set_window(hw_options *options, setting given) {
    double width = strcmp(given.value, "unbounded") == 0 ? INFINITY : number_in(given.value);
    options->policy.window = width > 0 ? width : 0;
    if (!(width > 0) && strcmp(given.value, "adaptive") != 0)
        refuse(given, "give adaptive, unbounded, or a span of model time above 0");
}

static void set_partition(hw_options *options, setting given) {
    hw_placement method = HW_PLACE_AUTO;
    while (method < HW_PLACE_FILE && strcmp(given.value, hw_placement_name(method)) != 0) method++;
    options->partition.method = method;
    if (method == HW_PLACE_FILE) set_path(&options->partition.file, given, "file");
}

static void set_weights(hw_options *options, setting given) {
    set_path(&options->partition.weights, given, "folder");
}

static void set_saved_partition(hw_options *options, setting given) {
    set_path(&options->partition.saved_to, given, "file");
}

static void set_ranks(hw_options *options, setting given) {
    double count = number_in(given.value);
    if (count >= 1 && count <= HW_MAX_SURVEYED_RANKS && count == floor(count)) {
        options->partition.surveyed_ranks = (int)count;
    } else {
        refuse(given, "give a whole number from 1 to 10000000");
    }
}

static size_t size_in(setting given) {
    size_t bytes = hw_size_parse(given.value);
    if (bytes == 0) refuse(given, "give a size with its unit, such as 256M or 1.5G");
    return bytes;
}

static void set_memory_limit(hw_options *options, setting given) {
    options->policy.memory_limit = options->partition.memory_limit = size_in(given);
}

static void set_speculation_limit(hw_options *options, setting given) {
    options->policy.speculation_limit = size_in(given);
}

static void set_trace(hw_options *options, setting given) {
    options->traces = choose(given, SWITCH_NAMES);
}

static void set_check(hw_options *options, setting given) {
    options->checks_rollback = choose(given, SWITCH_NAMES);
}

static void set_jitter(hw_options *options, setting given) {
    double polls = number_in(given.value);
    if (polls >= 0 && polls <= MAX_COUNT) {
        options->policy.jitter = (unsigned)polls;
    } else {
        refuse(given, "give a number from 0 to 1000000");
    }
}

static const struct {
    const char *name;
    void (*set)(hw_options *options, setting given);
} SETTERS[] = {
    {"out", set_folder},
    {"sync", set_sync},
    {"state-events", set_strategy},
    {"estimator", set_estimator},
    {"sampling-interval", set_sampling_interval},
    {"cancellation", set_cancellation},
    {"gvt", set_gvt},
    {"gvt-period", set_gvt_period},
    {"state-saving", set_state_saving},
    {"window", set_window},
    {"partition", set_partition},
    {"weights", set_weights},
    {"save-partition", set_saved_partition},
    {"ranks", set_ranks},
    {"memory-limit", set_memory_limit},
    {"speculation-limit", set_speculation_limit},
    {"trace", set_trace},
    {"check-rollback", set_check},
    {"checkpoint-every", set_checkpoint_interval},
    {"wall-limit", set_wall_limit},
    {"resume", set_resumed_folder},
    {"jitter", set_jitter},
};

hw_options hw_default_options(int ranks) {
    return (hw_options){.ranks = ranks,
                        .policy = {.sync = ranks > 1 ? HW_SYNC_OPTIMISTIC : HW_SYNC_SEQUENTIAL,
                                   .gvt = &hw_gvt_async}};
}

void hw_options_set(hw_options *options, const char *name, const char *value, hw_failure *failure) {
    if (!name || !value) {
        hw_failure_set(failure, HW_BAD_INPUT, "an option needs a name and a value");
        return;
    }
    hw_suggestion suggestion = {.word = name};
    for (size_t i = 0; i < sizeof SETTERS / sizeof *SETTERS; i++) {
        hw_suggestion_offer(&suggestion, SETTERS[i].name);
        if (strcmp(SETTERS[i].name, name) != 0) continue;
        SETTERS[i].set(options, (setting){name, value, failure});
        return;
    }
    hw_failure_set(failure, HW_BAD_INPUT, "a run has no option '%s'; did you mean '%s'?", name,
                   suggestion.nearest);
}

void hw_options_free(hw_options *options) {
    free(options->folder);
    free(options->resumed_folder);
    free(options->partition.file);
    free(options->partition.weights);
    free(options->partition.saved_to);
}

const char *hw_sync_name(hw_sync sync) {
    return SYNC_NAMES[sync];
}

static hw_number_buffer word(const char *text) {
    hw_number_buffer copy;
    snprintf(copy.text, sizeof copy.text, "%s", text);
    return copy;
}

static hw_number_buffer amount(double number) {
    if (number == 0) return word("adaptive");
    return number == INFINITY ? word("unbounded") : hw_number_text(number);
}

const char *hw_gvt_name(const hw_gvt_algorithm *algorithm) {
    size_t position = 0;
    while (hw_gvt_algorithms[position] != algorithm) position++;
    return hw_gvt_names[position];
}

static const char *estimator_name(const hw_estimator *chosen) {
    size_t position = 0;
    while (hw_estimators[position] != (chosen ? chosen : &hw_estimator_linear)) position++;
    return hw_estimator_names[position];
}

hw_mechanism hw_options_mechanism(const hw_options *options, size_t position) {
    const hw_policy *policy = &options->policy;
    hw_strategy strategy = hw_options_estimate(options) ? HW_ESTIMATE : HW_PRESIMULATE;
    const hw_mechanism all[] = {
        {"sync", word(SYNC_NAMES[policy->sync])},
        {"state_events", word(STRATEGY_NAMES[strategy])},
        {"cancellation", word(CANCELLATION_NAMES[policy->cancellation])},
        {"gvt", word(hw_gvt_name(policy->gvt))},
        {"gvt_period", amount(policy->gvt_period)},
        {"state_saving", amount(policy->save_interval)},
        {"window", amount(policy->window)},
        {"estimator", word(estimator_name(options->estimator))},
        {"sampling_interval",
         options->has_sampling_interval ? amount(options->sampling_interval) : word("model")},
        {"partition", word(hw_placement_name(options->partition.method))},
    };
    return position < sizeof all / sizeof *all ? all[position] : (hw_mechanism){NULL};
}
