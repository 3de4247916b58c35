#include "synthesis/control/control.h"

#include "synthesis/control/solution.h"

#include <stdlib.h>

/* The plant is as good as its weakest group. */
static void sum_up(hw_control *control) {
    hw_verdict sum = {.is_diagram_whole = true};
    const hw_verdict *weakest = &control->solutions->verdict;
    for (size_t g = 0; g < control->group_count; g++) {
        const hw_verdict *own = &control->solutions[g].verdict;
        sum.global_states += own->global_states;
        sum.is_diagram_whole &= own->is_diagram_whole;
        sum.path_states += own->path_states;
        if (own->controllability < weakest->controllability ||
            (own->controllability == weakest->controllability && weakest->is_cut_short &&
             !own->is_cut_short))
            weakest = own;
    }
    control->verdict = *weakest;
    control->verdict.global_states = sum.global_states;
    control->verdict.is_diagram_whole = sum.is_diagram_whole;
    if (!weakest->escape) control->verdict.path_states = sum.path_states;
}

hw_control *hw_control_solve(hw_model *model, const hw_net *net, const hw_objectives *objectives) {
    size_t count = 0;
    const hw_group *groups = hw_groups_find(model, net, objectives, &count);
    if (!groups) return NULL;
    hw_control *control = calloc(1, sizeof *control + count * sizeof *control->solutions);
    if (!control) {
        hw_model_fail_memory(model);
        return NULL;
    }
    control->groups = groups;
    control->group_count = count;
    for (size_t g = 0; g < count; g++)
        if (!hw_solution_find(&control->solutions[g], model, &groups[g])) {
            hw_control_free(control);
            return NULL;
        }
    sum_up(control);
    return control;
}

void hw_control_free(hw_control *control) {
    for (size_t g = 0; control && g < control->group_count; g++)
        hw_solution_free(&control->solutions[g]);
    free(control);
}

const hw_verdict *hw_control_verdict(const hw_control *control) {
    return &control->verdict;
}

const char *hw_controllability_text(hw_controllability grade) {
    static const char *const texts[] = {"not controllable", "weakly controllable",
                                        "strongly controllable", "very strongly controllable"};
    return texts[grade];
}

const hw_group *hw_control_groups(const hw_control *control, size_t *count) {
    *count = control->group_count;
    return control->groups;
}

const hw_controller *hw_control_controller(hw_control *control, size_t group, bool watches) {
    return hw_solution_invert(&control->solutions[group], watches);
}
