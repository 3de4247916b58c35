/* What every way of partitioning starts from. */
#ifndef HW_RUN_PARTITION_TASK_H
#define HW_RUN_PARTITION_TASK_H

#include "run/failure.h"
#include "run/groups.h"

typedef struct {
    const hw_model *model;
    const hw_flat_model *flat;
    const hw_groups *groups;
    int ranks;
    hw_failure *failure;
} hw_partition_task;

static inline hw_id hw_task_id_count(const hw_partition_task *task) {
    return hw_description_id_count(task->model);
}

/* The first member of the component's fusion, or else the component. */
static inline hw_id hw_task_process(const hw_partition_task *task, hw_id id) {
    return hw_is_member(task->groups, id) ? task->groups->addresses[id].process : id;
}

/* Shows each coupling between two processes, by their ids. */
typedef void hw_coupling_visitor(void *user, hw_id from, hw_id to, double delay);
void hw_task_visit_couplings(const hw_partition_task *task, hw_coupling_visitor *visit, void *user);

/* Returns `has_memory`, having failed the task if it is false. */
static inline bool hw_task_has_memory(const hw_partition_task *task, bool has_memory) {
    if (!has_memory) hw_failure_note(task->failure, HW_NO_MEMORY);
    return has_memory;
}

#endif
