/* The callbacks that fire transitions.
 *
 * What a `when` or an `after` emits must leave in the output phase, and may depend on the
 * transitions before it. So they all run in `output`, on a copy of the continuous states, and
 * `internal` does what `output` may not: the jump, the schedule and the arming of guards.
 */
#include "models/automaton/automaton.h"
#include "text/excerpt.h"
#include "text/number.h"

#include <hywarp/context.h>
#include <stdio.h>

/* Sides that are further apart at a crossing have passed a pole, not each other. */
#define LARGEST_OVERSHOOT 0x1p20

typedef struct {
    hw_context *context;
    const hw_automaton *automaton;
    double *cells;
    double *x;
    double now;
    double locals[HW_LOCAL_COUNT];
    const double *banks[HW_BANK_COUNT];
} firing;

static void start_reading(firing *f, hw_context *context, const double *cells) {
    f->context = context;
    f->automaton = hw_type_data(context);
    f->x = f->automaton->state_count ? hw_continuous(context) : NULL;
    f->now = hw_now(context);
    f->locals[HW_LOCAL_INDEX] = (double)hw_index(context);
    f->banks[HW_BANK_TIME] = &f->now;
    f->banks[HW_BANK_STATES] = f->x;
    f->banks[HW_BANK_SIGNAL_INPUTS] =
        f->automaton->signal_input_count ? hw_signal_inputs(context) : NULL;
    f->banks[HW_BANK_CELLS] = cells;
    f->banks[HW_BANK_PARAMETERS] = hw_parameters(context);
    f->banks[HW_BANK_LOCALS] = f->locals;
}

static void start(firing *f, hw_context *context, double *cells) {
    start_reading(f, context, cells);
    f->cells = cells;
}

static const hw_automaton_mode *present_mode(const firing *f) {
    return &f->automaton->modes[(size_t)f->cells[HW_MODE_CELL]];
}

static double draw(void *context) {
    return hw_uniform(context);
}

static double evaluate(const firing *f, const hw_equation *equation) {
    return hw_program_evaluate(equation->program, f->banks, &(hw_draw_source){draw, f->context});
}

static void refuse(const firing *f, const hw_equation *equation, const char *what, double value,
                   const char *rule) {
    hw_place place = hw_value_place(equation->source);
    char where[512] = "";
    if (place.source && place.line) {
        snprintf(where, sizeof where, " (%s:%u:%u)", place.source, place.line, place.column);
    } else if (place.source) {
        snprintf(where, sizeof where, " (%s)", place.source);
    }
    hw_fail(f->context, "%s '%s'%s is %s; %s", what,
            hw_excerpt(hw_value_text(equation->source)).text, where, hw_number_text(value).text,
            rule);
}

static void store(const firing *f, const hw_equation *equation, double value) {
    uint32_t position = hw_slot_position(equation->target);
    if (hw_slot_bank(equation->target) == HW_BANK_CELLS) {
        f->cells[position] = value;
    } else if (isfinite(value)) {
        f->x[position] = value; /* NOLINT(clang-analyzer-core.NullDereference): it has states */
    } else {
        refuse(f, equation, "the value", value, "a state must be a finite number");
    }
}

static bool is_allowed(const firing *f, const hw_equation *condition) {
    if (!condition->program) return true;
    double truth = evaluate(f, condition);
    if (!isnan(truth)) return truth != 0;
    refuse(f, condition, "the condition", truth,
           "check it for 0 / 0 or the root of a negative number");
    return false;
}

/* Returns whether a mode was entered. */
static bool fire(const firing *f, const hw_transition *transition) {
    if (!is_allowed(f, &transition->condition)) return false;
    hw_equations emits = transition->emits;
    for (size_t i = 0; i < emits.count; i++)
        hw_emit(f->context, emits.items[i].target, evaluate(f, &emits.items[i]));
    hw_equations sets = transition->sets;
    double *values = f->cells + f->automaton->scratch_cells;
    for (size_t i = 0; i < sets.count; i++) values[i] = evaluate(f, &sets.items[i]);
    for (size_t i = 0; i < sets.count; i++) store(f, &sets.items[i], values[i]);
    if (transition->next_mode == HW_NO_GOTO) return false;
    f->cells[HW_MODE_CELL] = (double)transition->next_mode;
    return true;
}

static void schedule(const firing *f) {
    const hw_automaton_mode *mode = present_mode(f);
    double earliest = HW_NEVER;
    for (size_t i = 0; i < mode->transition_count; i++) {
        const hw_transition *transition = &mode->transitions[i];
        if (transition->trigger == HW_ON_AFTER && f->cells[transition->cause.target] < earliest)
            earliest = f->cells[transition->cause.target];
    }
    hw_schedule_at(f->context, earliest);
}

