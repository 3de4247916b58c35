#include "run/partition/weights.h"

#include <stdlib.h>

/* A transition that needs a solver takes as long as about this many plain ones. */
static const double COST_OF_A_SOLVER = 8;
/* Makes a hub as heavy as its senders' share of the events. */
static const double COST_OF_AN_INPUT = 0.25;
/* Keeps every sum finite. */
static const double MOST_COST = 1e15;

static double cost_of(const hw_type *type) {
    if (type->cost > 0) return fmin(type->cost, MOST_COST);
    if (!hw_is_combined(type)) return 1;
    return COST_OF_A_SOLVER + (double)type->continuous_count + (double)type->guard_count;
}

static void add_input(void *weights, hw_id from, hw_id to, double delay) {
    (void)from;
    (void)delay;
    ((double *)weights)[to] += COST_OF_AN_INPUT;
}

static void estimate(const hw_partition_task *task, double *weights) {
    for (size_t i = 0; i < hw_model_array_count(task->model); i++) {
        const hw_array *array = hw_model_array(task->model, i);
        double cost = array->type->build ? 0 : cost_of(array->type);
        for (uint32_t j = 0; j < array->count; j++) weights[array->first + j] = cost;
    }
    hw_task_visit_couplings(task, add_input, weights);
}

static double sum_of(const double *weights, hw_id count) {
    double sum = 0;
    for (hw_id id = 0; id < count; id++) sum += weights[id];
    return sum;
}

/* The times are scaled to the estimates' sum, so that a message weighs the same against both. */
static bool measure(const hw_partition_task *task, const char *folder, double *weights) {
    hw_id count = hw_task_id_count(task);
    double estimated = sum_of(weights, count);
    if (!hw_weigh_by_statistics(task, folder, weights)) return false;
    double measured = sum_of(weights, count);
    for (hw_id id = 0; id < count; id++) weights[id] = weights[id] / measured * estimated;
    return true;
}

static void gather_fusions(const hw_partition_task *task, double *weights) {
    for (hw_id id = 0; id < hw_task_id_count(task); id++) {
        hw_id process = hw_task_process(task, id);
        if (process == id) continue;
        weights[process] += weights[id];
        weights[id] = 0;
    }
}

double *hw_weigh(const hw_partition_task *task, const char *folder) {
    double *weights = calloc((size_t)hw_task_id_count(task) + 1, sizeof *weights);
    if (!hw_task_has_memory(task, weights)) return NULL;
    estimate(task, weights);
    if (folder && !measure(task, folder, weights)) {
        free(weights);
        return NULL;
    }
    gather_fusions(task, weights);
    return weights;
}
