/* The functions that a case may call. */
#ifndef HW_MODELS_GRID_MATPOWER_FUNCTIONS_H
#define HW_MODELS_GRID_MATPOWER_FUNCTIONS_H

#include "models/grid/matpower/interpreter.h"

typedef struct hw_m_function hw_m_function;

typedef struct {
    const hw_m_function *function; /* NULL for one that the file defines */
    hw_m_value *arguments;
    size_t count;
    hw_m_value *results; /* room for one even if none is wanted */
    size_t wanted;
} hw_m_call;

/* The counts of arguments and results, and `numeric`, are checked before `apply` is called. */
struct hw_m_function {
    const char *name;
    bool (*apply)(hw_m *m, const hw_m_call *call);
    unsigned least_arguments;
    unsigned most_arguments;
    unsigned most_results;
    bool numeric; /* takes no cells, structs or strings */
    /* For an `apply` that serves several functions. */
    hw_m_kind kind;
    double constant;
    double (*map)(double);
    hw_m_pairing *pairing;
};

/* Each table ends with a NULL name. */
extern const hw_m_function hw_m_maths_functions[];
extern const hw_m_function hw_m_shape_functions[];
extern const hw_m_function hw_m_search_functions[];
extern const hw_m_function hw_m_container_functions[];
extern const hw_m_function hw_m_column_functions[];
extern const hw_m_function hw_m_command_functions[];

const hw_m_local_function *hw_m_find_local(hw_m *m, const char *name); /* or NULL */
bool hw_m_call_local(hw_m *m, const hw_m_local_function *function, const hw_m_call *call);

/* An argument that gives a dimension: 1 or 2. */
bool hw_m_need_dimension(hw_m *m, const hw_m_value *value, unsigned *dimension);

#endif
