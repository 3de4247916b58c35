/* Couplings do not show who talks by hw_send. Such components are put in a line on which likely
 * partners are close: by composite, then by `home` or by how far along its array each one is. */
#ifndef HW_RUN_PARTITION_LINE_H
#define HW_RUN_PARTITION_LINE_H

#include "run/partition/task.h"

typedef struct {
    hw_id component;
    hw_id parent;
    uint32_t position;
    bool is_at_home;
} hw_station;

/* Starts as zeros. The caller frees `stations`. */
typedef struct {
    hw_station *stations;
    size_t count;
    size_t capacity;
} hw_line;

/* Returns false without memory. */
bool hw_line_up(const hw_partition_task *task, hw_line *line);

/* The weight of the edge between two neighbours on the line. */
int hw_station_tie(const hw_station *first, const hw_station *second);

#endif
