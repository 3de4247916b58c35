#include "synthesis/abstraction/chance.h"

#include "text/excerpt.h"

enum { FIXED_BANKS = 1U << HW_BANK_PARAMETERS | 1U << HW_BANK_LOCALS };

typedef struct {
    hw_plant *plant;
    hw_arena arena;
    const double *banks[HW_BANK_COUNT];
} evaluator;

bool hw_delay_has_window(const hw_expr *delay) {
    if (delay->banks & ~(unsigned)FIXED_BANKS) return false;
    if (!hw_expr_draws(delay)) return true;
    if (delay->op == HW_OP_ADD)
        return hw_delay_has_window(delay->operands[0]) && hw_delay_has_window(delay->operands[1]);
    for (size_t i = 0; i < HW_EXPR_MAX_OPERANDS; i++)
        if (delay->operands[i] && hw_expr_draws(delay->operands[i])) return false;
    return delay->op == HW_OP_UNIFORM || delay->op == HW_OP_TRIANGULAR ||
           delay->op == HW_OP_EXPONENTIAL;
}

static double value_of(evaluator *e, const hw_expr *tree) {
    const hw_program *program = hw_program_compile(&e->arena, tree);
    if (!hw_plant_has_memory(e->plant, program)) return 0;
    return hw_program_evaluate(program, e->banks, NULL);
}

static hw_window range_of(evaluator *e, const hw_expr *tree) {
    if (!hw_expr_draws(tree)) {
        double fixed = value_of(e, tree);
        return (hw_window){fixed, fixed};
    }
    if (tree->op == HW_OP_ADD) {
        hw_window a = range_of(e, tree->operands[0]), b = range_of(e, tree->operands[1]);
        return (hw_window){a.earliest + b.earliest, a.latest + b.latest};
    }
    double first = value_of(e, tree->operands[0]);
    if (tree->op == HW_OP_EXPONENTIAL) return (hw_window){0, first > 0 ? INFINITY : 0};
    double last = value_of(e, tree->operands[tree->op == HW_OP_TRIANGULAR ? 2 : 1]);
    return (hw_window){fmin(first, last), fmax(first, last)};
}

static hw_window window_of(hw_plant *plant, const hw_plant_part *part,
                           const hw_plant_member *member, const hw_equation *after) {
    hw_component *component = member->component;
    double locals[HW_LOCAL_COUNT] = {[HW_LOCAL_INDEX] =
                                         component->process.id - hw_kind_of(component)->first};
    evaluator e = {
        plant, .banks = {[HW_BANK_PARAMETERS] = component->parameters, [HW_BANK_LOCALS] = locals}};
    hw_window window = range_of(&e, after->tree);
    hw_arena_free(&e.arena);
    if (window.earliest < 0)
        hw_plant_refuse(plant, part, "the delay '%s' can be negative",
                        hw_excerpt(hw_value_text(after->source)).text);
    return window;
}

hw_window hw_drawn_window(hw_plant *plant, const hw_plant_part *part, const double *values,
                          size_t timer) {
    const hw_plant_member *member = part->members;
    for (; timer >= member->timer_count; member++) {
        timer -= member->timer_count;
        values += member->value_count;
    }
    if (!member->automaton) return (hw_window){0};
    const hw_automaton_mode *mode = &member->automaton->modes[(size_t)values[0]];
    for (size_t i = 0; i < mode->transition_count; i++) {
        const hw_equation *cause = &mode->transitions[i].cause;
        if (hw_transition_draws_delay(&mode->transitions[i]) &&
            cause->target == member->automaton->deadline_cells + timer)
            return window_of(plant, part, member, cause);
    }
    return (hw_window){0};
}
