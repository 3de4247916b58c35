/* An expression compiled for evaluation. A program never changes, so any number of callers may
 * evaluate it at once, and evaluation allocates nothing. */
#ifndef HW_EXPR_PROGRAM_H
#define HW_EXPR_PROGRAM_H

#include "expr/tree.h"

typedef struct hw_instruction hw_program;

/* Where draws come from. They are taken from left to right; `normal` takes two numbers. */
typedef struct {
    double (*uniform)(void *user); /* from [0, 1) */
    void *user;
} hw_draw_source;

/* The tree must keep to the limits of expr/parse.h. The program does not refer to it, and lives in
 * `arena`. NULL without memory. */
const hw_program *hw_program_compile(hw_arena *arena, const hw_expr *tree);

/* A draw gives NaN if `draws` is NULL, or if its mean or deviation cannot be. */
double hw_program_evaluate(const hw_program *program, const double *const *banks,
                           const hw_draw_source *draws);

#endif
