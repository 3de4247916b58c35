#include "run/partition/quality.h"

#include <stdlib.h>

/* At each end of a coupling between ranks, with the rollbacks that it causes. */
static const double COST_OF_A_CUT = 2;

typedef struct {
    double work;
    double penalty;
    double work_in_array;
    bool is_used;
} rank_load;

typedef struct {
    const int *owners;
    rank_load *loads;
    hw_partition_summary *summary;
} assessment;

static void count_coupling(void *user, hw_id from, hw_id to, double delay) {
    assessment *a = user;
    a->summary->couplings++;
    if (a->owners[from] == a->owners[to]) return;
    a->summary->couplings_cut++;
    a->summary->least_cut_delay = fmin(a->summary->least_cut_delay, delay);
    a->loads[a->owners[from]].penalty += COST_OF_A_CUT;
    a->loads[a->owners[to]].penalty += COST_OF_A_CUT;
}

static void penalise_surplus(assessment *a, const hw_array *array, const double *weights) {
    double total = 0;
    for (hw_id id = array->first; id < array->first + array->count; id++) {
        a->loads[a->owners[id]].work_in_array += weights[id];
        total += weights[id];
    }
    for (hw_id id = array->first; id < array->first + array->count; id++) {
        rank_load *load = &a->loads[a->owners[id]];
        load->penalty += fmax(0, load->work_in_array - total / a->summary->ranks);
        load->work_in_array = 0;
    }
}

static void summarise(const rank_load *loads, double heaviest, hw_partition_quality *quality) {
    hw_partition_summary *summary = &quality->summary;
    double total = 0, most = 0;
    for (const rank_load *load = loads; load < loads + summary->ranks; load++) {
        total += load->work;
        most = fmax(most, load->work);
        quality->busiest = fmax(quality->busiest, load->work + load->penalty);
        summary->idle_ranks += !load->is_used;
    }
    quality->fair_share = fmax(heaviest, total / summary->ranks);
    summary->balance = total > 0 ? most * summary->ranks / total : 1;
}

bool hw_partition_assess(const hw_partition_task *task, const double *weights, bool are_guesses,
                         const int *owners, hw_partition_quality *quality) {
    *quality = (hw_partition_quality){{.ranks = task->ranks, .least_cut_delay = INFINITY}};
    assessment a = {owners, calloc((size_t)task->ranks, sizeof(rank_load)), &quality->summary};
    if (!hw_task_has_memory(task, a.loads)) return false;
    double heaviest = 0;
    for (hw_id id = 0; id < hw_task_id_count(task); id++) {
        if (owners[id] == HW_NO_RANK) continue;
        a.loads[owners[id]].work += weights[id];
        a.loads[owners[id]].is_used = true;
        heaviest = fmax(heaviest, weights[id]);
    }
    hw_task_visit_couplings(task, count_coupling, &a);
    for (size_t i = 0; are_guesses && i < hw_model_array_count(task->model); i++) {
        const hw_array *array = hw_model_array(task->model, i);
        if (!array->type->build && array->count >= (uint32_t)task->ranks)
            penalise_surplus(&a, array, weights);
    }
    summarise(a.loads, heaviest, quality);
    free(a.loads);
    return true;
}
