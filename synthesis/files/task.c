#include "synthesis/files/task.h"

#include "modelfile/tree.h"
#include "synthesis/files/patterns.h"
#include "synthesis/files/wildcards.h"

#define SECTION_EXAMPLE \
    "{commands: [pump.start, pump.stop], sensors: [tank.low], forbidden_states: [tank.empty]}"
#define TRANSITION_EXAMPLE "{from: tank.full, to: tank.empty}"
#define USUAL_MARGIN 0.05

enum { USUAL_MAX_STATES = 100000, MOST_STATES = 100000000 };

static void read_watch(hw_model *model, hw_task *task) {
    const hw_value *watch = hw_value_get(task->section, "watch");
    const hw_value *margin = hw_value_get(task->section, "margin");
    if (!hw_tree_is_blank(watch)) hw_value_switch(model, watch, "'watch'", &task->watches);
    if (!hw_tree_is_blank(margin) && hw_value_number(model, margin, &task->margin) == HW_OK &&
        !(task->margin >= 0 && task->margin <= 1))
        hw_model_fail(model, margin, "'margin' must be a share from 0 to 1, such as 0.05");
}

static void read_limit(hw_model *model, hw_task *task) {
    const hw_value *written = hw_value_get(task->section, "max_states");
    double limit = 0;
    if (!hw_tree_is_blank(written) &&
        hw_tree_whole_number(model, written, "'max_states'", 1, MOST_STATES, &limit) == HW_OK)
        task->max_states = (size_t)limit;
}

static bool has_aim(const hw_value *section) {
    static const char *const aims[] = {"forbidden_states", "forbidden_transitions", "keep_visiting",
                                       "path"};
    for (size_t i = 0; i < sizeof aims / sizeof *aims; i++)
        if (hw_tree_item_count(hw_value_get(section, aims[i])) > 0) return true;
    return false;
}

/* A path has an order, which a wildcard would leave open. */
static const hw_value *with_each_element(hw_model *model, const hw_value *section) {
    static const char *const sets[] = {"forbidden_states", "forbidden_transitions",
                                       "keep_visiting"};
    hw_value *copy = hw_tree_copy_map(model, section, NULL, hw_value_place(section));
    for (size_t i = 0; i < sizeof sets / sizeof *sets; i++)
        hw_tree_put(model, copy, sets[i],
                    hw_expand_wildcards(model, hw_value_get(section, sets[i])));
    return copy;
}

hw_status hw_task_read(hw_model *model, const hw_value *document, hw_task *task) {
    const hw_value *section = hw_value_get(document, "objectives");
    *task = (hw_task){.section = section, .margin = USUAL_MARGIN, .max_states = USUAL_MAX_STATES};
    if (hw_tree_is_blank(section))
        return hw_model_fail_at(model, (hw_place){hw_value_place(document).source},
                                "the plant has no objectives; add them, as in "
                                "'objectives: " SECTION_EXAMPLE "'");
    task->ports =
        hw_read_ports(model, hw_value_get(section, "commands"), hw_value_get(section, "sensors"));
    task->section = with_each_element(model, section);
    read_watch(model, task);
    read_limit(model, task);
    if (task->ports.command_count == 0)
        hw_model_fail(model, section,
                      "the objectives name no commands; add the inputs that the controller may "
                      "send, as in 'commands: {pump.power: [0, 1]}'");
    if (!has_aim(section))
        hw_model_fail(model, section,
                      "the objectives ask for nothing; add 'forbidden_states', "
                      "'forbidden_transitions', 'keep_visiting' or 'path'");
    return hw_model_status(model);
}

static const hw_state_pattern *read_patterns(hw_model *model, const hw_net *net,
                                             const hw_value *list, size_t *count) {
    *count = hw_tree_item_count(list);
    hw_state_pattern *patterns = hw_model_alloc(model, *count, sizeof *patterns);
    for (size_t i = 0; i < *count && patterns && hw_model_is_sound(model); i++)
        patterns[i] = hw_read_pattern(model, net, hw_tree_item(list, i));
    return patterns;
}

static hw_transition_pattern read_transition(hw_model *model, const hw_net *net,
                                             const hw_value *written) {
    static const char *const keys[] = {"from", "to", NULL};
    hw_transition_pattern transition = {0};
    const hw_value *ends =
        hw_tree_map(model, written, "a forbidden transition", TRANSITION_EXAMPLE);
    if (hw_value_check_keys(model, ends, "a forbidden transition", keys) != HW_OK)
        return transition;
    if (!hw_value_get(ends, "from") || !hw_value_get(ends, "to")) {
        hw_model_fail(model, written,
                      "a forbidden transition needs 'from' and 'to', as in " TRANSITION_EXAMPLE);
        return transition;
    }
    transition.from = hw_read_pattern(model, net, hw_value_get(ends, "from"));
    transition.to = hw_read_pattern(model, net, hw_value_get(ends, "to"));
    return transition;
}

static const hw_transition_pattern *read_transitions(hw_model *model, const hw_net *net,
                                                     const hw_value *list, size_t *count) {
    *count = hw_tree_item_count(list);
    hw_transition_pattern *patterns = hw_model_alloc(model, *count, sizeof *patterns);
    for (size_t i = 0; i < *count && patterns && hw_model_is_sound(model); i++)
        patterns[i] = read_transition(model, net, hw_tree_item(list, i));
    return patterns;
}

static size_t read_loop(hw_model *model, const hw_value *written, size_t path_length) {
    double position = 0;
    if (hw_tree_is_blank(written)) return path_length;
    if (path_length == 0) {
        hw_model_fail(model, written, "'loop_to' is a position in 'path', which is missing");
        return path_length;
    }
    return hw_tree_whole_number(model, written, "'loop_to', a position in 'path',", 0,
                                (double)(path_length - 1), &position) == HW_OK
               ? (size_t)position
               : path_length;
}

hw_status hw_task_read_objectives(hw_model *model, const hw_task *task, const hw_net *net,
                                  hw_objectives *objectives) {
    const hw_value *section = task->section;
    *objectives = (hw_objectives){.max_states = task->max_states};
    objectives->forbidden_states = read_patterns(
        model, net, hw_value_get(section, "forbidden_states"), &objectives->forbidden_state_count);
    objectives->forbidden_transitions =
        read_transitions(model, net, hw_value_get(section, "forbidden_transitions"),
                         &objectives->forbidden_transition_count);
    objectives->visits =
        read_patterns(model, net, hw_value_get(section, "keep_visiting"), &objectives->visit_count);
    objectives->path =
        read_patterns(model, net, hw_value_get(section, "path"), &objectives->path_length);
    objectives->path_loops_to =
        read_loop(model, hw_value_get(section, "loop_to"), objectives->path_length);
    return hw_model_status(model);
}
