/* Expressions that components evaluate during a run. */
#ifndef HW_BUILDER_DRAW_H
#define HW_BUILDER_DRAW_H

#include "builder/formula.h"

enum { HW_MAX_ARGUMENTS = 8, HW_MAX_CAPTURES = 32 };

/* The parameters of a formula that differ between the elements of an array. */
typedef struct hw_captures {
    uint32_t count;
    uint32_t slots[HW_MAX_CAPTURES];
    double values[HW_MAX_CAPTURES];
} hw_captures;

typedef struct {
    double index;
    double time;
    uint64_t key; /* of the stream that its draws come from */
} hw_occasion;

/* As hw_formula_of, but the formula may have captures, and must then be bound. */
hw_formula *hw_formula_compile(hw_model *model, const hw_value *value,
                               const char *const *arguments);
/* A copy for the element that has these slots. NULL without memory. */
const hw_formula *hw_formula_bind(const hw_formula *formula, const double *slots, hw_arena *arena);
double hw_formula_draw(const hw_formula *formula, const hw_occasion *occasion,
                       const double *arguments);

#endif
