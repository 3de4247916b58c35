/* An automaton as it runs: compiled once, and shared by all components of its type.
 *
 * A component's state is an array of doubles, called cells. The engine's mode is the front of it:
 * the position of the present mode, the latches, and the variables that flows, guards or signals
 * read. The other variables lie behind, so that counting does not restart the solver.
 */
#ifndef HW_MODELS_AUTOMATON_H
#define HW_MODELS_AUTOMATON_H

#include "expr/program.h"

#include <hywarp/type.h>
#include <hywarp/value.h>

/* Where expressions find their values. */
enum {
    HW_BANK_TIME,
    HW_BANK_STATES,
    HW_BANK_SIGNAL_INPUTS,
    HW_BANK_CELLS,
    HW_BANK_PARAMETERS,
    HW_BANK_LOCALS,
    HW_BANK_COUNT,
};

enum { HW_LOCAL_INDEX, HW_LOCAL_VALUE, HW_LOCAL_COUNT };
enum { HW_MODE_CELL };

typedef struct {
    const hw_program *program; /* NULL if the expression was left out */
    const hw_expr *tree;
    const hw_value *source;
    uint32_t target; /* the state, guard, output, slot or cell that it gives a value to */
} hw_equation;

typedef struct {
    hw_equation *items;
    size_t count;
} hw_equations;

/* A comparison or sign of a moving value. Flows read its latch, a cell that changes only at a
 * restart, so the solver never meets the jump. */
typedef struct {
    hw_equation guard;        /* holds once the latch is out of date */
    hw_equation latch;        /* the true value */
    const hw_program *active; /* false in a branch that is not taken */
    /* Of an equality only: how far its sides are apart. The overshoot at a crossing is kept in a
     * cell and counts as zero, or turning round there would be a second crossing. */
    hw_equation overshoot;
} hw_switch;

typedef enum { HW_ON_WHEN, HW_ON_AFTER, HW_ON_INPUT } hw_trigger;

#define HW_NO_GOTO SIZE_MAX

typedef struct {
    hw_trigger trigger;
    hw_equation cause; /* the guard; the delay, for a deadline's cell; or just the input */
    hw_equation condition;
    hw_equations emits;
    hw_equations sets;
    size_t next_mode;
} hw_transition;

/* With all that it takes from the top level. */
typedef struct {
    hw_equations flows;
    hw_equations guards;
    hw_switch *switches; /* inner ones first */
    size_t switch_count;
    hw_transition *transitions; /* in written order */
    size_t transition_count;
} hw_automaton_mode;

typedef struct {
    hw_automaton_mode *modes;
    size_t mode_count;
    const char **mode_names; /* NULL if it was written without modes */
    size_t initial_mode;
    hw_equations initial_values; /* each after those that it reads */
    hw_equation *readings;       /* one for each entry of the type's `variables` */
    hw_equation *signals;        /* one for each of its `signal_outputs` */
    size_t state_count;
    size_t first_variable; /* among the readings */
    size_t variable_count;
    size_t signal_input_count;
    bool has_timers;
    bool defers_states; /* a `when` or an `after` sets a state */

    uint32_t deadline_cells; /* they end at `entered_cell` */
    /* Cells that carry a step from `output` to `internal`. */
    uint32_t entered_cell;
    uint32_t deferred_cells;
    /* Cells for the right sides of one `set`. */
    uint32_t scratch_cells;
} hw_automaton;

/* NULL for a type of any other family. */
const hw_automaton *hw_automaton_of(const hw_type *type);

/* Each fills in its callbacks. */
void hw_automaton_add_transitions(hw_type *type);
void hw_automaton_add_equations(hw_type *type);

#endif
