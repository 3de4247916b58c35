/* A controller, written as an automaton. */
#include "modelfile/tree.h"
#include "synthesis/files/answers.h"
#include "synthesis/files/design.h"
#include "text/number.h"

#include <stdio.h>

/* Widens a window even without a margin: the clock rounds, and an answer at once takes steps. */
#define SLACK 1e-5

typedef struct {
    const hw_design *design;
    hw_model *model;
    const hw_wiring *wiring;
    bool watches;
    double least_slack;
} writer;

static void put_text(hw_model *model, hw_value *map, const char *key, const char *text) {
    if (text && *text) hw_tree_put(model, map, key, hw_value_new_text(model, text));
}

static void put_filled(hw_model *model, hw_value *map, const char *key, const hw_value *item) {
    if (hw_value_count(item) > 0) hw_tree_put(model, map, key, item);
}

static void append_text(hw_model *model, hw_value *list, const char *text) {
    hw_value_append(model, list, hw_value_new_text(model, text));
}

static hw_value *single_entry(hw_model *model, const char *key, const char *text) {
    hw_value *map = hw_value_new_map(model);
    put_text(model, map, key, text);
    return map;
}

static hw_value *add_transition(const writer *to, hw_value *list, const char *trigger,
                                const char *cause) {
    hw_value *transition = single_entry(to->model, trigger, cause);
    hw_value_append(to->model, list, transition);
    return transition;
}

static void go_to(const writer *to, hw_value *transition, uint32_t state) {
    if (to->watches)
        hw_tree_put(to->model, transition, "set",
                    single_entry(to->model, to->wiring->entry_time, "t"));
    put_text(to->model, transition, "goto", to->design->controller->states[state].name);
}

static void report(const writer *to, hw_value *transition, uint32_t sensor, hw_answer_fault fault) {
    const char *count = to->wiring->fault_count;
    put_text(to->model, transition, "emit", to->wiring->sensors[sensor].faults[fault]);
    hw_tree_put(to->model, transition, "set",
                single_entry(to->model, count, hw_model_format(to->model, "%s + 1", count)));
}

/* `side` is -1 for the start of a window, and 1 for its end. */
static double widen(const writer *to, double time, int side) {
    return time + side * (time * (to->design->task.margin + SLACK) + to->least_slack);
}

/* The digits that are dropped lie within the slack. */
static hw_number_buffer limit_text(double limit) {
    return hw_number_rounded(limit, 7);
}

static void add_time_check(const writer *to, hw_value *list, uint32_t sensor, const char *condition,
                           hw_answer_fault fault, double limit) {
    if (!(limit > 0 && isfinite(limit))) return;
    hw_value *check = add_transition(to, list, "input", to->wiring->sensors[sensor].input);
    put_text(to->model, check, "if",
             hw_model_format(to->model, "%s%st - %s %c %s", condition, *condition ? " and " : "",
                             to->wiring->entry_time, fault == HW_ANSWER_EARLY ? '<' : '>',
                             limit_text(limit).text));
    report(to, check, sensor, fault);
}

static void add_answer(const writer *to, hw_value *list, const hw_expectation *answer) {
    const char *condition = hw_answer_condition(to->model, &to->design->net, answer);
    if (to->watches) {
        add_time_check(to, list, answer->sensor, condition, HW_ANSWER_EARLY,
                       widen(to, answer->window.earliest, -1));
        add_time_check(to, list, answer->sensor, condition, HW_ANSWER_LATE,
                       widen(to, answer->window.latest, 1));
    }
    hw_value *step = add_transition(to, list, "input", to->wiring->sensors[answer->sensor].input);
    put_text(to->model, step, "if", condition);
    go_to(to, step, answer->next);
}

static void add_command(const writer *to, hw_value *list, const hw_controller_state *state) {
    hw_value *step = add_transition(to, list, "after", hw_number_text(state->command_after).text);
    double value = to->design->task.ports.commands[state->command].value;
    hw_tree_put(
        to->model, step, "emit",
        single_entry(to->model, to->wiring->outputs[state->command], hw_number_text(value).text));
    go_to(to, step, state->after_command);
}

