/* Making a type from the settings of `type: fmu`. A step that goes wrong fails the model. */
#ifndef HW_MODELS_FMU_DRAFT_H
#define HW_MODELS_FMU_DRAFT_H

#include "models/fmu/fmu.h"
#include "models/settings.h"

#include <hywarp/model.h>

typedef struct {
    const char *name; /* plain; NULL until it is given or needed */
    bool is_renamed, is_input, is_output;
    hw_fmu_start *start;
} hw_fmu_role;

typedef struct {
    hw_model *model;
    const hw_value *settings;
    const hw_parameter *keys;  /* of the family */
    const hw_parameter *given; /* the definition's `parameters`, or NULL */
    hw_fmu *fmu;
    hw_type *type;
    hw_fmu_role *roles; /* one for each variable of the description */
    const char **taken; /* the plain names that are not the FMU's own */
    size_t taken_count;
} hw_fmu_draft;

static inline hw_fmu_role *hw_fmu_role_of(const hw_fmu_draft *draft,
                                          const hw_fmu_variable *variable) {
    return &draft->roles[variable - draft->fmu->description->variables];
}

/* By the FMU's name or the plain one; NULL if there is none. */
const hw_fmu_variable *hw_fmu_lookup(const hw_fmu_draft *draft, const char *name);
/* The elements of an array, which stand next to each other. Returns how many there are. */
size_t hw_fmu_lookup_array(const hw_fmu_draft *draft, const char *name,
                           const hw_fmu_variable **first);
void hw_fmu_fail_unknown(const hw_fmu_draft *draft, const hw_value *where, const char *name,
                         bool may_be_key);
/* The name for a port or a parameter: the user's, or else `body_x_1` for `body.x[1]`. */
const char *hw_fmu_plain_name(hw_fmu_draft *draft, const hw_fmu_variable *variable);
const char *hw_fmu_free_name(hw_fmu_draft *draft, const char *wanted);
const char *hw_fmu_help(const hw_fmu_draft *draft, const hw_fmu_variable *variable);

void hw_fmu_read_names(hw_fmu_draft *draft);
void hw_fmu_describe_ports(hw_fmu_draft *draft);
void hw_fmu_read_starts(hw_fmu_draft *draft);

#endif
