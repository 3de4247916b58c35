/* An FMU as a component type: what was made of its settings, and the state of each element. */
#ifndef HW_MODELS_FMU_FMU_H
#define HW_MODELS_FMU_FMU_H

#include "models/fmu/package/instance.h"

#include <hywarp/type.h>

/* What a signal input reads while nothing is connected to it. */
#define HW_FMU_UNCONNECTED (-(double)INFINITY)

typedef union {
    double number;
    const char *text;
} hw_fmu_field;

/* The parameter struct is an array of fields, of which this is the first. */
enum { HW_FMU_STEP_FIELD };

typedef struct {
    const hw_fmu_variable *variable;
    size_t field;
    bool is_written; /* else it is set only if a component or a preset has changed it */
} hw_fmu_start;

typedef struct {
    const hw_fmu_variable **items;
    size_t count;
} hw_fmu_list;

typedef struct {
    hw_fmu_package *package;
    const hw_fmu_description *description;
    hw_fmu_options options;
    bool rolls_back;
    hw_fmu_start *starts;
    size_t start_count;
    /* In the order of the type's tables. The output `event` follows the FMU's own. */
    hw_fmu_list inputs, outputs, variables;
    size_t signal_input_count; /* the first inputs, which are the continuous ones */
    const hw_uses *output_uses;
} hw_fmu;

/* All of it is the mode. The FMU's own state is the one that was saved under `serial`. */
typedef struct {
    uint64_t serial;
    double time;             /* of the saved state */
    double passed;           /* how many multiples of `step` lie behind */
    double next_event;       /* the time event that the FMU has asked for */
    uint16_t has_begun;      /* the step at time 0 is over, which brings the signal inputs */
    uint16_t has_ended;      /* the FMU has asked to terminate */
    uint32_t awaits_signals; /* the next time event only reads the signals for the coming step */
    double values[];
} hw_fmu_state;

/* Where the parts of `values` start. */
enum { HW_FMU_RECEIVED }; /* the latest value for each input */

/* Each input as it holds from `time` on. */
static inline size_t hw_fmu_applied(const hw_fmu *fmu) {
    return fmu->inputs.count;
}

/* Each output as it was last emitted. */
static inline size_t hw_fmu_shown(const hw_fmu *fmu) {
    return 2 * fmu->inputs.count;
}

/* For each event indicator, 1 while it is above zero, and else 0. */
static inline size_t hw_fmu_sides(const hw_fmu *fmu) {
    return hw_fmu_shown(fmu) + fmu->outputs.count;
}

static inline bool hw_fmu_is_continuous(const hw_fmu_variable *variable) {
    return variable->variability == HW_FMU_CONTINUOUS;
}

/* Each gives the type its callbacks. */
void hw_fmu_add_exchange(const hw_fmu *fmu, hw_type *type);
void hw_fmu_add_cosimulation(const hw_fmu *fmu, hw_type *type);

#endif
