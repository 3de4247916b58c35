/* Writing a partition file. */
#include "run/partition/file.h"
#include "text/csv.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

static bool write_run(FILE *stream, const hw_array *array, uint32_t first, uint32_t last,
                      int rank) {
    char pattern[1024];
    if (array->single) {
        snprintf(pattern, sizeof pattern, "%s", array->name);
    } else if (first == last) {
        snprintf(pattern, sizeof pattern, "%s[%" PRIu32 "]", array->name, first);
    } else {
        snprintf(pattern, sizeof pattern, "%s[%" PRIu32 "..%" PRIu32 "]", array->name, first, last);
    }
    return hw_csv_write_text(stream, pattern) && fprintf(stream, ",%d\n", rank) >= 0;
}

static bool write_array(FILE *stream, const hw_array *array, const int *owners) {
    for (uint32_t first = 0, last = 0; last < array->count; last++) {
        if (last + 1 < array->count && owners[last + 1] == owners[last]) continue;
        if (!write_run(stream, array, first, last, owners[last])) return false;
        first = last + 1;
    }
    return true;
}

bool hw_partition_write(const hw_partition_task *task, const char *path, const int *owners) {
    FILE *stream = fopen(path, "w");
    bool sound = stream && fputs("component,rank\n", stream) != EOF;
    for (size_t i = 0; sound && i < hw_model_array_count(task->model); i++) {
        const hw_array *array = hw_model_array(task->model, i);
        sound = array->type->build || write_array(stream, array, &owners[array->first]);
    }
    if (stream && fclose(stream) != 0) sound = false;
    if (!sound)
        hw_failure_set(task->failure, HW_SYSTEM_FAILED, "cannot write %s: %s", path,
                       strerror(errno));
    return sound;
}
