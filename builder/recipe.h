/* What an array is made with, beyond its type. The same part of many composites shares one. */
#ifndef HW_BUILDER_RECIPE_H
#define HW_BUILDER_RECIPE_H

#include "builder/solver_settings.h"

#include <hywarp/model.h>

/* The solver settings given at one level of the hierarchy. */
typedef struct {
    hw_solver_settings values;
    unsigned given; /* a bit for each key */
} hw_solver_choices;

typedef struct hw_recipe {
    const char *type_name; /* see hw_description_type_name */
    hw_place place;
    const void *parameters; /* complete, except for the deferred ones */
    const struct hw_deferred *deferred;
    uint32_t deferred_count;
    uint32_t seal;              /* of a struct that the caller filled, or 0 */
    uint64_t definition_digest; /* of the settings from which a family made its type */
    hw_solver_choices solver;
    struct hw_recipe *variant; /* the last copy that was made for other solver settings */
} hw_recipe;

/* The recipe that a part last had, and what it depended on. Starts as zeros. */
typedef struct hw_recipe_memo {
    hw_recipe *recipe; /* NULL if it drew a number, and so holds for one array only */
    double *locals;    /* of the innermost scope; NaN for those that it did not use */
    size_t definitions_made;
    uint64_t draws;
} hw_recipe_memo;

/* The recipe that reading the part again would give, or NULL. `memo` may be NULL in all three. */
hw_recipe *hw_recipe_recall(const hw_model *model, const hw_recipe_memo *memo);
/* These two go round the reading of a recipe. */
void hw_recipe_watch(hw_model *model, hw_recipe_memo *memo);
void hw_recipe_remember(hw_model *model, hw_recipe_memo *memo, hw_recipe *recipe);

/* The same recipe with other solver settings. NULL after failing the model. */
hw_recipe *hw_recipe_vary(hw_model *model, hw_recipe *recipe, const hw_solver_choices *solver);

#endif
