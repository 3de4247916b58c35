/* The parameters of a type, which expressions see in front of the model's own. */
#ifndef HW_BUILDER_SCOPE_H
#define HW_BUILDER_SCOPE_H

#include <hywarp/model.h>

typedef struct {
    const char *name;
    uint32_t slot; /* 0 if `number` holds for every element; else see hw_formula_evaluate_slots */
    double number;
    bool is_used; /* hw_scope_find has given it */
} hw_local;

typedef struct hw_scope {
    const struct hw_scope *outer;
    hw_local *locals;
    size_t count;
} hw_scope;

/* Makes `scope`, which may be NULL, the one for all expressions. Returns the one before. */
const hw_scope *hw_model_swap_scope(hw_model *model, const hw_scope *scope);

const hw_local *hw_scope_find(const hw_scope *scope, const char *name); /* or NULL */

/* Fails the model unless an expression could use this name for a parameter. */
hw_status hw_check_parameter_name(hw_model *model, const char *name);
bool hw_is_parameter_name(const char *name); /* the same, without failing */

#endif
