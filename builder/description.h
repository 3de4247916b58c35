/* What a run reads from a model, beyond the public functions of hywarp/model.h. */
#ifndef HW_BUILDER_DESCRIPTION_H
#define HW_BUILDER_DESCRIPTION_H

#include "builder/solver_settings.h"
#include "support/arena.h"

#include <hywarp/model.h>

typedef struct {
    hw_id from;
    hw_id to;
    uint16_t output;
    uint16_t input;
    double delay;
} hw_coupling;

/* An output or a variable of the components `first` to `first + count - 1`, all of one array.
 * Selections may overlap. */
typedef struct {
    hw_id first;
    uint32_t count;
    uint32_t item; /* the position in the type's `outputs` or `variables` */
    double every;  /* of samples */
} hw_selection;

typedef enum { HW_RECORD_EVENTS, HW_RECORD_SAMPLES, HW_RECORD_RESULTS } hw_record_kind;

/* Limits that the builder enforces, and the engine relies on. */
enum { HW_MAX_PORTS = 65535, HW_MAX_STEPS = 1000000000 };

/* Ids run from 0 to this, composites included. Arrays are in the order of their ids. */
hw_id hw_description_id_count(const hw_model *model);
uint32_t hw_description_max_steps(const hw_model *model);

/* An output of a part that feeds a recorded output of a composite, and is recorded as that. */
typedef struct {
    hw_id from;
    hw_id composite;
    uint16_t output;
    uint16_t composite_output;
} hw_tap;

/* A call of hw_model_select. `order` has parts of `composite` itself, which may be composites. */
typedef struct {
    hw_id composite;
    const hw_id *order;
    size_t count;
} hw_select;

/* A model without its hierarchy: no composite is at either end of anything here. */
typedef struct {
    struct hw_path_graph *graph; /* for hw_flat_visit, which makes the couplings as it goes */
    size_t coupling_count;
    size_t tap_count;
    /* Of signals, sorted by `to` and `input`. An input that has none takes its own fallback. */
    const hw_coupling *connections;
    size_t connection_count;
} hw_flat_model;

/* On HW_BAD_INPUT, such as for a signal input that must be connected and is not, `error` names the
 * place and the cause. */
hw_status hw_description_flatten(const hw_model *model, hw_arena *arena, hw_flat_model *flat,
                                 char *error, size_t error_size);

/* Each function may be NULL. */
typedef struct {
    void *user;
    bool (*wants)(void *user, hw_id from); /* NULL wants every source */
    void (*coupling)(void *user, const hw_coupling *coupling);
    void (*tap)(void *user, const hw_tap *tap);
} hw_flat_visitor;

/* Shows the couplings and taps, in an order that is the same on every rank. The delays along a path
 * are added up. Visits cannot be nested. */
void hw_flat_visit(const hw_flat_model *flat, const hw_flat_visitor *visitor);

const hw_select *hw_description_selects(const hw_model *model, size_t *count);

const hw_selection *hw_description_selections(const hw_model *model, hw_record_kind kind,
                                              size_t *count);
/* Whether the model left it to the types to say which outputs are recorded. */
bool hw_description_records_usual(const hw_model *model);

/* The component whose name a variable of this one carries: itself or, if exposed, its composite. */
hw_id hw_description_variable_owner(const hw_model *model, hw_id component);

hw_solver_settings hw_description_solver(const hw_model *model, const hw_array *array);

/* Gives a component's parameter struct. Parameters that differ between the elements of an array are
 * evaluated here, into `arena`, so that a rank pays only for its own elements. On HW_BAD_INPUT,
 * `error` names the place, the element and the cause. */
hw_status hw_description_parameters(const hw_model *model, const hw_array *array, uint32_t index,
                                    hw_arena *arena, const void **parameters, char *error,
                                    size_t error_size);

/* The name by which its type was asked for, such as that of a preset; NULL if the type was written
 * in place. */
const char *hw_description_type_name(const hw_array *array);

/* The first whose parameters are no longer those that hw_model_add checked, or NULL. */
const hw_array *hw_description_changed_array(const hw_model *model);

/* The one struct of all the elements, or NULL if they differ. */
const void *hw_description_common_parameters(const hw_array *array);

/* Calls the `define` of a family. Gives a type that is no family, or NULL after failing the model.
 * `digest` then stands for the definition in the model's fingerprint. */
const hw_type *hw_define_type(hw_model *model, const hw_type *family, const hw_value *settings,
                              const hw_parameter *parameters, uint64_t *digest);

/* Has hw_model_alloc take from `arena`, for what is needed only briefly. Returns the one before. */
hw_arena hw_model_swap_arena(hw_model *model, hw_arena arena);

/* The wall time that reading model files has taken. */
void hw_model_add_load_time(hw_model *model, double seconds);
double hw_description_load_seconds(const hw_model *model);

/* The number of entries in a type's tables. */
size_t hw_port_count(const hw_port *ports);
size_t hw_variable_count(const hw_variable *variables);
size_t hw_signal_count(const hw_signal *signals);

/* Whether a type needs a solver. */
static inline bool hw_is_combined(const hw_type *type) {
    return !type->build && (type->derivatives || type->guards || type->signal ||
                            (type->signal_inputs && type->signal_inputs[0].name));
}

#endif
