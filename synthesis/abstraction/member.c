#include "synthesis/abstraction/member.h"

#include "models/types.h"
#include "text/excerpt.h"

static bool is_threshold(const hw_type *type) {
    return type->init == hw_threshold_type.init;
}

typedef struct {
    const hw_array *array;
    hw_failure *failure;
} admission;

static void check_equation(const admission *a, const hw_equation *equation) {
    if (!equation->tree) return;
    bool draws = hw_expr_draws(equation->tree);
    if (!draws && !(equation->tree->banks & 1U << HW_BANK_TIME)) return;
    const char *text = equation->source ? hw_value_text(equation->source) : NULL;
    hw_failure_set(a->failure, HW_BAD_INPUT, "'%s' cannot be abstracted: '%s' %s", a->array->name,
                   hw_excerpt(text ? text : "an expression").text,
                   draws ? "draws a random number; give it a fixed value"
                         : "reads the time t, so no state ever returns; use 'after' for a delay");
}

static void check_equations(const admission *a, hw_equations equations) {
    for (size_t i = 0; i < equations.count; i++) check_equation(a, &equations.items[i]);
}

static void check_mode(const admission *a, const hw_automaton_mode *mode) {
    check_equations(a, mode->flows);
    check_equations(a, mode->guards);
    for (size_t i = 0; i < mode->transition_count; i++) {
        const hw_transition *transition = &mode->transitions[i];
        check_equation(a, &transition->cause);
        check_equation(a, &transition->condition);
        check_equations(a, transition->emits);
        check_equations(a, transition->sets);
    }
}

hw_status hw_member_admit(const hw_array *array, hw_failure *failure) {
    const hw_type *type = array->type;
    if (type->build || is_threshold(type) || type->init == hw_hold_type.init) return HW_OK;
    const hw_automaton *automaton = hw_automaton_of(type);
    if (!automaton)
        return hw_failure_set(failure, HW_BAD_INPUT,
                              "'%s' cannot be abstracted: the states of type '%s' cannot be "
                              "listed. Describe it by automata, 'hold' and 'threshold'",
                              array->name, type->name);
    admission a = {array, failure};
    check_equations(&a, automaton->initial_values);
    check_equations(&a, (hw_equations){automaton->signals, automaton->first_variable});
    for (size_t i = 0; i < automaton->mode_count; i++) check_mode(&a, &automaton->modes[i]);
    return failure->status;
}

static size_t most_switches(const hw_automaton *automaton) {
    size_t most = 0;
    for (size_t i = 0; i < automaton->mode_count; i++)
        if (automaton->modes[i].switch_count > most) most = automaton->modes[i].switch_count;
    return most;
}

/* A threshold's one timer is its first step. */
hw_plant_member hw_member_describe(hw_component *component, const char *name) {
    const hw_type *type = hw_kind_of(component)->type;
    const hw_automaton *automaton = hw_automaton_of(type);
    hw_plant_member member = {name, component, type, automaton, is_threshold(type)};
    member.value_count = automaton ? 1 + automaton->variable_count + most_switches(automaton) : 1;
    member.timer_count =
        automaton ? automaton->entered_cell - automaton->deadline_cells : member.is_threshold;
    return member;
}

static const hw_automaton_mode *present_mode(const hw_plant_member *member) {
    const double *cells = hw_user_state(member->component);
    return &member->automaton->modes[(size_t)cells[HW_MODE_CELL]];
}

void hw_member_read_values(const hw_plant_member *member, double *values) {
    const hw_automaton *automaton = member->automaton;
    if (!automaton) {
        /* Both converters read their state without a context. */
        values[0] = member->type->read(NULL, hw_user_state(member->component), 0) + 0.0;
        return;
    }
    const double *cells = hw_user_state(member->component);
    const hw_equation *variables = automaton->readings + automaton->first_variable;
    const hw_automaton_mode *mode = present_mode(member);
    size_t count = 0;
    values[count++] = cells[HW_MODE_CELL];
    for (size_t i = 0; i < automaton->variable_count; i++)
        values[count++] = cells[hw_slot_position(variables[i].tree->slot)] + 0.0; /* no -0 */
    for (size_t i = 0; i < mode->switch_count; i++)
        values[count++] = cells[mode->switches[i].latch.target];
    while (count < member->value_count) values[count++] = 0;
}

void hw_member_read_timers(const hw_plant_member *member, double *timers) {
    if (member->is_threshold) timers[0] = hw_clock_of(member->component)->time_event.time;
    if (!member->automaton) return;
    const double *cells = hw_user_state(member->component);
    const hw_automaton_mode *mode = present_mode(member);
    for (size_t i = 0; i < member->timer_count; i++) timers[i] = INFINITY;
    for (size_t i = 0; i < mode->transition_count; i++) {
        uint32_t cell = mode->transitions[i].cause.target;
        if (mode->transitions[i].trigger == HW_ON_AFTER)
            timers[cell - member->automaton->deadline_cells] = cells[cell];
    }
}

hw_stamp hw_member_set_timers(const hw_plant_member *member, const double *timers, hw_stamp now) {
    double *cells = hw_user_state(member->component);
    double earliest = INFINITY;
    for (size_t i = 0; i < member->timer_count; i++) {
        if (member->automaton) cells[member->automaton->deadline_cells + i] = timers[i];
        earliest = fmin(earliest, timers[i]);
    }
    hw_stamp due = earliest < INFINITY ? hw_stamp_step_at(now, earliest) : HW_STAMP_NEVER;
    hw_clock_of(member->component)->time_event = due;
    return due;
}
