#include "synthesis/control/solution.h"

#include "synthesis/control/effort.h"
#include "synthesis/control/escape.h"
#include "synthesis/control/hope.h"
#include "synthesis/control/machine.h"
#include "synthesis/control/names.h"
#include "synthesis/control/sketch.h"
#include "synthesis/control/survey.h"

#include <stdlib.h>

static void report_obstacle(const hw_solution *solution) {
    const hw_composite *plant = &solution->plant;
    hw_model *model = solution->model;
    if (plant->obstacle == HW_TOO_MANY_GLOBAL_STATES)
        hw_model_fail(model, NULL,
                      "the plant has more than %zu global states; raise 'max_states' in the "
                      "objectives, or make the plant smaller",
                      plant->objectives->max_states);
    else if (plant->obstacle == HW_TOO_MANY_TIMED_STATES)
        hw_model_fail(
            model, NULL,
            "the plant's timing needs a search of more than %zu states, or as much work; raise "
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

static bool play(hw_game *game, hw_composite *plant, bool has_delays) {
    return hw_game_begin(game, plant, has_delays) && hw_game_solve(game);
}

/* Commands in a delayed link do their harm only later, so a search could get lost among all the
 * ways to fill it. It first tries with one at a time. */
static bool play_with_delays(hw_game *game, hw_composite *plant) {
    plant->is_sparing = true;
    bool ok = play(game, plant, true);
    plant->is_sparing = false;
    if (!ok || !game->nodes[0].is_lost || !game->has_flooded) return ok;
    hw_game_free(game);
    return play(game, plant, true);
}

/* Keeps a game without delays even if it is lost, for the escape. */
static bool try_class(hw_solution *solution, hw_controllability grade, bool has_delays) {
    hw_composite *plant = &solution->plant;
    if (solution->verdict.controllability) return true;
    plant->allows_detours = grade == HW_WEAKLY_CONTROLLABLE;
    hw_game game;
    bool ok = has_delays ? play_with_delays(&game, plant) : play(&game, plant, false);
    bool is_won = ok && !game.nodes[0].is_lost;
    if (is_won) solution->verdict.controllability = grade;
    if (!is_won && game.has_flooded) solution->verdict.is_cut_short = true;
    if (has_delays && hw_composite_give_up(plant)) ok = solution->verdict.is_cut_short = true;
    if (is_won || !has_delays) {
        hw_game_free(&solution->game);
        solution->game = game;
    } else {
        hw_game_free(&game);
    }
    return ok;
}

/* A path that is found holds all that the plant may do, so there is no detour from it. A plant
 * without hope needs only the easiest game without delays, for its escape. */
static bool classify(hw_solution *solution) {
    hw_composite *plant = &solution->plant;
    bool has_path = plant->objectives->path_length > 0, is_hopeless = false;
    if (!try_class(solution, HW_VERY_STRONGLY_CONTROLLABLE, false)) return false;
    if (solution->verdict.controllability) return true;
    if (!hw_rule_out_hope(plant->net, plant->objectives, &is_hopeless))
        return hw_composite_stop(plant, HW_OUT_OF_MEMORY);
    bool ok = (is_hopeless || try_class(solution, HW_STRONGLY_CONTROLLABLE, true)) &&
              (!has_path || try_class(solution, HW_WEAKLY_CONTROLLABLE, false)) &&
              (!has_path || is_hopeless || try_class(solution, HW_WEAKLY_CONTROLLABLE, true));
    if (is_hopeless) solution->verdict.is_cut_short = false;
    solution->verdict.is_hopeless = is_hopeless;
    return ok;
}

static uint32_t add_path_state(hw_solution *solution, uint32_t state) {
    int64_t global = hw_composite_global_of(&solution->plant, state);
    return hw_composite_add_row(&solution->plant, &solution->path_states, &global, 1);
}

static bool add_path_step(hw_solution *solution, uint32_t before, const hw_timed_step *step) {
    uint32_t from = add_path_state(solution, before), to = add_path_state(solution, step->state);
    if (from == HW_NONE || to == HW_NONE) return false;
    if (from == to && !hw_rows_length(&solution->plant.labels, step->label)) return true;
    return hw_composite_add_row(&solution->plant, &solution->path_steps,
                                (int64_t[]){from, to, step->label}, 3) != HW_NONE;
}

static bool tell_escape(hw_solution *solution, const hw_escape *escape) {
    size_t length = 0;
    FILE *out = open_memstream(&solution->escape, &length);
    if (!out) return hw_composite_stop(&solution->plant, HW_OUT_OF_MEMORY);
    hw_escape_write(escape, &solution->plant, out);
    bool has_failed = ferror(out);
    if (fclose(out) || has_failed) return hw_composite_stop(&solution->plant, HW_OUT_OF_MEMORY);
    solution->verdict.escape = solution->escape;
    for (size_t i = 0; i < escape->steps.count; i++)
        if (!add_path_step(solution, i ? escape->steps.items[i - 1].state : escape->start,
                           &escape->steps.items[i]))
            return false;
    return true;
}

static bool trace_path(hw_solution *solution) {
    bool is_won = solution->verdict.controllability != HW_NOT_CONTROLLABLE;
    if (!is_won && !hw_choose_best_effort(&solution->game)) return false;
    hw_loop loop;
    hw_escape escape = {0};
    bool ok = hw_loop_make(&loop, &solution->game) &&
              add_path_state(solution, hw_loop_state(&loop, 0)) != HW_NONE;
    if (!is_won)
        ok =
            ok && hw_escape_find(&escape, &solution->game, &loop) && tell_escape(solution, &escape);
    for (size_t i = 0; ok && is_won && i < loop.steps.count; i++)
        ok = add_path_step(solution, hw_loop_state(&loop, loop.steps.items[i].from),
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

bool hw_solution_find(hw_solution *solution, hw_model *model, const hw_group *group) {
    solution->model = model;
    if (check_sizes(model, &group->net, &group->objectives)) return false;
    if (!hw_composite_make(&solution->plant, &group->net, &group->objectives, false) ||
        !hw_survey(&solution->plant, &solution->verdict.is_diagram_whole) || !classify(solution) ||
        !trace_path(solution)) {
        report_obstacle(solution);
        return false;
    }
    solution->verdict.global_states = solution->plant.globals.count;
    solution->verdict.path_states = solution->path_states.count;
    return true;
}

void hw_solution_free(hw_solution *solution) {
    hw_game_free(&solution->game);
    hw_composite_free(&solution->plant);
    hw_rows_free(&solution->path_states);
    hw_rows_free(&solution->path_steps);
    free(solution->escape);
}

const hw_controller *hw_solution_invert(hw_solution *solution, bool watches) {
    if (!solution->verdict.controllability) {
        hw_model_fail(solution->model, NULL, "a plant that is not controllable has no controller");
        return NULL;
    }
    solution->controller = hw_invert(&solution->game, watches);
    if (!solution->controller) report_obstacle(solution);
    return solution->controller;
}
