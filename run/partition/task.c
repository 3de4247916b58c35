#include "run/partition/task.h"

typedef struct {
    const hw_partition_task *task;
    hw_coupling_visitor *visit;
    void *user;
} walk;

static void show(void *user, const hw_coupling *coupling) {
    const walk *w = user;
    hw_id from = hw_task_process(w->task, coupling->from);
    hw_id to = hw_task_process(w->task, coupling->to);
    if (from != to) w->visit(w->user, from, to, coupling->delay);
}

void hw_task_visit_couplings(const hw_partition_task *task, hw_coupling_visitor *visit,
                             void *user) {
    walk w = {task, visit, user};
    hw_flat_visit(task->flat, &(hw_flat_visitor){.user = &w, .coupling = show});
}
