/* What modelDescription.xml says, the same for FMI 2 and FMI 3. */
#ifndef HW_MODELS_FMU_PACKAGE_DESCRIPTION_H
#define HW_MODELS_FMU_PACKAGE_DESCRIPTION_H

#include "models/fmu/package/error.h"
#include "support/arena.h"

enum { HW_FMU_MOST_VARIABLES = 1000000 }; /* with each element of an array */

typedef enum { HW_FMU_MODEL_EXCHANGE, HW_FMU_CO_SIMULATION, HW_FMU_KINDS } hw_fmu_kind;

/* FMI 2's Real is FLOAT64, and its Integer INT32. Those before STRING are numbers. */
typedef enum {
    HW_FMU_FLOAT64,
    HW_FMU_FLOAT32,
    HW_FMU_INT8,
    HW_FMU_UINT8,
    HW_FMU_INT16,
    HW_FMU_UINT16,
    HW_FMU_INT32,
    HW_FMU_UINT32,
    HW_FMU_INT64,
    HW_FMU_UINT64,
    HW_FMU_BOOLEAN,
    HW_FMU_ENUMERATION,
    HW_FMU_STRING,
    HW_FMU_BINARY, /* listed, but neither set nor read */
    HW_FMU_CLOCK,  /* likewise */
    HW_FMU_TYPES
} hw_fmu_type;

typedef enum {
    HW_FMU_LOCAL,
    HW_FMU_PARAMETER,
    HW_FMU_CALCULATED_PARAMETER,
    HW_FMU_STRUCTURAL_PARAMETER,
    HW_FMU_INPUT,
    HW_FMU_OUTPUT,
    HW_FMU_INDEPENDENT
} hw_fmu_causality;

typedef enum {
    HW_FMU_CONSTANT,
    HW_FMU_FIXED,
    HW_FMU_TUNABLE,
    HW_FMU_DISCRETE,
    HW_FMU_CONTINUOUS
} hw_fmu_variability;

/* The standard's default is filled in. Inputs are EXACT. */
typedef enum { HW_FMU_EXACT, HW_FMU_APPROX, HW_FMU_CALCULATED } hw_fmu_initial;

typedef struct {
    const char *name;
    double value;
} hw_fmu_item;

typedef struct {
    const char *name;
    const hw_fmu_item *items;
    size_t item_count;
} hw_fmu_enumeration;

/* One scalar. An FMI 3 array gives one for each element, named x[1] or A[2,1], next to each other
 * in the standard's order. An FMI 3 alias gives a copy under the other name. */
typedef struct hw_fmu_variable {
    const char *name;
    const char *description;               /* "" if there is none */
    const char *unit;                      /* likewise */
    const hw_fmu_enumeration *enumeration; /* NULL unless it is one */
    const char *start_text;                /* of a STRING with `has_start` */
    double start;                          /* of a number with `has_start`, else 0 */
    double minimum, maximum;               /* infinite if not given */
    uint32_t reference;
    uint32_t element, element_count; /* 0 and 1 for a scalar */
    uint32_t slot; /* in `array_starts`, of the first element of an array with a start */
    uint32_t line;
    hw_fmu_type type;
    hw_fmu_causality causality;
    hw_fmu_variability variability;
    hw_fmu_initial initial;
    bool has_start;
    bool sizes_array; /* so it cannot be changed */
    bool alias; /* an FMI 3 <Alias>. In FMI 2, aliases are variables that share a reference. */

    /* For an output: what it reads at the same instant. Ask with hw_fmu_depends_on. */
    bool dependencies_known;
    size_t dependency_count;
    const struct hw_fmu_variable *const *dependencies;
} hw_fmu_variable;

typedef struct {
    const char *identifier; /* NULL if the FMU is not of this kind */
    bool once_per_process;
    bool needs_tool;
    bool can_save;
    bool can_serialise; /* only if it can save */
    bool variable_step; /* Co-Simulation, as are the rest */
    bool has_event_mode;
    bool may_return_early;
    double internal_step; /* NAN if not given */
} hw_fmu_capabilities;

typedef struct {
    const hw_fmu_variable *state; /* NULL if the description does not name it */
    const hw_fmu_variable *derivative;
} hw_fmu_state_variable;

typedef struct {
    int version; /* 2 or 3 */
    const char *model_name;
    const char *token; /* FMI 2's guid */
    hw_fmu_capabilities kinds[HW_FMU_KINDS];
    double start_time, tolerance, step_size; /* each NAN if not given */

    const hw_fmu_variable *variables; /* in the file's order */
    size_t variable_count;
    const hw_fmu_variable *const *by_name; /* the same, sorted */
    const hw_fmu_state_variable *states;   /* in the order of the state vector */
    size_t state_count;
    size_t indicator_count;
    const double *array_starts;
    size_t array_start_count;
    bool has_clocks;
} hw_fmu_description;

/* The arena owns the result. `place` starts every message, before the line. */
const hw_fmu_description *hw_fmu_parse_description(hw_arena *arena, const char *place,
                                                   const void *bytes, size_t size,
                                                   hw_fmu_error *error);

const hw_fmu_variable *hw_fmu_find(const hw_fmu_description *description, const char *name);
/* True also if the description does not say. */
bool hw_fmu_depends_on(const hw_fmu_variable *output, const hw_fmu_variable *input);
/* Whether a number's type can hold the value: a Boolean 0 or 1, an integer a whole number in its
 * range, an enumeration one of its items. */
bool hw_fmu_can_hold(const hw_fmu_variable *variable, double value);

static inline bool hw_fmu_is_number(const hw_fmu_variable *variable) {
    return variable->type < HW_FMU_STRING;
}

/* FMI 2 numbers its references anew for each type that has functions of its own. */
static inline hw_fmu_type hw_fmu_base_type(hw_fmu_type type) {
    return type == HW_FMU_ENUMERATION ? HW_FMU_INT32 : type;
}

const char *hw_fmu_kind_name(hw_fmu_kind kind);                /* "Model Exchange" */
const char *hw_fmu_type_name(hw_fmu_type type);                /* "Float64" */
const char *hw_fmu_causality_name(hw_fmu_causality causality); /* "calculatedParameter" */

#endif
