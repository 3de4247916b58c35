/* Building a model. Every rank builds the same one; a run refuses ranks that differ.
 *
 * The first failure sticks: later calls do nothing and return it, so a program may build the whole
 * model and check hw_model_status once. The NULL of a failed hw_model_new counts as a failed model.
 */
#ifndef HYWARP_MODEL_H
#define HYWARP_MODEL_H

#include <hywarp/type.h>
#include <hywarp/value.h>

HW_BEGIN_DECLS

HW_API hw_model *hw_model_new(void); /* NULL without memory */
HW_API void hw_model_free(hw_model *model);

HW_API hw_status hw_model_status(const hw_model *model);
HW_API const char *hw_model_error(const hw_model *model); /* "" while all is well */
/* Fails the model with HW_BAD_INPUT. The message starts with the place of `where` or, if that is
 * NULL, of the value last given to hw_model_blame. */
HW_API hw_status hw_model_fail(hw_model *model, const hw_value *where, const char *format, ...)
    HW_PRINTF(3, 4);
/* The same, for a place in a data file. */
HW_API hw_status hw_model_fail_at(hw_model *model, hw_place place, const char *format, ...)
    HW_PRINTF(3, 4);
HW_API hw_status hw_model_fail_memory(hw_model *model);
HW_API void hw_model_blame(hw_model *model, const hw_value *where);
/* Notes what the user should know, though the model is sound. */
HW_API hw_status hw_model_warn_at(hw_model *model, hw_place place, const char *format, ...)
    HW_PRINTF(3, 4);
/* The warnings in turn, each starting with its place, then NULL. */
HW_API const char *hw_model_warning(const hw_model *model, size_t position);
/* The files that the model depends on, in turn, then NULL: each path that hw_value_path gave. */
HW_API const char *hw_model_file(const hw_model *model, size_t position);
/* A checkpoint is refused if other words are given here. It is for what can change a result unseen:
 * a field that no table describes, the version of some code, or the order of keys in a map that has
 * passed hw_value_check_keys. */
HW_API hw_status hw_model_digest(hw_model *model, uint64_t word);
/* It is refused too if a file of hw_model_file has changed. A type that has read the file may give
 * a hash of what it means instead, so that comments and layout may change. */
HW_API hw_status hw_model_file_digest(hw_model *model, const char *path, uint64_t digest);

/* Zeroed memory, and formatted text, that last as long as the model. NULL fails the model. */
HW_API void *hw_model_alloc(hw_model *model, size_t count, size_t size);
HW_API const char *hw_model_format(hw_model *model, const char *format, ...) HW_PRINTF(2, 3);

/* Has hw_model_free call `release`, latest first. On failure it is called at once. */
HW_API hw_status hw_model_on_free(hw_model *model, void (*release)(void *what), void *what);

/* Events at exactly `until` happen. By default a run goes on until no event is left. */
HW_API hw_status hw_model_set_until(hw_model *model, double until);
/* Default 1. Set it first: expressions may draw from it. */
HW_API hw_status hw_model_set_seed(hw_model *model, uint64_t seed);
/* How many steps one instant may have before the run stops as an endless loop; default 20,000. */
HW_API hw_status hw_model_set_max_steps(hw_model *model, uint32_t steps);
/* The time before which statistics leave out what happens; default 0. */
HW_API hw_status hw_model_set_warmup(hw_model *model, double warmup);
HW_API double hw_model_warmup(const hw_model *model);
HW_API double hw_model_until(const hw_model *model);
HW_API uint64_t hw_model_seed(const hw_model *model);

/* A top-level parameter, which expressions may use. Defining it again replaces it. */
HW_API hw_status hw_model_define(hw_model *model, const char *name, double number);
HW_API bool hw_model_lookup(const hw_model *model, const char *name, double *number);
/* The names that hw_model_lookup knows, in turn, then NULL. */
HW_API const char *hw_model_definition_name(const hw_model *model, size_t position);

/* An expression over the model's parameters and one more name, such as `i` in a coupling. It is
 * `length` bytes of the text of `value`, from `offset`. The model owns it. Its draws depend on the
 * seed, on its text and on the argument; two values with equal text draw independently. */
HW_API const hw_formula *hw_formula_new(hw_model *model, const hw_value *value, size_t offset,
                                        size_t length, const char *argument_name);
/* NaN for a formula that needs hw_draw. */
HW_API double hw_formula_evaluate(const hw_formula *formula, double argument);
HW_API bool hw_formula_uses_argument(const hw_formula *formula);