/* Any of the awaited sensors may be the silent one, so each is named. */
static void add_deadline(const writer *to, hw_value *list, const hw_controller_state *state) {
    double deadline = widen(to, state->deadline, 1);
    if (isinf(deadline) || (state->commands && state->command_after <= deadline)) return;
    for (size_t i = 0; i < state->expectation_count; i++) {
        uint32_t sensor = state->expectations[i].sensor;
        size_t first = 0;
        while (state->expectations[first].sensor != sensor) first++;
        if (first == i)
            report(to, add_transition(to, list, "after", limit_text(deadline).text), sensor,
                   HW_ANSWER_MISSING);
    }
}

static const hw_value *mode_of(const writer *to, const hw_controller_state *state) {
    hw_value *mode = hw_value_new_map(to->model), *list = hw_value_new_list(to->model);
    if (state->commands) add_command(to, list, state);
    for (size_t i = 0; i < state->expectation_count; i++)
        add_answer(to, list, &state->expectations[i]);
    if (to->watches) add_deadline(to, list, state);
    put_filled(to->model, mode, "transitions", list);
    return mode;
}

/* They stand after the modes, so they see only the answers that no `goto` has taken. */
static const hw_value *catch_the_rest(const writer *to) {
    hw_value *list = hw_value_new_list(to->model);
    for (uint32_t i = 0; i < to->design->net.sensor_count; i++)
        report(to, add_transition(to, list, "input", to->wiring->sensors[i].input), i,
               HW_ANSWER_UNEXPECTED);
    return list;
}

static void declare(const writer *to, hw_value *automaton) {
    hw_model *model = to->model;
    hw_value *inputs = hw_value_new_list(model), *outputs = hw_value_new_list(model);
    for (size_t i = 0; i < to->design->net.command_count; i++)
        if (hw_wiring_starts_port(to->wiring, i))
            append_text(model, outputs, to->wiring->outputs[i]);
    for (size_t i = 0; i < to->design->net.sensor_count; i++) {
        append_text(model, inputs, to->wiring->sensors[i].input);
        for (size_t fault = 0; to->watches && fault < HW_ANSWER_FAULTS; fault++)
            append_text(model, outputs, to->wiring->sensors[i].faults[fault]);
    }
    put_filled(model, automaton, "inputs", inputs);
    put_filled(model, automaton, "outputs", outputs);
    if (!to->watches) return;
    hw_value *variables = single_entry(model, to->wiring->entry_time, "0");
    put_text(model, variables, to->wiring->fault_count, "0");
    hw_tree_put(model, automaton, "variables", variables);
}

/* The plant's time scale, for windows that have none of their own. */
static double shortest_wait(const hw_controller *controller) {
    double shortest = HW_NEVER;
    for (size_t i = 0; i < controller->state_count; i++) {
        const hw_controller_state *state = &controller->states[i];
        for (size_t j = 0; j < state->expectation_count; j++)
            if (state->expectations[j].window.latest > 0)
                shortest = fmin(shortest, state->expectations[j].window.latest);
    }
    return isinf(shortest) ? 1 : shortest;
}

const hw_value *hw_design_automaton(const hw_design *design) {
    const hw_controller *controller = design->controller;
    const writer to = {design, design->model, &design->wiring, design->task.watches,
                       SLACK * shortest_wait(controller)};
    hw_value *automaton = single_entry(to.model, "type", "automaton");
    declare(&to, automaton);
    hw_value *modes = hw_value_new_map(to.model);
    for (size_t i = 0; i < controller->state_count && hw_model_is_sound(to.model); i++)
        hw_tree_put(to.model, modes, controller->states[i].name,
                    mode_of(&to, &controller->states[i]));
    put_text(to.model, automaton, "initial", controller->states[0].name);
    hw_tree_put(to.model, automaton, "modes", modes);
    if (to.watches) put_filled(to.model, automaton, "transitions", catch_the_rest(&to));
    return automaton;
}
