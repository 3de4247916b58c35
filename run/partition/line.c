#include "run/partition/line.h"

#include "run/partition/arrays.h"
#include "support/grow.h"

#include <stdlib.h>

/* `home` is asked as for this many ranks, so that it tells apart what it does not keep together. */
enum { POSITIONS = 1 << 30 };
enum { TIE_OF_STRANGERS = 1, TIE_OF_SIBLINGS = 2, TIE_OF_ONE_HOME = 16 };
enum { IS_COUPLED = 1, NEEDS_ANCHOR = 2 };

static void mark_ends(void *user, hw_id from, hw_id to, double delay) {
    (void)delay;
    uint8_t *marks = user;
    marks[from] = marks[to] = IS_COUPLED;
}

static bool add_station(hw_line *line, const hw_array *array, uint32_t index) {
    if (!HW_RESERVE(line->stations, line->capacity, line->count + 1)) return false;
    bool is_at_home = hw_has_home(array);
    uint64_t position =
        is_at_home ? array->type->home(hw_description_common_parameters(array), index, POSITIONS)
                   : (uint64_t)index * POSITIONS / array->count;
    line->stations[line->count++] = (hw_station){array->first + index, array->parent,
                                                 (uint32_t)(position % POSITIONS), is_at_home};
    return true;
}

static bool belongs(const hw_partition_task *task, const uint8_t *marks, const hw_array *array,
                    uint32_t index) {
    return marks[hw_task_process(task, array->first + index)] != IS_COUPLED || hw_has_home(array) ||
           (array->type->receive && array->count > 1);
}

static bool add_members(const hw_partition_task *task, uint8_t *marks, hw_line *line) {
    for (size_t i = 0; i < hw_model_array_count(task->model); i++) {
        const hw_array *array = hw_model_array(task->model, i);
        for (uint32_t j = 0; !array->type->build && j < array->count; j++) {
            if (!belongs(task, marks, array, j)) continue;
            if (!add_station(line, array, j)) return false;
            if (array->parent != HW_NO_ID) marks[array->parent] = NEEDS_ANCHOR;
        }
    }
    return true;
}

/* One coupled part joins its siblings on the line, and so ties them to the rest of the model. */
static bool add_anchors(const hw_partition_task *task, uint8_t *marks, hw_line *line) {
    for (size_t i = 0; i < hw_model_array_count(task->model); i++) {
        const hw_array *array = hw_model_array(task->model, i);
        if (array->type->build || array->parent == HW_NO_ID ||
            marks[array->parent] != NEEDS_ANCHOR || belongs(task, marks, array, 0))
            continue;
        marks[array->parent] = 0;
        if (!add_station(line, array, 0)) return false;
    }
    return true;
}

static int compare_stations(const void *first, const void *second) {
    const hw_station *a = first, *b = second;
    if (a->parent != b->parent) return a->parent < b->parent ? -1 : 1;
    if (a->position != b->position) return a->position < b->position ? -1 : 1;
    return (a->component > b->component) - (a->component < b->component);
}

bool hw_line_up(const hw_partition_task *task, hw_line *line) {
    uint8_t *marks = calloc((size_t)hw_task_id_count(task) + 1, sizeof *marks);
    if (!marks) return false;
    hw_task_visit_couplings(task, mark_ends, marks);
    bool has_memory = add_members(task, marks, line) && add_anchors(task, marks, line);
    free(marks);
    if (line->count > 0) qsort(line->stations, line->count, sizeof(hw_station), compare_stations);
    return has_memory;
}

int hw_station_tie(const hw_station *first, const hw_station *second) {
    if (first->parent != second->parent) return TIE_OF_STRANGERS;
    if (first->position != second->position) return TIE_OF_SIBLINGS;
    return first->is_at_home && second->is_at_home ? TIE_OF_ONE_HOME : TIE_OF_SIBLINGS + 1;
}
