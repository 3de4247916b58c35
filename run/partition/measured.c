/* Weights from the stats.json of an earlier run. */
#include "builder/name_index.h"
#include "run/files.h"
#include "run/partition/weights.h"
#include "run/statistics/types.h"
#include "text/excerpt.h"
#include "text/file.h"

#include <jansson.h>
#include <stdlib.h>
#include <sys/stat.h>

static const double MOST_FIGURE = 1e30;

/* Of one type. */
typedef struct {
    double components; /* 0 if the run did not have it */
    double events;
    double seconds; /* without the work that was undone */
} usage;

typedef struct {
    const hw_partition_task *task;
    hw_output_path path;
    hw_arena arena;
    hw_type_list types;
    hw_name_index numbers;
    usage *usages;
} reader;

static bool refuse(reader *in, const char *cause, const char *type) {
    hw_failure_set(in->task->failure, HW_BAD_INPUT,
                   "%s: %s%s%s%s; weights come from the output folder of a run of this model",
                   in->path.text, cause, type ? " '" : "", type ? hw_excerpt(type).text : "",
                   type ? "'" : "");
    return false;
}

static json_t *load(reader *in, const char *folder) {
    struct stat status;
    bool is_file = stat(folder, &status) == 0 && !S_ISDIR(status.st_mode);
    snprintf(in->path.text, sizeof in->path.text, "%s%s", folder,
             is_file ? "" : "/" HW_STATISTICS_FILE);
    char cause[256];
    size_t length = 0;
    char *text = hw_text_read_file(in->path.text, &length, cause, sizeof cause);
    if (!text) {
        refuse(in, cause, NULL);
        return NULL;
    }
    json_error_t error;
    json_t *root = json_loadb(text, length, JSON_DECODE_INT_AS_REAL, &error);
    free(text);
    if (!root)
        hw_failure_set(in->task->failure, HW_BAD_INPUT, "%s:%d: this is not JSON: %s",
                       in->path.text, error.line, error.text);
    return root;
}

static bool list_types(reader *in) {
    in->types.is_itemised = true;
    if (!hw_type_list_make(&in->types, in->task->model, in->task->groups, &in->arena)) return false;
    for (uint32_t i = 0; i < in->types.count; i++) {
        const char *name = in->types.entries[i].name;
        if (name && !hw_name_index_put(&in->numbers, &in->arena, name, i)) return false;
    }
    in->usages = hw_arena_alloc(&in->arena, in->types.count, sizeof *in->usages);
    return in->usages != NULL;
}

static bool get_figure(const json_t *entry, const char *key, double *figure) {
    const json_t *value = json_object_get(entry, key);
    *figure = json_number_value(value);
    return json_is_number(value) && *figure >= 0 && *figure <= MOST_FIGURE;
}

static bool read_entry(reader *in, const json_t *entry) {
    const char *name = json_string_value(json_object_get(entry, "type"));
    if (!name) return refuse(in, "an entry of per_type has no type", NULL);
    usage found;
    double undone = 0;
    if (!get_figure(entry, "components", &found.components) || found.components < 1 ||
        !get_figure(entry, "events_committed", &found.events) ||
        !get_figure(entry, "events_rolled_back", &undone) ||
        !get_figure(entry, "executing_seconds", &found.seconds))
        return refuse(in,
                      "components, events_committed, events_rolled_back or executing_seconds is "
                      "missing or out of range for the type",
                      name);
    if (undone > 0) found.seconds *= found.events / (found.events + undone);
    size_t number = 0;
    if (!hw_name_index_find(&in->numbers, name, &number)) return true;
    if (in->usages[number].components > 0) return refuse(in, "there are two entries for", name);
    in->usages[number] = found;
    return true;
}

static bool read_entries(reader *in, const json_t *root) {
    const json_t *entries = json_object_get(root, "per_type");
    if (!json_is_array(entries)) return refuse(in, "there is no list per_type", NULL);
    for (size_t i = 0; i < json_array_size(entries); i++)
        if (!read_entry(in, json_array_get(entries, i))) return false;
    return true;
}

/* Only a sample of the events is timed, so a type may have events and no time. */
static void fill_in_times(reader *in) {
    usage timed = {0};
    for (const usage *one = in->usages; one < in->usages + in->types.count; one++) {
        timed.seconds += one->seconds;
        if (one->seconds > 0) timed.events += one->events;
    }
    double per_event = timed.events >= 1 ? timed.seconds / timed.events : 1;
    for (usage *one = in->usages; one < in->usages + in->types.count; one++)
        if (one->seconds == 0) one->seconds = one->events * per_event;
}

static bool share_out(reader *in, double *seconds) {
    const hw_model *model = in->task->model;
    bool has_work = false;
    for (size_t i = 0; i < hw_model_array_count(model); i++) {
        const hw_array *array = hw_model_array(model, i);
        for (hw_id id = array->first; !array->type->build && id < array->first + array->count;
             id++) {
            uint32_t number = hw_type_number(&in->types, id);
            const usage *used = &in->usages[number];
            if (used->components == 0)
                return refuse(in, "that run had nothing of the type",
                              in->types.entries[number].name);
            seconds[id] = used->seconds / used->components;
            has_work |= seconds[id] > 0;
        }
    }
    return has_work || refuse(in, "that run had no events", NULL);
}

bool hw_weigh_by_statistics(const hw_partition_task *task, const char *folder, double *seconds) {
    reader in = {task};
    json_t *root = load(&in, folder);
    bool sound = root && hw_task_has_memory(task, list_types(&in)) && read_entries(&in, root);
    if (sound) fill_in_times(&in);
    sound = sound && share_out(&in, seconds);
    json_decref(root);
    hw_arena_free(&in.arena);
    return sound;
}
