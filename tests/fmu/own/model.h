/* A model for the test FMUs. Each file models/NAME.c defines `const fmu_model NAME_model`. */
#ifndef HW_TESTS_FMU_OWN_MODEL_H
#define HW_TESTS_FMU_OWN_MODEL_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

enum { MOST_VARIABLES = 32, TEXT_SIZE = 200 };
enum { OK, WARNING, DISCARD, ERROR, FATAL };

/* A CHOICE is off = 1, slow = 2 or fast = 5. FMI 2 has the last three as Real and Integer. */
typedef enum { REAL, INTEGER, BOOLEAN, CHOICE, TEXT, SINGLE, BYTE, LONG } fmu_type;

/* A STATE is an output with a start value, and its DERIVATIVE comes next. */
typedef enum {
    PARAMETER,
    TUNABLE,
    INPUT,
    DISCRETE_INPUT,
    STATE,
    OUTPUT,
    DISCRETE_OUTPUT,
    DERIVATIVE,
    INDICATOR
} fmu_role;

/* Its position in the model's list is its reference, and its place among the values. */
typedef struct {
    const char *name;
    fmu_role role;
    fmu_type type;
    double start;
    unsigned reads;    /* of an output: a bit for each position that it depends on */
    unsigned elements; /* on "x[1]": FMI 3 has this many as the array x */
} fmu_variable;

typedef struct {
    double time;
    double values[MOST_VARIABLES];
    char text[TEXT_SIZE]; /* of the one TEXT variable */
    double next_time;     /* of a time event; starts as INFINITY */
    bool terminate;
    bool step_event; /* a completed integrator step asks for an event */
    int status;      /* if a callback sets it, the FMU logs `complaint` and returns it */
    const char *complaint;
} fmu_data;

typedef struct {
    const char *name;
    const fmu_variable *variables; /* ends with a NULL name */
    bool once_per_process;
    /* Each is optional. */
    void (*instantiate)(fmu_data *data, const char *resources); /* a path with a final slash */
    void (*calculate)(fmu_data *data); /* outputs, derivatives and indicators */
    void (*update)(fmu_data *data);    /* handles the events that are due, if any */
} fmu_model;

const fmu_model *fmu_model_named(const char *name); /* NULL if there is none */
size_t fmu_variable_count(const fmu_model *model);
fmu_type fmu_type_in(int version, fmu_type type);

#endif
