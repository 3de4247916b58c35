#include "cli/report/report.h"

#include "cli/folder.h"
#include "cli/print.h"
#include "cli/report/html.h"
#include "cli/report/readers.h"
#include "text/encoding.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const char PAGE[] = HW_REPORT_FILE;

typedef enum { OF_RUN, OF_SWEEP, OF_SCALING, ORIGINS } origin;

typedef struct {
    const char *file;
    const char *key; /* in the page's data */
    file_reader *read;
    origin origin;
    bool optional;
} source;

/* The small files come first, so that a fault in one shows at once. */
static const source sources[] = {
    {HW_RESULTS_FILE, "results", read_results, OF_RUN},
    {HW_STATISTICS_FILE, "stats", read_statistics, OF_RUN},
    {"samples.csv", "samples", read_samples, OF_RUN},
    {"events.csv", "events", read_events, OF_RUN},
    {"schedule.csv", "schedule", read_schedule, OF_RUN, true},
    {"rollbacks.csv", "offenders", read_rollbacks, OF_RUN, true},
    {"summary.csv", "sweepMeans", read_sweep_means, OF_SWEEP},
    {"sweep.csv", "sweepRuns", read_sweep_runs, OF_SWEEP},
    {"scaling.csv", "scaling", read_scaling, OF_SCALING},
    {NULL},
};

static bool check_folder(const char *folder, outcome *result) {
    struct stat about;
    if (stat(folder, &about) != 0)
        return fail(result, STATUS_BAD_INPUT, "%s: %s; name the --out folder of a run or sweep",
                    folder, strerror(errno));
    return S_ISDIR(about.st_mode) ||
           fail(result, STATUS_BAD_INPUT, "%s is a file; name the --out folder of a run or sweep",
                folder);
}

/* A folder may hold a run, a sweep, a scaling benchmark, or several of them. */
static bool find_origins(const char *folder, bool *present, outcome *result) {
    for (const source *one = sources; one->file; one++)
        present[one->origin] |= !path_is_absent(folder, one->file);
    return present[OF_RUN] || present[OF_SWEEP] || present[OF_SCALING] ||
           fail(result, STATUS_BAD_INPUT,
                "%s holds no file of a run or of a finished sweep, such as results.json or "
                "summary.csv; name their --out folder",
                folder);
}

/* The folder's own name, in UTF-8 whatever its bytes are. */
static json_t *title_of(const char *folder) {
    char *path = realpath(folder, NULL), unused[1];
    const char *name = path ? strrchr(path, '/') + 1 : folder;
    char *text = hw_text_decode(name, strlen(name), NULL, unused, sizeof unused);
    json_t *title = json_string(text ? text : "");
    free(text);
    free(path);
    return title;
}

/* A run writes results.json last. */
static bool is_unfinished(const char *folder, origin writer) {
    return writer == OF_RUN && path_is_absent(folder, HW_RESULTS_FILE);
}

static bool read_source(const char *folder, const source *one, json_t *data, outcome *result) {
    if (path_is_absent(folder, one->file))
        return one->optional ||
               json_array_append_new(json_object_get(data, "missing"), json_string(one->file)) ==
                   0 ||
               fail_memory(result);
    hw_output_path path = path_in(folder, one->file);
    json_t *part = one->read((input_file){path.text, is_unfinished(folder, one->origin)}, result);
    return json_object_set_new(data, one->key, part) == 0 || fail_memory(result);
}

static bool read_sources(const char *folder, json_t *data, outcome *result) {
    bool present[ORIGINS] = {false};
    if (!check_folder(folder, result) || !find_origins(folder, present, result)) return false;
    for (const source *one = sources; one->file; one++)
        if (present[one->origin] && !read_source(folder, one, data, result)) return false;
    return true;
}

static bool spare_other_page(const output_folder *folder, outcome *result) {
    hw_output_path page = path_in(folder->path, PAGE);
    struct stat about;
    bool has_content = stat(page.text, &about) == 0 && S_ISREG(about.st_mode) && about.st_size > 0;
    return !has_content || folder_has_own_report(folder) ||
           fail(result, STATUS_BAD_INPUT,
                "%s is not a report of hywarp, so it is not replaced; rename or remove it",
                page.text);
}

static bool write_page(const char *path, const json_t *data, outcome *result) {
    output_folder folder;
    if (folder_open(&folder, path, result) && spare_other_page(&folder, result)) {
        draft_file page = draft_begin(&folder, PAGE, result);
        if (page.stream && !html_write(page.stream, data)) folder_fail(&folder, PAGE, result);
        draft_finish(&folder, &page, result);
    }
    folder_close(&folder);
    return result->status == STATUS_DONE;
}

void write_report(const request *asked, outcome *result) {
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%s", asked->operand ? asked->operand : asked->out);
    for (size_t end = strlen(folder); end > 1 && folder[end - 1] == '/';) folder[--end] = '\0';
    json_t *data =
        json_pack("{so ss s[]}", "title", title_of(folder), "version", HW_VERSION, "missing");
    if (value_checked(data, result) && read_sources(folder, data, result) &&
        write_page(folder, data, result))
        print_line(stdout, "%s", path_in(folder, PAGE).text);
    json_decref(data);
}
