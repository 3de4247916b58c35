/* Writing stats.json. */
#include "text/json.h"
#include "run/statistics/figures.h"
#include "run/statistics/statistics.h"

#include <inttypes.h>

static bool put(FILE *stream, const char *text) {
    return fputs(text, stream) != EOF;
}

static bool write_mechanisms(FILE *stream, const hw_options *options) {
    for (size_t i = 0;; i++) {
        hw_mechanism one = hw_options_mechanism(options, i);
        if (!one.name) return true;
        if (fprintf(stream, ",\n  \"%s\": ", one.name) < 0 ||
            !hw_json_write_text(stream, one.value.text))
            return false;
    }
}

static bool write_list(FILE *stream, const double *numbers, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!put(stream, i ? ", " : "[") || !hw_json_write_number(stream, numbers[i])) return false;
    return put(stream, "]");
}

static bool write_key(FILE *stream, int indent, const char *name) {
    return fprintf(stream, ",\n%*s\"%s\": ", indent, "", name) >= 0;
}

static bool write_seconds(FILE *stream, const hw_counts *counts) {
    for (int i = 0; i < HW_ACTIVITIES; i++)
        if (fprintf(stream, "%s\"%s\": ", i ? ", " : "{", hw_activity_names[i]) < 0 ||
            !hw_json_write_number(stream, counts->of[HW_COUNT_SECONDS + i]))
            return false;
    return put(stream, "}");
}

/* Continues a map that has a key already. */
static bool write_figures(FILE *stream, const hw_counts *counts, unsigned scopes, int indent) {
    for (const hw_figure *figure = hw_figures; figure->name; figure++)
        if (figure->scopes & scopes &&
            !(write_key(stream, indent, figure->name) &&
              hw_json_write_number(stream, hw_figure_value(figure, counts))))
            return false;
    return write_key(stream, indent, "rollback_depths") &&
           write_list(stream, &counts->of[HW_COUNT_DEPTHS], HW_DEPTH_BINS) &&
           (scopes == HW_OF_TYPE ||
            (write_key(stream, indent, "seconds") && write_seconds(stream, counts)));
}

static bool write_ranks(FILE *stream, const hw_details *details) {
    for (size_t i = 0; i < details->rank_count; i++)
        if (fprintf(stream, "%s\n    {\"rank\": %zu", i ? "," : "", i) < 0 ||
            !write_figures(stream, &details->per_rank[i], HW_OF_RANK, 5) || !put(stream, "}"))
            return false;
    return true;
}

static bool write_types(FILE *stream, const hw_details *details, const hw_type_list *types) {
    const char *separator = "";
    for (size_t i = 0; details->per_type && i < types->count; i++) {
        if (details->per_type[i].of[HW_COUNT_COMPONENTS] == 0) continue;
        if (fprintf(stream, "%s\n    {\"type\": ", separator) < 0 ||
            !hw_json_write_text(stream, types->entries[i].name) ||
            !write_figures(stream, &details->per_type[i], HW_OF_TYPE, 5) || !put(stream, "}"))
            return false;
        separator = ",";
    }
    return true;
}

static bool write_blame(FILE *stream, const hw_blame *blame, const hw_type_list *types) {
    for (size_t i = 0; i < blame->count; i++) {
        const hw_blame_pair *pair = &blame->pairs[i];
        if (fprintf(stream, "%s\n    {\"culprit\": ", i ? "," : "") < 0 ||
            !hw_json_write_text(stream, types->entries[pair->culprit].name) ||
            !put(stream, ", \"victim\": ") ||
            !hw_json_write_text(stream, types->entries[pair->victim].name) ||
            fprintf(stream, ", \"rollbacks\": %" PRIu64 ", \"events_rolled_back\": %" PRIu64 "}",
                    pair->rollbacks, pair->events) < 0)
            return false;
    }
    return true;
}

static bool write_columns(FILE *stream) {
    for (size_t i = 0; hw_moment_columns[i]; i++)
        if (fprintf(stream, "%s\"%s\"", i ? ", " : "", hw_moment_columns[i]) < 0) return false;
    for (int i = 0; i < HW_ACTIVITIES; i++)
        if (fprintf(stream, ", \"%s_seconds\"", hw_activity_names[i]) < 0) return false;
    return true;
}

static bool write_moments(FILE *stream, const hw_details *details) {
    for (size_t i = 0; i < details->moment_count; i++)
        if (!put(stream, i ? ",\n      " : "\n      ") ||
            !write_list(stream, details->moments[i].of, HW_MOMENT_COLUMNS))
            return false;
    return true;
}

static bool write_details(FILE *stream, const hw_details *details, const hw_type_list *types) {
    return put(stream, ",\n  \"per_rank\": [") && write_ranks(stream, details) &&
           put(stream, "\n  ],\n  \"per_type\": [") && write_types(stream, details, types) &&
           put(stream, "\n  ],\n  \"who_rolls_back_whom\": [") &&
           write_blame(stream, &details->blame, types) &&
           put(stream, "\n  ],\n  \"timeline\": {\n    \"columns\": [") && write_columns(stream) &&
           put(stream, "],\n    \"rows\": [") && write_moments(stream, details) &&
           put(stream, "\n    ]\n  }");
}

void hw_statistics_write(const hw_statistics *statistics, const hw_options *options,
                         hw_files *files) {
    hw_output_file file = {0};
    const char *start = "{\n  \"version\": \"" HW_VERSION "\"";
    if (files->folder && hw_files_start(files, &file, HW_STATISTICS_FILE, start))
        hw_files_check(files, file.name,
                       write_mechanisms(file.stream, options) &&
                           write_figures(file.stream, &statistics->whole, statistics->scopes, 2) &&
                           write_details(file.stream, &statistics->details, statistics->types) &&
                           put(file.stream, "\n}\n"));
    hw_files_end(files, &file);
}
