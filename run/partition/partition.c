#include "run/partition/partition.h"

#include "run/partition/arrays.h"
#include "run/partition/file.h"
#include "run/partition/graph.h"
#include "run/partition/quality.h"
#include "run/partition/weights.h"

#include <stdlib.h>

/* `auto` leaves the blocks only for a partition whose busiest rank has this much less to do. */
static const double WORTHWHILE_GAIN = 1.1;
/* Components and couplings. Beyond this, rank 0 takes the time and memory only when asked to. */
enum { LARGEST_UNASKED_GRAPH = 1000000 };
/* Of a memory limit, for each of them: about four times what it takes. */
enum { BYTES_FOR_AN_ITEM = 256 };

typedef struct {
    const hw_partition_task *task;
    const hw_partition_settings *settings;
    double *weights; /* NULL until they are needed */
    int *owners;
    hw_placement placed; /* what `owners` holds; HW_PLACE_AUTO for nothing */
} planner;

static bool weigh(planner *p) {
    if (!p->weights) p->weights = hw_weigh(p->task, p->settings->weights);
    return p->weights != NULL;
}

static bool place(planner *p, hw_placement method) {
    const hw_partition_task *task = p->task;
    if (p->placed == method) return true;
    p->placed = method;
    if (method == HW_PLACE_FILE) return hw_partition_read(task, p->settings->file, p->owners);
    if (method == HW_PLACE_GRAPH) return weigh(p) && hw_place_by_graph(task, p->weights, p->owners);
    hw_partition by_array = {
        method == HW_PLACE_BLOCK ? HW_PARTITION_BLOCK : HW_PARTITION_ROUND_ROBIN, task->ranks};
    hw_place_arrays(task->model, task->groups, by_array, p->owners);
    return true;
}

static bool assess(planner *p, hw_placement method, hw_partition_quality *quality) {
    bool sound =
        place(p, method) && weigh(p) &&
        hw_partition_assess(p->task, p->weights, !p->settings->weights, p->owners, quality);
    quality->summary.method = hw_placement_name(method);
    return sound;
}

static void count_coupling(void *count, hw_id from, hw_id to, double delay) {
    (void)from;
    (void)to;
    (void)delay;
    ++*(size_t *)count;
}

/* Without couplings or measurements the graph knows no more than the blocks do, and a type with a
 * `home` knows better. */
static bool graph_may_help(const planner *p) {
    const hw_partition_task *task = p->task;
    if (task->ranks == 1 || !hw_can_place_by_graph()) return false;
    if (p->settings->weights) return true;
    for (size_t i = 0; i < hw_model_array_count(task->model); i++)
        if (hw_has_home(hw_model_array(task->model, i))) return false;
    size_t couplings = 0, largest = p->settings->memory_limit / BYTES_FOR_AN_ITEM;
    if (!p->settings->memory_limit || largest > LARGEST_UNASKED_GRAPH)
        largest = LARGEST_UNASKED_GRAPH;
    if (hw_task_id_count(task) <= largest)
        hw_task_visit_couplings(task, count_coupling, &couplings);
    return couplings > 0 && couplings + hw_task_id_count(task) <= largest;
}

static bool could_gain(const hw_partition_quality *blocks, double busiest) {
    return blocks->busiest > WORTHWHILE_GAIN * fmax(busiest, blocks->fair_share);
}

static bool beats_blocks(const planner *p, const hw_partition_quality *graph,
                         const hw_partition_quality *blocks) {
    bool loses_lookahead = graph->summary.least_cut_delay < blocks->summary.least_cut_delay;
    return could_gain(blocks, graph->busiest) && !(p->settings->needs_lookahead && loses_lookahead);
}

static hw_placement choose(planner *p) {
    hw_partition_quality blocks, graph;
    if (p->settings->method != HW_PLACE_AUTO) return p->settings->method;
    bool is_better = graph_may_help(p) && assess(p, HW_PLACE_BLOCK, &blocks) &&
                     could_gain(&blocks, 0) && assess(p, HW_PLACE_GRAPH, &graph) &&
                     beats_blocks(p, &graph, &blocks);
    return is_better ? HW_PLACE_GRAPH : HW_PLACE_BLOCK;
}

static bool save(planner *p, hw_placement method) {
    const char *path = p->settings->saved_to;
    return !path || (place(p, method) && hw_partition_write(p->task, path, p->owners));
}

static hw_placement decide(planner *p) {
    if (p->settings->weights && !weigh(p)) return HW_PLACE_AUTO;
    hw_placement method = choose(p);
    if (p->task->failure->status == HW_OK && place(p, method)) save(p, method);
    return method;
}

static bool share(const hw_partition_task *task, int *numbers, hw_id count, MPI_Comm ranks) {
    if (MPI_Bcast(numbers, (int)count, MPI_INT, 0, ranks) == MPI_SUCCESS) return true;
    hw_failure_note(task->failure, HW_SYSTEM_FAILED);
    return false;
}

hw_status hw_partition_agree(const hw_partition_task *task, hw_partition_settings *settings,
                             MPI_Comm ranks, int *owners) {
    planner p = {task, settings, NULL, owners};
    int rank = 0, method = HW_PLACE_AUTO;
    if (MPI_Comm_rank(ranks, &rank) != MPI_SUCCESS)
        hw_failure_note(task->failure, HW_SYSTEM_FAILED);
    if (rank == 0 && task->failure->status == HW_OK) method = (int)decide(&p);
    free(p.weights);
    if (hw_failure_agree(task->failure, ranks) != HW_OK || !share(task, &method, 1, ranks))
        return task->failure->status;
    settings->method = (hw_placement)method;
    if (method == HW_PLACE_GRAPH || method == HW_PLACE_FILE) {
        share(task, owners, hw_task_id_count(task), ranks);
    } else {
        place(&p, settings->method);
    }
    return task->failure->status;
}

static bool add_summary(planner *p, hw_placement method, hw_partition_survey *survey,
                        hw_partition_quality *qualities) {
    if (!assess(p, method, &qualities[method])) return false;
    survey->summaries[survey->count++] = qualities[method].summary;
    return true;
}

static void compare(planner *p, hw_partition_survey *survey) {
    hw_partition_quality qualities[HW_PLACE_FILE + 1];
    hw_placement chosen = p->settings->method;
    if (chosen == HW_PLACE_AUTO) {
        hw_placement last = hw_can_place_by_graph() ? HW_PLACE_GRAPH : HW_PLACE_ROUND_ROBIN;
        for (hw_placement method = HW_PLACE_BLOCK; method <= last; method++)
            if (!add_summary(p, method, survey, qualities)) return;
        bool is_better = graph_may_help(p) &&
                         beats_blocks(p, &qualities[HW_PLACE_GRAPH], &qualities[HW_PLACE_BLOCK]);
        chosen = is_better ? HW_PLACE_GRAPH : HW_PLACE_BLOCK;
        survey->summaries[chosen - HW_PLACE_BLOCK].is_default = true;
    } else if (!add_summary(p, chosen, survey, qualities)) {
        return;
    }
    save(p, chosen);
}

hw_status hw_partition_compare(const hw_partition_task *task, const hw_partition_settings *settings,
                               hw_partition_survey *survey) {
    planner p = {task, settings, NULL, calloc((size_t)hw_task_id_count(task) + 1, sizeof(int))};
    if (hw_task_has_memory(task, p.owners)) compare(&p, survey);
    free(p.owners);
    free(p.weights);
    return task->failure->status;
}
