#include "cli/synthesize/account.h"

#include "cli/print.h"
#include "cli/synthesize/outputs.h"
#include "text/number.h"

#include <string.h>

enum { MOST_LISTED = 40 };

static void print_parts(const hw_net *net) {
    bool has_samples = false;
    for (size_t i = 0; i < net->part_count; i++) {
        const hw_net_part *part = &net->parts[i];
        has_samples |= part->samples > 0;
        if (i == MOST_LISTED) print_line(stdout, "  and %zu more", net->part_count - i);
        if (i >= MOST_LISTED) continue;
        phrase states = phrase_count(part->state_count, "state");
        if (part->is_relay)
            print_line(stdout, "  %s: a relay, which takes a step that the port does not",
                       part->name);
        else if (part->samples == 0)
            print_line(stdout, "  %s: %s, exact", part->name, states.text);
        else
            print_line(stdout, "  %s: %s, sampled by %s", part->name, states.text,
                       phrase_count(part->samples, "simulation").text);
    }
    if (has_samples)
        print_line(stdout, "Sampling is an approximation: a crossing or a time that no sample "
                           "showed is not in the model.");
}

static phrase window_text(hw_window window) {
    phrase result = {""};
    if (isfinite(window.latest))
        snprintf(result.text, sizeof result.text, " after %.4g to %.4g", window.earliest,
                 window.latest);
    else if (window.earliest > 0)
        snprintf(result.text, sizeof result.text, " after %.4g or more", window.earliest);
    return result;
}

static void print_state(const hw_design *design, const hw_controller_state *state) {
    const hw_controller_state *states = design->controller->states;
    const hw_plant_ports *ports = &design->task.ports;
    if (state->commands) {
        const hw_named_port *command = &ports->commands[state->command];
        phrase delay = {""};
        if (state->command_after > 0)
            snprintf(delay.text, sizeof delay.text, " after %.6g", state->command_after);
        print_line(stdout, "  %s: send %s = %s%s -> %s", state->name, command->name,
                   hw_number_text(command->value).text, delay.text,
                   states[state->after_command].name);
    } else if (state->expectation_count == 0) {
        print_line(stdout, "  %s: rest", state->name);
    }
    for (size_t i = 0; i < state->expectation_count; i++) {
        const hw_expectation *answer = &state->expectations[i];
        print_line(stdout, "  %s: hear %s = %s%s -> %s", state->name,
                   ports->sensors[answer->sensor].name, hw_number_text(answer->value).text,
                   window_text(answer->window).text, states[answer->next].name);
    }
}

static void print_controller(const hw_design *design, const char *title) {
    const hw_controller *controller = design->controller;
    print_line(stdout, "%s: %s", title, phrase_count(controller->state_count, "state").text);
    for (size_t i = 0; i < controller->state_count && i < MOST_LISTED; i++)
        print_state(design, &controller->states[i]);
    if (controller->state_count > MOST_LISTED)
        print_line(stdout, "  and %zu more", controller->state_count - MOST_LISTED);
    if (design->task.watches)
        print_line(stdout, "It watches these windows with a margin of %g%%, and counts in %s.%s",
                   100 * design->task.margin, design->wiring.component, design->wiring.fault_count);
}

static void print_controllers(const hw_design *design) {
    if (design->loop_count == 1) print_controller(design->loops, "Controller");
    if (design->loop_count <= 1) return;
    print_line(stdout, "The parts fall into %zu independent groups, each with its own controller.",
               design->loop_count);
    for (size_t i = 0; i < design->loop_count && i < MOST_LISTED; i++)
        print_controller(&design->loops[i], design->loops[i].wiring.component);
}

static void print_trial(const hw_trial *trial) {
    if (!hw_trial_is_passed(trial))
        print_line(stdout, "Simulated: the closed loop fails");
    else
        print_line(stdout,
                   "Simulated: nothing forbidden happens in the closed loop up to time %g%s",
                   trial->time, trial->is_cut_short ? ", where the check met its limit" : "");
}

void account_print(const hw_design *design, const hw_verdict *verdict, const hw_trial *trial,
                   const char *folder) {
    print_line(stdout, "Plant: %s, %s%s", phrase_count(design->net.part_count, "part").text,
               verdict->is_diagram_whole ? "" : "at least ",
               phrase_count(verdict->global_states, "global state").text);
    print_parts(&design->net);
    print_line(stdout, "%s: %s; the plant is %s", design->loops ? "Desired path" : "Escape",
               phrase_count(verdict->path_states, "state").text,
               hw_controllability_text(verdict->controllability));
    if (verdict->is_cut_short)
        print_line(stdout, "A search met its limit, so a better class may hold.");
    if (verdict->is_hopeless) print_line(stdout, "No other sensor and no timer would help.");
    if (design->loops) print_controllers(design);
    if (design->loops) print_trial(trial);
    print_line(stdout, "Files in %s: %s" PLANT_DIAGRAM ", " PATH_DIAGRAM "%s", folder,
               design->loops ? CONTROLLER_FILE ", " CLOSED_LOOP_FILE ", " : "",
               design->loops ? ", " CONTROLLER_DIAGRAM : "");
}

void account_print_escape(const hw_verdict *verdict, const char *plant) {
    fflush(stdout); /* so that the order is kept where both go to one file */
    print_line(stderr, "hywarp: %s: the plant is not controllable%s", plant,
               verdict->is_cut_short ? ", as far as the search went" : "");
    for (const char *line = verdict->escape; line && *line;) {
        size_t length = strcspn(line, "\n");
        print_line(stderr, "%.*s", (int)length, line);
        line += length + (line[length] == '\n');
    }
}

void account_fail_trial(const hw_trial *trial, const char *closed_loop, outcome *result) {
    fflush(stdout);
    if (!trial->breach) {
        fail(result, STATUS_RUN_FAILED, "%s: the closed loop fails in simulation: %s", closed_loop,
             trial->failure.message);
        return;
    }
    const hw_state_pattern *from = trial->breach_from;
    fail(result, STATUS_RUN_FAILED,
         "%s: the controller is not safe: in simulation, the plant %s%s to %s at time %g, which is "
         "forbidden. Look for times that tie, an exact test of a measured value, or a "
         "motion that the samples missed",
         closed_loop, from ? "goes from " : "comes", from ? from->text : "", trial->breach->text,
         trial->time);
}
