/* Expressions over a model's parameters. */
#ifndef HW_BUILDER_FORMULA_H
#define HW_BUILDER_FORMULA_H

#include "expr/parse.h"
#include "expr/program.h"

#include <hywarp/model.h>

struct hw_formula {
    const hw_model *model;
    const hw_program *program; /* NULL for a constant */
    double constant;
    uint64_t key;    /* of its random streams, one for each argument */
    uint64_t digest; /* of what its program computes */
    bool uses_argument;
    bool uses_slots;   /* of parameters that differ between the elements of an array */
    bool is_for_draws; /* this and the rest are for builder/draw.h */
    uint32_t argument_count;
    const struct hw_captures *captures;
};

/* As hw_formula_new, into the caller's struct. A constant takes none of the model's memory. */
hw_status hw_formula_init(hw_formula *formula, hw_model *model, const hw_value *value,
                          size_t offset, size_t length, const char *argument_name);

/* slots[0] is the argument. The others hold the parameters of the scope that have such a slot. */
double hw_formula_evaluate_slots(const hw_formula *formula, const double *slots);

/* The same for formulas that give the same numbers from the same streams; 0 for NULL. */
uint64_t hw_formula_digest(const hw_formula *formula);

/* The steps that both kinds of formula share. */
hw_status hw_formula_parse(hw_formula *formula, hw_model *model, const hw_value *value,
                           size_t offset, size_t length, const hw_expr_scope *scope);
double hw_formula_run(const hw_formula *formula, const double *slots, uint64_t stream_key);

#endif
