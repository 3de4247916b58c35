#include "synthesis/control/control.h"

#include "synthesis/control/effort.h"
#include "synthesis/control/escape.h"
#include "synthesis/control/hope.h"
#include "synthesis/control/machine.h"
#include "synthesis/control/names.h"
#include "synthesis/control/sketch.h"
#include "synthesis/control/solution.h"
#include "synthesis/control/survey.h"

#include <stdlib.h>

static void report_obstacle(const hw_control *control) {
    const hw_composite *plant = &control->plant;
    hw_model *model = control->model;
    if (plant->obstacle == HW_TOO_MANY_GLOBAL_STATES)
        hw_model_fail(model, NULL,
                      "the plant has more than %zu global states; raise 'max_states' in the "
                      "objectives, or make the plant smaller",
                      plant->objectives->max_states);
    else if (plant->obstacle == HW_TOO_MANY_TIMED_STATES)
        hw_model_fail(model, NULL,
                      "the plant's timing needs a search of more than %zu states; raise "
                      "'max_states' in the objectives, or let fewer parts run side by side",
                      hw_composite_allowance(plant));
    else if (plant->obstacle == HW_TOO_MANY_MESSAGES)
        hw_model_fail(model, NULL,
                      "too many messages can be under way from '%s': the limit is %d in a link, "
                      "and %d in all",
                      plant->flooded_route == HW_NONE
                          ? "the plant"
                          : hw_route_name(plant->net, plant->flooded_route, true),
                      HW_MAX_LINK_MESSAGES, HW_MAX_MESSAGES);
    else
        hw_model_fail_memory(model);
}

/* Keeps a game without delays even if it is lost, for the escape. */
static bool try_class(hw_control *control, hw_controllability grade, bool has_delays) {
    hw_composite *plant = &control->plant;
    if (control->verdict.controllability) return true;
    plant->allows_detours = grade == HW_WEAKLY_CONTROLLABLE;
    hw_game game;
    bool ok = hw_game_begin(&game, plant, has_delays) && hw_game_solve(&game);
    bool is_won = ok && !game.nodes[0].is_lost;
    if (is_won) control->verdict.controllability = grade;
    if (!is_won && game.has_flooded) control->verdict.is_cut_short = true;
    if (has_delays && plant->obstacle == HW_TOO_MANY_TIMED_STATES) {
        plant->obstacle = HW_NO_OBSTACLE;
        ok = control->verdict.is_cut_short = true;
    }
    if (is_won || !has_delays) {
        hw_game_free(&control->game);
        control->game = game;
    } else {
        hw_game_free(&game);
    }
    return ok;
}

/* A path that is found holds all that the plant may do, so there is no detour from it. A plant
 * without hope needs only the easiest game without delays, for its escape. */
static bool classify(hw_control *control) {
    hw_composite *plant = &control->plant;
    bool has_path = plant->objectives->path_length > 0, is_hopeless = false;
    if (!try_class(control, HW_VERY_STRONGLY_CONTROLLABLE, false)) return false;
    if (control->verdict.controllability) return true;
    if (!hw_rule_out_hope(plant->net, plant->objectives, &is_hopeless))
        return hw_composite_stop(plant, HW_OUT_OF_MEMORY);
    bool ok = (is_hopeless || try_class(control, HW_STRONGLY_CONTROLLABLE, true)) &&
              (!has_path || try_class(control, HW_WEAKLY_CONTROLLABLE, false)) &&
              (!has_path || is_hopeless || try_class(control, HW_WEAKLY_CONTROLLABLE, true));
    if (is_hopeless) control->verdict.is_cut_short = false;
    control->verdict.is_hopeless = is_hopeless;
    return ok;
}

static uint32_t add_path_state(hw_control *control, uint32_t state) {
    int64_t global = hw_composite_global_of(&control->plant, state);
    return hw_composite_add_row(&control->plant, &control->path_states, &global, 1);
}