static void start_timer(const firing *f, const hw_equation *after) {
    double delay = evaluate(f, after);
    if (!(delay >= 0))
        refuse(f, after, "the delay", delay, "it must be a number that is not negative");
    f->cells[after->target] = delay >= 0 ? f->now + delay : HW_NEVER;
}

static void enter_mode(const firing *f) {
    const hw_automaton_mode *mode = present_mode(f);
    for (size_t i = 0; i < mode->transition_count; i++) {
        const hw_transition *transition = &mode->transitions[i];
        if (transition->trigger == HW_ON_WHEN) hw_guard_rearm(f->context, transition->cause.target);
        if (transition->trigger == HW_ON_AFTER) start_timer(f, &transition->cause);
    }
    if (f->automaton->has_timers) schedule(f);
}

static void init(hw_context *context, void *state) {
    firing f;
    start(&f, context, state);
    f.cells[HW_MODE_CELL] = (double)f.automaton->initial_mode;
    hw_equations values = f.automaton->initial_values;
    for (size_t i = 0; i < values.count; i++)
        store(&f, &values.items[i], evaluate(&f, &values.items[i]));
    enter_mode(&f);
}

static void note_overshoots(const firing *f, const hw_automaton_mode *mode) {
    for (size_t i = 0; i < mode->switch_count; i++) {
        const hw_switch *each = &mode->switches[i];
        if (!each->overshoot.program || f->cells[each->latch.target] == 0) continue;
        if (!hw_guard_fired(f->context, each->guard.target)) continue;
        double overshoot = evaluate(f, &each->overshoot);
        if (overshoot < LARGEST_OVERSHOOT) f->cells[each->overshoot.target] = overshoot;
    }
}

/* A timer that is due is used up. */
static bool take_turn(const firing *f, const hw_transition *transition) {
    if (transition->trigger == HW_ON_INPUT) return false;
    if (transition->trigger == HW_ON_WHEN)
        return hw_guard_fired(f->context, transition->cause.target);
    double *deadline = &f->cells[transition->cause.target];
    if (!hw_time_is_up(f->context) || *deadline > f->now) return false;
    *deadline = HW_NEVER;
    return true;
}

static void copy_states(const firing *f, double *to, const double *from) {
    for (size_t i = 0; to && from && i < f->automaton->state_count; i++) to[i] = from[i];
}

static void output(hw_context *context, void *state) {
    firing f;
    start(&f, context, state);
    if (f.automaton->defers_states) {
        double *deferred = f.cells + f.automaton->deferred_cells;
        copy_states(&f, deferred, f.x);
        f.banks[HW_BANK_STATES] = f.x = deferred;
    }
    const hw_automaton_mode *mode = present_mode(&f);
    note_overshoots(&f, mode);
    bool entered = false;
    for (size_t i = 0; i < mode->transition_count && !entered; i++)
        entered = take_turn(&f, &mode->transitions[i]) && fire(&f, &mode->transitions[i]);
    f.cells[f.automaton->entered_cell] = entered;
}

static void internal(hw_context *context, void *state) {
    firing f;
    start(&f, context, state);
    if (f.automaton->defers_states) copy_states(&f, f.x, f.cells + f.automaton->deferred_cells);
    if (f.cells[f.automaton->entered_cell] != 0) {
        enter_mode(&f);
    } else if (hw_time_is_up(context)) {
        schedule(&f);
    }
}

static void receive(firing *f, const hw_message *message) {
    const hw_automaton_mode *mode = present_mode(f);
    f->locals[HW_LOCAL_VALUE] = message->value;
    for (size_t i = 0; i < mode->transition_count; i++) {
        const hw_transition *transition = &mode->transitions[i];
        if (transition->trigger != HW_ON_INPUT || transition->cause.target != message->port)
            continue;
        if (!fire(f, transition)) continue;
        enter_mode(f);
        return;
    }
}

static void external(hw_context *context, void *state, const hw_message *bag, size_t count) {
    firing f;
    start(&f, context, state);
    for (size_t i = 0; i < count; i++) receive(&f, &bag[i]);
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    firing f;
    start_reading(&f, context, state);
    return evaluate(&f, &f.automaton->readings[variable]);
}

const hw_automaton *hw_automaton_of(const hw_type *type) {
    return type->init == init ? type->data : NULL;
}

void hw_automaton_add_transitions(hw_type *type) {
    type->init = init;
    type->read = read_variable;
    type->output = output;
    type->internal = internal;
    type->external = external;
}