/* For hw_draw: an expression over the parameters in sight, `index`, `t` and up to 8 `arguments`
 * (then NULL). It is what a parameter of the kind HW_FORMULA holds. NULL fails the model. */
HW_API const hw_formula *hw_formula_of(hw_model *model, const hw_value *value,
                                       const char *const *arguments);
/* Whether it is always the same number, which it then gives. */
HW_API bool hw_formula_is_constant(const hw_formula *formula, double *number);

/* As `count`: one component that is no array. */
#define HW_SINGLE SIZE_MAX

/* Adds a component or an array, and returns its first id, or HW_NO_ID on failure. `parameters` is
 * the type's parameter struct, shared by all elements, or NULL for the defaults. Neither it nor the
 * type is copied, so both must last as long as the model; hw_model_alloc gives such memory. A run
 * is refused if a field of the type's `parameters` table has changed since. Other fields, such as
 * the id of a later component, may be filled until the run starts. */
HW_API hw_id hw_model_add(hw_model *model, const hw_type *type, const char *name, size_t count,
                          const void *parameters);
/* The same, with parameters from a map. Their expressions may use `index`, and may draw. */
HW_API hw_id hw_model_add_configured(hw_model *model, const hw_type *type, const char *name,
                                     size_t count, const hw_value *settings);

/* Makes the variables of a single part those of its composite, so that `grid.island.frequency` is
 * recorded as `grid.frequency`. Several parts may be exposed, if their variables' names differ. */
HW_API hw_status hw_model_expose(hw_model *model, hw_id part);

/* Takes a map of `method`, `rtol`, `atol`, `max_step` and `sampling_interval`. It holds for the
 * component or array with this id and for its parts or, with HW_NO_ID, for all that do not say
 * otherwise. */
HW_API hw_status hw_model_set_solver(hw_model *model, hw_id component, const hw_value *settings);

/* Couples an output to an input. Ports are positions in the types' tables. Inside a composite's
 * `build`, `self` as the source means one of its inputs, and as the target one of its outputs. */
HW_API hw_status hw_model_couple(hw_model *model, hw_id from, unsigned output, hw_id to,
                                 unsigned input, double delay);
/* The same for signals. An input takes one connection. */
HW_API hw_status hw_model_connect(hw_model *model, hw_id from, unsigned output, hw_id to,
                                  unsigned input);
/* The same two by the ports' names, for types whose tables are not your own. */
HW_API hw_status hw_model_couple_named(hw_model *model, hw_id from, const char *output, hw_id to,
                                       const char *input, double delay);
HW_API hw_status hw_model_connect_named(hw_model *model, hw_id from, const char *output, hw_id to,
                                        const char *input);

/* Gives the parts of a composite, or with HW_NO_ID the whole model, the order of classic DEVS: of
 * the parts that are due at one instant, one fires at a time, the earliest in `order` first. Those
 * left out come last, by id. The parts then share one logical process. */
HW_API hw_status hw_model_select(hw_model *model, hw_id composite, const hw_id *order,
                                 size_t count);

/* Patterns name an output or a variable, as in "room[*].heating" or "room[n - 1].temp". A model
 * for which none of these four is called records the usual outputs of its components. */
HW_API hw_status hw_model_record_nothing(hw_model *model);
HW_API hw_status hw_model_record_events(hw_model *model, const char *pattern);
HW_API hw_status hw_model_record_samples(hw_model *model, const char *pattern, double every);
HW_API hw_status hw_model_record_results(hw_model *model, const char *pattern);

/* A component or an array, as one hw_model_add made it. The model owns it. */
typedef struct hw_array {
    const char *name; /* in full, such as "shop.machine" */
    const hw_type *type;
    hw_id first;
    uint32_t count;
    bool single;  /* added with HW_SINGLE */
    hw_id parent; /* the composite that built it, or HW_NO_ID */
} hw_array;

HW_API size_t hw_model_array_count(const hw_model *model);
HW_API const hw_array *hw_model_array(const hw_model *model, size_t position);
HW_API const hw_array *hw_model_array_of(const hw_model *model, hw_id component);
HW_API const hw_array *hw_model_find(const hw_model *model, const char *name); /* or NULL */
/* Both count what was made, before paths through composites are joined up. */
HW_API size_t hw_model_coupling_count(const hw_model *model);
HW_API size_t hw_model_connection_count(const hw_model *model);
/* Writes a name such as "room[3]", and returns its length as snprintf does. */
HW_API size_t hw_model_name(const hw_model *model, hw_id component, char *buffer, size_t size);

HW_END_DECLS

#endif
