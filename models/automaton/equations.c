/* The callbacks that the solver and the search for state events use. */
#include "expr/enclose.h"
#include "models/automaton/automaton.h"

static const hw_automaton_mode *mode_of(const hw_automaton *automaton, const double *cells) {
    return &automaton->modes[(size_t)cells[HW_MODE_CELL]];
}

typedef struct {
    double index;
    const double *banks[HW_BANK_COUNT];
} point_view;

static void view_point(point_view *view, const hw_point *point) {
    view->index = (double)point->index;
    view->banks[HW_BANK_TIME] = &point->time;
    view->banks[HW_BANK_STATES] = point->x;
    view->banks[HW_BANK_SIGNAL_INPUTS] = point->u;
    view->banks[HW_BANK_CELLS] = point->mode;
    view->banks[HW_BANK_PARAMETERS] = point->parameters;
    view->banks[HW_BANK_LOCALS] = &view->index;
}

static void evaluate_all(hw_equations equations, const hw_point *point, double *results) {
    point_view view;
    view_point(&view, point);
    for (size_t i = 0; i < equations.count; i++) {
        const hw_equation *equation = &equations.items[i];
        results[equation->target] = hw_program_evaluate(equation->program, view.banks, NULL);
    }
}

static void derivatives(const hw_point *point, double *dx) {
    evaluate_all(mode_of(point->data, point->mode)->flows, point, dx);
}

static void guards(const hw_point *point, double *g) {
    evaluate_all(mode_of(point->data, point->mode)->guards, point, g);
}

static double signal_value(const hw_point *point, size_t output) {
    const hw_automaton *automaton = point->data;
    point_view view;
    view_point(&view, point);
    return hw_program_evaluate(automaton->signals[output].program, view.banks, NULL);
}

static void latch(const hw_point *point, void *mode) {
    double *cells = mode;
    const hw_automaton_mode *present = mode_of(point->data, cells);
    point_view view;
    view_point(&view, point);
    view.banks[HW_BANK_CELLS] = cells;
    for (size_t i = 0; i < present->switch_count; i++) {
        const hw_switch *each = &present->switches[i];
        if (hw_program_evaluate(each->active, view.banks, NULL) == 0) continue;
        double value = hw_program_evaluate(each->latch.program, view.banks, NULL);
        cells[each->latch.target] = value;
        if (each->overshoot.program && value != 0) cells[each->overshoot.target] = 0;
    }
}

static hw_enclosure enclose(const hw_equation *equation, const hw_span *span) {
    double index = (double)span->index;
    const hw_enclosure_bank banks[HW_BANK_COUNT] = {
        [HW_BANK_TIME] = {.moving = &span->time},           [HW_BANK_STATES] = {.moving = span->x},
        [HW_BANK_SIGNAL_INPUTS] = {.moving = span->u},      [HW_BANK_CELLS] = {.fixed = span->mode},
        [HW_BANK_PARAMETERS] = {.fixed = span->parameters}, [HW_BANK_LOCALS] = {.fixed = &index},
    };
    return hw_expr_enclose(equation->tree, banks);
}

static void enclose_all(hw_equations equations, const hw_span *span, hw_enclosure *results) {
    for (size_t i = 0; i < equations.count; i++)
        results[equations.items[i].target] = enclose(&equations.items[i], span);
}

static void derivative_bounds(const hw_span *span, hw_enclosure *dx) {
    enclose_all(mode_of(span->data, span->mode)->flows, span, dx);
}

static void guard_bounds(const hw_span *span, hw_enclosure *g) {
    enclose_all(mode_of(span->data, span->mode)->guards, span, g);
}

static hw_enclosure signal_bounds(const hw_span *span, size_t output) {
    const hw_automaton *automaton = span->data;
    return enclose(&automaton->signals[output], span);
}

void hw_automaton_add_equations(hw_type *type) {
    type->derivatives = derivatives;
    type->derivative_bounds = derivative_bounds;
    if (type->guard_count) {
        type->guards = guards;
        type->guard_bounds = guard_bounds;
        type->latch = latch;
    }
    if (type->signal_outputs[0].name) {
        type->signal = signal_value;
        type->signal_bounds = signal_bounds;
    }
}
