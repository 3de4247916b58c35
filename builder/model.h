/* The inside of a model, shared by the files of the builder. */
#ifndef HW_BUILDER_MODEL_H
#define HW_BUILDER_MODEL_H

#include "builder/description.h"
#include "builder/digests.h"
#include "builder/layer.h"
#include "builder/limits.h"
#include "builder/link_list.h"
#include "builder/name_index.h"
#include "builder/recipe.h"
#include "builder/scope.h"

enum { HW_ERROR_SIZE = 2048, HW_RECORD_KINDS = HW_RECORD_RESULTS + 1 };

/* Every rank has one for each part of each composite, so it is kept small. */
typedef struct hw_array_entry {
    hw_array array; /* first, so that the public pointer leads back here */
    hw_recipe *recipe;
    struct hw_exposure *exposures; /* one for each composite, once any has an exposed part */
    const struct hw_array_entry *next_exposed; /* of the same composite */
    bool is_exposed;
    char name[];
} hw_array_entry;

typedef struct {
    const char *name;
    double number;
    bool is_used;
} hw_definition;

/* 0 if nothing has used it. */
uint64_t hw_definition_digest(const hw_definition *definition);

typedef struct {
    hw_selection *items;
    size_t count, capacity;
} hw_selection_list;

typedef struct hw_cleanup {
    struct hw_cleanup *next;
    void (*release)(void *what);
    void *what;
} hw_cleanup;

struct hw_model {
    hw_arena arena;
    hw_cleanup *cleanups;
    hw_status status;
    char error[HW_ERROR_SIZE];
    const hw_value *blamed;
    const char **warnings;
    size_t warning_count, warning_capacity;
    hw_name_index warning_index;
    const char **files; /* what hw_value_path has handed out */
    size_t file_count, file_capacity;
    hw_name_index file_index;
    hw_digests digests;

    double load_seconds;
    double until;
    double warmup;
    uint64_t seed;
    uint32_t max_steps;
    hw_solver_choices solver;

    hw_definition *definitions;
    size_t definition_count, definition_capacity;
    hw_name_index definition_index;
    size_t definitions_made;        /* those that replaced one included */
    hw_name_index text_occurrences; /* how many values have each text that might draw */
    const hw_scope *scope;

    const hw_layer **types;
    size_t type_count, type_capacity;
    hw_name_index type_index;

    hw_array_entry **arrays;
    size_t array_count, array_capacity;
    hw_position_index array_index;
    hw_name_index checked_types; /* from a type's name to an array that has that type */
    hw_id id_count;
    hw_id building; /* the composite whose `build` is running, or HW_NO_ID */
    unsigned depth;

    hw_link_list couplings;   /* with the recordings of the outputs of composites */
    hw_link_list connections; /* of signals */
    size_t coupling_count, connection_count, recording_count;

    hw_select *selects;
    size_t select_count, select_capacity;
    hw_name_index select_owners;

    hw_selection_list selections[HW_RECORD_KINDS];
    bool says_what_to_record;
};

static inline const hw_array_entry *hw_entry_of(const hw_array *array) {
    return (const hw_array_entry *)array;
}

/* Makes the array at this position known to hw_model_find. Returns false without memory. */
bool hw_model_index_array(hw_model *model, size_t position);

/* NULL if no component has this id. */
hw_array_entry *hw_model_entry(const hw_model *model, hw_id component);

/* Lays a map of solver settings, which may be NULL, over `choices`. */
hw_status hw_solver_choose(hw_model *model, hw_solver_choices *choices, const hw_value *settings);

/* Returned by value, so that hw_full_name(model, id).text can be an argument. */
typedef struct {
    char text[HW_NAME_SIZE];
} hw_name_buffer;

hw_name_buffer hw_full_name(const hw_model *model, hw_id component);

/* The place of `where` or, if it has none, of the blamed value. */
hw_place hw_model_place(const hw_model *model, const hw_value *where);

/* Writes "file:line:column: cause", with as much of the place as is known. */
void hw_write_message(char *message, size_t size, hw_place place, const char *format, ...)
    HW_PRINTF(4, 5);

#endif