static bool add_path_step(hw_control *control, uint32_t before, const hw_timed_step *step) {
    uint32_t from = add_path_state(control, before), to = add_path_state(control, step->state);
    if (from == HW_NONE || to == HW_NONE) return false;
    if (from == to && !hw_rows_length(&control->plant.labels, step->label)) return true;
    return hw_composite_add_row(&control->plant, &control->path_steps,
                                (int64_t[]){from, to, step->label}, 3) != HW_NONE;
}

static bool tell_escape(hw_control *control, const hw_escape *escape) {
    size_t length = 0;
    FILE *out = open_memstream(&control->escape, &length);
    if (!out) return hw_composite_stop(&control->plant, HW_OUT_OF_MEMORY);
    hw_escape_write(escape, &control->plant, out);
    bool has_failed = ferror(out);
    if (fclose(out) || has_failed) return hw_composite_stop(&control->plant, HW_OUT_OF_MEMORY);
    control->verdict.escape = control->escape;
    for (size_t i = 0; i < escape->steps.count; i++)
        if (!add_path_step(control, i ? escape->steps.items[i - 1].state : escape->start,
                           &escape->steps.items[i]))
            return false;
    return true;
}

static bool trace_path(hw_control *control) {
    bool is_won = control->verdict.controllability != HW_NOT_CONTROLLABLE;
    if (!is_won && !hw_choose_best_effort(&control->game)) return false;
    hw_loop loop;
    hw_escape escape = {0};
    bool ok = hw_loop_make(&loop, &control->game) &&
              add_path_state(control, hw_loop_state(&loop, 0)) != HW_NONE;
    if (!is_won)
        ok = ok && hw_escape_find(&escape, &control->game, &loop) && tell_escape(control, &escape);
    for (size_t i = 0; ok && is_won && i < loop.steps.count; i++)
        ok = add_path_step(control, hw_loop_state(&loop, loop.steps.items[i].from),
                           &loop.steps.items[i]);
    free(escape.steps.items);
    hw_loop_free(&loop);
    return ok;
}

static hw_status check_sizes(hw_model *model, const hw_net *net, const hw_objectives *objectives) {
    if (net->command_count > HW_MAX_COMMANDS)
        return hw_model_fail(model, NULL, "there are %zu commands, and the limit is %d",
                             net->command_count, HW_MAX_COMMANDS);
    if (objectives->visit_count > HW_MAX_VISITS)
        return hw_model_fail_at(model, objectives->visits[HW_MAX_VISITS].place,
                                "there are %zu states to keep visiting, and the limit is %d",
                                objectives->visit_count, HW_MAX_VISITS);
    return HW_OK;
}

hw_control *hw_control_solve(hw_model *model, const hw_net *net, const hw_objectives *objectives) {
    if (check_sizes(model, net, objectives)) return NULL;
    hw_control *control = calloc(1, sizeof *control);
    if (!control) {
        hw_model_fail_memory(model);
        return NULL;
    }
    control->model = model;
    if (!hw_composite_make(&control->plant, net, objectives, false) ||
        !hw_survey(&control->plant) || !classify(control) || !trace_path(control)) {
        report_obstacle(control);
        hw_control_free(control);
        return NULL;
    }
    control->verdict.global_states = control->plant.globals.count;
    control->verdict.path_states = control->path_states.count;
    return control;
}

void hw_control_free(hw_control *control) {
    if (!control) return;
    hw_game_free(&control->game);
    hw_composite_free(&control->plant);
    hw_rows_free(&control->path_states);
    hw_rows_free(&control->path_steps);
    free(control->escape);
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

const hw_controller *hw_control_controller(hw_control *control, bool watches) {
    if (!control->verdict.controllability) {
        hw_model_fail(control->model, NULL, "a plant that is not controllable has no controller");
        return NULL;
    }
    const hw_controller *controller = hw_invert(&control->game, watches);
    if (!controller) report_obstacle(control);
    return controller;
}
