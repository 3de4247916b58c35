/* MATLAB's values, and what can be done with them. Every function that returns a bool returns false
 * with the model failed, unless it asks a question.
 *
 * A value is either kept, and then owns all its memory, or temporary. A temporary lasts until its
 * statement ends, and may share memory with variables, so it is never changed once it is made. */
#ifndef HW_MODELS_GRID_MATPOWER_VALUE_H
#define HW_MODELS_GRID_MATPOWER_VALUE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct hw_m hw_m;

typedef enum {
    HW_M_REAL,
    HW_M_LOGICAL,
    HW_M_CHARACTERS,
    HW_M_STRING, /* in double quotes: stored as characters, but one element to MATLAB */
    HW_M_CELLS,
    HW_M_STRUCT, /* one row, with a column for each field */
    HW_M_COLON,  /* a bare `:` among subscripts */
} hw_m_kind;

typedef enum { HW_M_TEMPORARY, HW_M_KEPT } hw_m_life;

typedef struct {
    char text[64];
} hw_m_name;

/* Zeros are []. Elements lie column by column. */
typedef struct hw_m_value {
    hw_m_kind kind;
    unsigned line; /* of the assignment that gave it its name */
    size_t rows;
    size_t columns;
    union {
        double *numbers;
        struct hw_m_value *items; /* of cells and structs */
        char *bytes;
    };
    hw_m_name *names; /* of a struct's fields */
    unsigned *lines;  /* where each row was written, or 0; NULL if none is known */
} hw_m_value;

static inline size_t hw_m_count(const hw_m_value *value) {
    return value->rows * value->columns;
}

static inline bool hw_m_is_numeric(const hw_m_value *value) {
    return value->kind <= HW_M_CHARACTERS;
}

static inline bool hw_m_is_text(const hw_m_value *value) {
    return value->kind == HW_M_CHARACTERS || value->kind == HW_M_STRING;
}

static inline bool hw_m_has_items(const hw_m_value *value) {
    return value->kind == HW_M_CELLS || value->kind == HW_M_STRUCT;
}

static inline bool hw_m_is_vector(const hw_m_value *value) {
    return value->rows == 1 || value->columns == 1;
}

static inline size_t hw_m_element_size(const hw_m_value *value) {
    return hw_m_has_items(value) ? sizeof(hw_m_value) : sizeof(double);
}

/* Shares what the element holds. */
static inline void hw_m_copy_element(hw_m_value *to, size_t at, const hw_m_value *from,
                                     size_t from_at) {
    if (hw_m_has_items(from)) {
        to->items[at] = from->items[from_at];
    } else {
        to->numbers[at] = from->numbers[from_at];
    }
}

/* value.c */
bool hw_m_make_as(hw_m *m, hw_m_life life, hw_m_kind kind, size_t rows, size_t columns,
                  hw_m_value *made);
bool hw_m_make(hw_m *m, hw_m_kind kind, size_t rows, size_t columns, hw_m_value *made);
bool hw_m_scalar(hw_m *m, hw_m_kind kind, double number, hw_m_value *made);
bool hw_m_wrap_in_cell(hw_m *m, hw_m_value *value);
bool hw_m_add_lines(hw_m *m, hw_m_life life, hw_m_value *value);
/* A kept copy must be released even if this fails. */
bool hw_m_copy(hw_m *m, hw_m_life life, const hw_m_value *value, hw_m_value *copy);
void hw_m_release(hw_m *m, hw_m_value *kept);
bool hw_m_need_numbers(hw_m *m, const hw_m_value *value);
bool hw_m_need_scalar(hw_m *m, const hw_m_value *value, const char *what, double *number);
bool hw_m_need_name(hw_m *m, const hw_m_value *value, hw_m_name *name);
bool hw_m_same_text(hw_m *m, const hw_m_value *first, const hw_m_value *second);
hw_m_value *hw_m_field(hw_m *m, const hw_m_value *owner, const char *name); /* or NULL */
/* The field of a kept struct, added as [] if it is new. NULL fails the model. */
hw_m_value *hw_m_ensure_field(hw_m *m, hw_m_value *owner, const hw_m_name *name);

/* join.c: pieces side by side, and one below the other. They may change the pieces' array. */
bool hw_m_join_across(hw_m *m, hw_m_value *pieces, size_t count, hw_m_value *joined);
bool hw_m_join_down(hw_m *m, hw_m_value *pieces, size_t count, hw_m_value *joined);

/* arithmetic.c. The result may be one of the operands. Operators are kinds of token. */
typedef double hw_m_pairing(double, double);
bool hw_m_pair_up(hw_m *m, hw_m_pairing *pairing, hw_m_kind kind, const hw_m_value *left,
                  const hw_m_value *right, hw_m_value *result);
bool hw_m_binary(hw_m *m, int sign, const hw_m_value *left, const hw_m_value *right,
                 hw_m_value *result);
bool hw_m_unary(hw_m *m, int sign, hw_m_value *value);
bool hw_m_to_logical(hw_m *m, hw_m_value *value);
bool hw_m_transpose(hw_m *m, hw_m_value *value);
bool hw_m_range(hw_m *m, double first, double step, double last, hw_m_value *range);
bool hw_m_truth(hw_m *m, const hw_m_value *value, bool *truth);

/* index.c */
typedef struct {
    hw_m_value values[2];
    size_t count;
} hw_m_subscripts;

bool hw_m_select(hw_m *m, const hw_m_subscripts *subscripts, hw_m_value *value);
/* These two change a kept value. `value` must not share memory with it. */
bool hw_m_store(hw_m *m, hw_m_value *target, const hw_m_subscripts *subscripts,
                const hw_m_value *value);
bool hw_m_delete(hw_m *m, hw_m_value *target, const hw_m_subscripts *subscripts);

#endif
