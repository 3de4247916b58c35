/* What both kinds of FMU do alike: starting, iterating at an event, emitting, and checkpoints. */
#ifndef HW_MODELS_FMU_LIFE_H
#define HW_MODELS_FMU_LIFE_H

#include "models/fmu/element.h"

/* One callback's dealings with the FMU. A function that takes it returns false if a call failed,
 * and leaves the report to hw_fmu_leave. */
typedef struct {
    hw_context *context;
    const hw_fmu *fmu;
    hw_fmu_element *element; /* NULL if the component has failed to start */
    hw_fmu_instance *instance;
    hw_fmu_state *state;
} hw_fmu_visit;

/* Until hw_fmu_leave, the FMU's log lines go to hw_log. */
hw_fmu_visit hw_fmu_enter(hw_context *context, hw_fmu_state *state);
void hw_fmu_leave(const hw_fmu_visit *visit, bool went_well);

/* The same for a new instance, which it takes through initialisation. */
bool hw_fmu_begin(hw_fmu_visit *visit, hw_context *context, hw_fmu_state *state);
/* Notes the inputs' start values, and the outputs as they are. */
bool hw_fmu_note_start(const hw_fmu_visit *visit);

/* Updates the discrete states until they rest, and notes the next time event and a wish to end. */
bool hw_fmu_iterate(const hw_fmu_visit *visit);

void hw_fmu_receive(const hw_fmu_visit *visit, const hw_message *bag, size_t count);
bool hw_fmu_has_signals(const hw_fmu_visit *visit); /* is any input joined to one? */
/* Has each input hold its signal or, without one, what it last received. */
void hw_fmu_apply_inputs(const hw_fmu_visit *visit);

typedef enum {
    HW_FMU_EMIT_CHANGED_DISCRETE,
    HW_FMU_EMIT_CHANGED,
    HW_FMU_EMIT_CONTINUOUS_AND_CHANGED,
    HW_FMU_EMIT_ALL
} hw_fmu_emission;

bool hw_fmu_emit_outputs(const hw_fmu_visit *visit, hw_fmu_emission which);

void hw_fmu_end_run(const hw_fmu_visit *visit);

/* The next multiple of `step`. */
double hw_fmu_next_point(const hw_fmu_visit *visit);

/* Gives the type its cache, and what checkpoints need. */
void hw_fmu_add_life(hw_type *type);

#endif
