#include "run/partition/task.h"

void hw_task_visit_couplings(const hw_partition_task *task, hw_coupling_visitor *visit,
                             void *user) {
    for (size_t i = 0; i < task->flat->coupling_count; i++) {
        const hw_coupling *coupling = &task->flat->couplings[i];
        hw_id from = hw_task_process(task, coupling->from);
        hw_id to = hw_task_process(task, coupling->to);
        if (from != to) visit(user, from, to, coupling->delay);
    }
}
