/* An interpreter for the part of MATLAB that case files use. It runs straight from the text, and
 * repeats by going back to a bookmark. Functions that return a bool return false with the model
 * failed. */
#ifndef HW_MODELS_GRID_MATPOWER_INTERPRETER_H
#define HW_MODELS_GRID_MATPOWER_INTERPRETER_H

#include "models/grid/matpower/tokens.h"
#include "models/grid/matpower/value.h"

#include <hywarp/model.h>

enum {
    HW_M_MOST_ELEMENTS = 20000000,
    HW_M_MOST_MIB = 1024,
    HW_M_MOST_NESTING = 100,
    HW_M_MOST_ARGUMENTS = 64, /* and outputs */
    /* Work is counted, not timed, so that every rank refuses alike. A unit is about a nanosecond.
     */
    HW_M_MOST_WORK = 2000000000,
    HW_M_WORK_PER_RESULT = 8,
};

/* What `end` stands for. */
typedef struct {
    const hw_m_value *value; /* NULL outside subscripts */
    size_t position;
    unsigned depth; /* of the subscripts' tokens */
} hw_m_indexing;

typedef struct {
    hw_m_value variables; /* a kept struct */
    size_t argument_count;
    size_t output_count;
    unsigned loops;
    int jump; /* the keyword that is leaving blocks, or 0 */
    hw_m_indexing indexing;
} hw_m_scope;

typedef struct {
    hw_m_name name;
    hw_m_cursor header;
} hw_m_local_function;

struct hw_m {
    hw_model *model;
    const char *path;
    const char *text;
    hw_m_cursor at;
    hw_m_scope scope;
    hw_m_local_function *functions;
    size_t function_count;
    size_t function_capacity;
    struct hw_m_block *temporaries; /* the newest */
    size_t bytes_held;
    int64_t work_left;
    unsigned nesting;
    bool failed;
};

/* resources.c */
void hw_m_report(hw_m *m, unsigned line, const char *format, ...) HW_PRINTF(3, 4);
#define HW_M_FAIL_AT(m, line, ...) (hw_m_report(m, line, __VA_ARGS__), false)
#define HW_M_FAIL(m, ...) HW_M_FAIL_AT(m, (m)->at.token.line, __VA_ARGS__)
bool hw_m_out_of_memory(hw_m *m);
bool hw_m_spend(hw_m *m, size_t work);
/* Goes one level deeper. The caller undoes it with `m->nesting--`. */
bool hw_m_enter(hw_m *m);
void *hw_m_allocate(hw_m *m, hw_m_life life, size_t count, size_t size); /* zeroed */
void hw_m_free(hw_m *m, void *kept);
/* Frees the temporaries that are newer than `mark`, an earlier value of `m->temporaries`. */
void hw_m_free_temporaries(hw_m *m, const struct hw_m_block *mark);

/* literal.c */
bool hw_m_read_brackets(hw_m *m, hw_m_value *value);
bool hw_m_read_quoted(hw_m *m, hw_m_value *value);

/* expression.c */
bool hw_m_evaluate(hw_m *m, hw_m_value *value);

/* reference.c */
bool hw_m_read_name(hw_m *m, hw_m_name *name);
bool hw_m_read_subscripts(hw_m *m, const hw_m_value *indexed, hw_m_subscripts *subscripts);
/* A variable or a call, with the fields and subscripts that follow it. */
bool hw_m_read_reference(hw_m *m, hw_m_value *value);
bool hw_m_read_call(hw_m *m, size_t wanted, hw_m_value *results);

/* assignment.c */
bool hw_m_at_assignment(hw_m *m); /* a question */
bool hw_m_run_assignment(hw_m *m);
bool hw_m_set_variable(hw_m *m, const hw_m_name *name, const hw_m_value *value);

/* commands.c. Sets `ran` if the statement is one such as `clear all`. */
bool hw_m_run_command(hw_m *m, bool *ran);

/* statements.c. Both stop at a keyword such as `else` or `end`, or at the end of the file. */
bool hw_m_run_block(hw_m *m);
bool hw_m_skip_block(hw_m *m);

/* program.c */
typedef struct {
    hw_m_name names[HW_M_MOST_ARGUMENTS];
    size_t count;
    unsigned line;
} hw_m_name_list;

/* Runs the file, and leaves its variables in the scope. A script has no outputs. */
bool hw_m_run_file(hw_m *m, hw_m_name_list *outputs);
void hw_m_finish(hw_m *m);

#endif
