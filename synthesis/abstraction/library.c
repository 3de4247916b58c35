#include "synthesis/abstraction/library.h"

#include "models/automaton/automaton.h"
#include "models/types.h"

#include <hywarp/value.h>
#include <string.h>

/* A threshold reads its state without a context. */
static size_t threshold_mode(hw_component *component) {
    return hw_threshold_type.read(NULL, hw_user_state(component), 0) != 0;
}

/* The marks are in the order of a tank's outputs, and of the guards that reach them. */
enum { TANK_MARKS = 4, TANK_STATES = 4 };
static const char *const tank_modes[] = {"low", "high", "empty", "full", "between", NULL};
static const char *const threshold_modes[] = {"below", "above", NULL};

/* The guard that reaches a mark is off while the level is there. The ends come last, and win. */
static size_t tank_mode(hw_component *component) {
    const double x[TANK_STATES] = {0};
    double guards[2 * TANK_MARKS];
    for (size_t i = 0; i < sizeof guards / sizeof *guards; i++) guards[i] = HW_GUARD_OFF;
    hw_point point = {component->parameters, hw_user_state(component), .x = x};
    hw_tank_type.guards(&point, guards);
    size_t mode = TANK_MARKS;
    for (size_t mark = 0; mark < TANK_MARKS; mark++)
        if (guards[mark] == HW_GUARD_OFF) mode = mark;
    return mode;
}

static const hw_library_traits known_types[] = {
    {&hw_hold_type},     {&hw_quantiser_type},
    {&hw_schedule_type}, {&hw_threshold_type, 0, threshold_modes, threshold_mode, true},
    {&hw_pump_type, 1},  {&hw_tank_type, TANK_STATES - 1, tank_modes, tank_mode},
};

const hw_library_traits *hw_library_traits_of(const hw_type *type) {
    for (size_t i = 0; i < sizeof known_types / sizeof *known_types; i++)
        if (type->init == known_types[i].type->init) return &known_types[i];
    return NULL;
}

size_t hw_mode_position(const hw_type *type, const char *name) {
    const hw_automaton *automaton = hw_automaton_of(type);
    for (size_t i = 0; automaton && automaton->mode_names && i < automaton->mode_count; i++)
        if (strcmp(automaton->mode_names[i], name) == 0) return i;
    const hw_library_traits *traits = hw_library_traits_of(type);
    for (size_t i = 0; traits && traits->mode_names && traits->mode_names[i]; i++)
        if (strcmp(traits->mode_names[i], name) == 0) return i;
    return SIZE_MAX;
}

bool hw_is_schedule(const hw_type *type) {
    return type->init == hw_schedule_type.init;
}

size_t hw_schedule_length(const hw_component *component) {
    const hw_parameter *field = hw_schedule_type.parameters;
    while (strcmp(field->name, "times") != 0) field++;
    const hw_value *times =
        *(const hw_value *const *)((const char *)component->parameters + field->offset);
    return hw_value_kind_of(times) == HW_VALUE_LIST ? hw_value_count(times) : 1;
}
