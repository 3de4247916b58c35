#include "builder/description.h"
#include "modelfile/sections.h"
#include "modelfile/tree.h"
#include "text/number.h"

#define MOST_MATCHES 500000000
#define MOST_SAMPLE_TIMES 1e15
#define SAMPLES_EXAMPLE "{every: 0.5, of: [tank.level]}"

/* Returns the pattern, and makes it the place of the builder's errors. NULL on failure. */
static const char *pattern_at(hw_model *model, const hw_value *patterns, size_t position) {
    const hw_value *pattern = hw_tree_item(patterns, position);
    hw_model_blame(model, pattern);
    if (!hw_value_text(pattern))
        hw_model_fail(model, pattern, "expected a name such as tank.level or \"room[*].heating\"");
    return hw_model_is_sound(model) ? hw_value_text(pattern) : NULL;
}

static void read_patterns(hw_model *model, const hw_value *patterns,
                          hw_status (*record)(hw_model *, const char *)) {
    for (size_t i = 0; i < hw_tree_item_count(patterns); i++) {
        const char *pattern = pattern_at(model, patterns, i);
        if (!pattern) return;
        record(model, pattern);
    }
}

static hw_status read_samples(hw_model *model, const hw_value *written) {
    static const char *const keys[] = {"every", "of", NULL};
    const hw_value *samples = hw_tree_map(model, written, "'samples'", SAMPLES_EXAMPLE);
    if (hw_value_check_keys(model, samples, "'samples'", keys) != HW_OK || !hw_value_count(samples))
        return hw_model_status(model);
    const hw_value *interval = hw_value_get(samples, "every");
    const hw_value *patterns = hw_value_get(samples, "of");
    if (!interval || !patterns)
        return hw_model_fail(model, samples, "'samples' needs '%s', as in " SAMPLES_EXAMPLE,
                             interval ? "of" : "every");
    double every = 0;
    if (hw_value_number(model, interval, &every) != HW_OK) return hw_model_status(model);
    if (!(every > 0 && isfinite(every)))
        return hw_model_fail(model, interval, "'every' must be a time above 0");
    if (hw_tree_item_count(patterns) > 0 && !isfinite(hw_model_until(model)))
        return hw_model_fail(model, samples,
                             "samples need an end time; add 'until: T' or give --until T");
    if (hw_tree_item_count(patterns) > 0 && hw_model_until(model) / every > MOST_SAMPLE_TIMES)
        return hw_model_fail(model, interval,
                             "a sample every %s until %s is more than the limit of %s samples of a "
                             "variable; raise 'every', or end sooner",
                             hw_number_text(every).text, hw_number_text(hw_model_until(model)).text,
                             hw_number_text(MOST_SAMPLE_TIMES).text);
    for (size_t i = 0; i < hw_tree_item_count(patterns); i++) {
        const char *pattern = pattern_at(model, patterns, i);
        if (!pattern) break;
        hw_model_record_samples(model, pattern, every);
    }
    return hw_model_status(model);
}

/* A pattern is cheap to write, but each element that it matches must be wired. */
static void limit_matches(hw_model *model, const hw_value *record) {
    uint64_t matches = 0;
    for (hw_record_kind kind = HW_RECORD_EVENTS; kind <= HW_RECORD_RESULTS; kind++) {
        size_t count = 0;
        const hw_selection *selections = hw_description_selections(model, kind, &count);
        for (size_t i = 0; i < count; i++) matches += selections[i].count;
    }
    if (matches > MOST_MATCHES)
        hw_model_fail(model, record,
                      "'record' matches more than the limit of %d outputs and variables",
                      MOST_MATCHES);
}

hw_status hw_read_record(hw_model *model, const hw_value *section) {
    static const char *const keys[] = {"events", "samples", "results", NULL};
    if (!section) return hw_model_status(model);
    const hw_value *record = hw_tree_map(model, section, "'record'", "{events: [tank.overfilled]}");
    hw_value_check_keys(model, record, "'record'", keys);
    hw_model_record_nothing(model);
    read_patterns(model, hw_value_get(record, "events"), hw_model_record_events);
    const hw_value *samples = hw_value_get(record, "samples");
    for (size_t i = 0; i < hw_tree_item_count(samples); i++)
        read_samples(model, hw_tree_item(samples, i));
    read_patterns(model, hw_value_get(record, "results"), hw_model_record_results);
    if (hw_model_is_sound(model)) limit_matches(model, record);
    return hw_model_status(model);
}
