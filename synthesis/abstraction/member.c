#include "synthesis/abstraction/member.h"

#include "builder/description.h"
#include "synthesis/abstraction/chance.h"
#include "text/excerpt.h"

#include <string.h>

enum { MAX_STATE_BYTES = 1024 };
#define FAR 1e9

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
                   draws ? "draws a random number; only an 'after' may, by uniform, triangular or "
                           "exponential with fixed arguments"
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
        if (!hw_transition_draws_delay(transition) || !hw_delay_has_window(transition->cause.tree))
            check_equation(a, &transition->cause);
        check_equation(a, &transition->condition);
        check_equations(a, transition->emits);
        check_equations(a, transition->sets);
    }
}

static bool carries_anything(const hw_port *ports) {
    for (; ports && ports->name; ports++)
        if (ports->carries) return true;
    return false;
}

static bool takes_formula(const hw_parameter *parameters) {
    for (; parameters && parameters->name; parameters++)
        if (parameters->kind == HW_FORMULA) return true;
    return false;
}

/* NULL if its descriptor shows none. */
static const char *obstacle(const hw_type *type) {
    if (type->irrevocable || type->pack || type->cannot_be_saved)
        return "part of its state lies outside it";
    if (type->receive) return "it is event-level, and keeps its time by messages";
    if (carries_anything(type->inputs) || carries_anything(type->outputs))
        return "its ports carry more than numbers";
    if (takes_formula(type->parameters)) return "its formulas may draw random numbers";
    if (type->time_varying) return "its flows read the time";
    return type->state_size > MAX_STATE_BYTES ? "its state is too large" : NULL;
}

hw_status hw_member_admit(const hw_array *array, hw_failure *failure) {
    const hw_type *type = array->type;
    const hw_automaton *automaton = hw_automaton_of(type);
    if (type->build || (!automaton && !obstacle(type))) return HW_OK;
    if (!automaton)
        return hw_failure_set(failure, HW_BAD_INPUT,
                              "'%s' cannot be abstracted: the states of type '%s' cannot be "
                              "listed, since %s. Describe it by an automaton",
                              array->name, type->name, obstacle(type));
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

static size_t word_count(const hw_type *type) {
    return (type->state_size + sizeof(uint32_t) - 1) / sizeof(uint32_t);
}

hw_plant_member hw_member_describe(hw_component *component, const char *name) {
    const hw_type *type = hw_kind_of(component)->type;
    const hw_automaton *automaton = hw_automaton_of(type);
    hw_plant_member member = {name, component, type, automaton, hw_library_traits_of(type)};
    if (automaton) {
        member.mode_names = automaton->mode_names;
        member.variables = type->variables + automaton->first_variable;
        member.variable_count = automaton->variable_count;
        member.value_count = 1 + member.variable_count + most_switches(automaton);
        member.timer_count = automaton->entered_cell - automaton->deadline_cells;
    } else {
        member.mode_names = member.traits ? member.traits->mode_names : NULL;
        member.variables = type->variables;
        member.variable_count = hw_variable_count(type->variables);
        member.value_count = 1 + member.variable_count + word_count(type);
        member.timer_count = 1;
    }
    return member;
}

static const hw_automaton_mode *present_mode(const hw_plant_member *member) {
    const double *cells = hw_user_state(member->component);
    return &member->automaton->modes[(size_t)cells[HW_MODE_CELL]];
}

/* At the tick of `init`, signal inputs read as the context's stand-ins, which are NaN otherwise. */
static double read_with_signals(const hw_plant_member *member, hw_context *context, size_t variable,
                                double signal) {
    size_t count = hw_signal_count(member->type->signal_inputs);
    uint32_t tick = context->kernel.now.tick;
    context->kernel.now.tick = HW_TICK_INIT;
    for (size_t i = 0; i < count; i++) context->unknown[i] = signal;
    double value = member->type->read(context, hw_user_state(member->component), variable);
    for (size_t i = 0; i < count; i++) context->unknown[i] = NAN;
    context->kernel.now.tick = tick;
    return value;
}

/* A variable is discrete if it is read without asking for the continuous states, and no signal
 * changes it. */
static double read_discrete(const hw_plant_member *member, hw_context *context, size_t variable) {
    hw_context_focus(context, member->component);
    context->offsets = member->offsets;
    context->callback = HW_IN_READ;
    context->x_is_owed = true;
    double value = member->type->read(context, hw_user_state(member->component), variable);
    bool is_discrete = context->x_is_owed &&
                       value == read_with_signals(member, context, variable, -FAR) &&
                       value == read_with_signals(member, context, variable, FAR);
    context->x_is_owed = false;
    return is_discrete ? value + 0.0 : NAN;
}

static void read_described(const hw_plant_member *member, hw_context *context, double *values) {
    *values++ = member->mode_names ? (double)member->traits->mode(member->component) : 0;
    for (size_t i = 0; i < member->variable_count; i++)
        *values++ = read_discrete(member, context, i);
    const char *bytes = hw_user_state(member->component);
    for (size_t at = 0, size = member->type->state_size; at < size; at += sizeof(uint32_t)) {
        uint32_t word = 0;
        memcpy(&word, bytes + at, size - at < sizeof word ? size - at : sizeof word);
        *values++ = word;
    }
}

void hw_member_read_values(const hw_plant_member *member, hw_context *context, double *values) {
    const hw_automaton *automaton = member->automaton;
    if (!automaton) {
        read_described(member, context, values);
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
    if (!member->automaton) {
        timers[0] = hw_clock_of(member->component)->time_event.time;
        return;
    }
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
        if (member->automaton) cells[member->automaton->deadline_cells + i] = now.time + timers[i];
        earliest = fmin(earliest, now.time + timers[i]);
    }
    hw_stamp due = earliest < INFINITY ? hw_stamp_step_at(now, earliest) : HW_STAMP_NEVER;
    hw_clock_of(member->component)->time_event = due;
    return due;
}
