#include "synthesis/control/hope.h"

#include "synthesis/control/judge.h"
#include "synthesis/control/survey.h"

#include <stdlib.h>

/* Of those that a search may have, so that an attempt in vain costs little. */
enum { SHARE_OF_STATES = 10 };

/* Keeps the places from which a step with the goal, or any step if that is 0, can be reached
 * without leaving those kept so far. Returns whether any was dropped. */
static bool keep_leading_to(const hw_run_graph *graph, uint64_t goal, bool *is_kept, bool *leads) {
    memset(leads, false, graph->place_count);
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (size_t i = graph->arcs.count; i-- > 0;) {
            const int64_t *arc = hw_rows_at(&graph->arcs, i);
            if (!leads[arc[0]] && is_kept[arc[0]] && is_kept[arc[1]] &&
                (leads[arc[1]] || ((uint64_t)arc[2] & goal) == goal))
                has_grown = leads[arc[0]] = true;
        }
    }
    bool has_dropped = memcmp(is_kept, leads, graph->place_count) != 0;
    memcpy(is_kept, leads, graph->place_count);
    return has_dropped;
}

static bool judge_runs(hw_composite *plant, const hw_run_graph *graph, bool *is_hopeless) {
    size_t count = graph->place_count;
    bool *is_kept = malloc(2 * count);
    if (!is_kept) return hw_composite_stop(plant, HW_OUT_OF_MEMORY);
    memset(is_kept, true, count);
    for (bool has_dropped = true; has_dropped;) {
        has_dropped = keep_leading_to(graph, 0, is_kept, is_kept + count);
        for (uint64_t goal = 1; goal <= plant->goals; goal *= 2)
            has_dropped |= keep_leading_to(graph, goal, is_kept, is_kept + count);
    }
    *is_hopeless = !is_kept[0];
    free(is_kept);
    return true;
}

bool hw_rule_out_hope(const hw_net *net, const hw_objectives *objectives, bool *is_hopeless) {
    *is_hopeless = hw_judge_find_absent(net, objectives) != NULL;
    if (*is_hopeless) return true;
    hw_objectives modest = *objectives;
    modest.max_states = objectives->max_states / SHARE_OF_STATES + 1;
    hw_composite plant;
    hw_run_graph graph = {0};
    bool ok = hw_composite_make(&plant, net, &modest, true);
    plant.allows_detours = true;
    ok = ok && hw_survey_safe_runs(&plant, &graph) && judge_runs(&plant, &graph, is_hopeless);
    ok = ok || plant.obstacle != HW_OUT_OF_MEMORY;
    hw_rows_free(&graph.arcs);
    hw_composite_free(&plant);
    return ok;
}
