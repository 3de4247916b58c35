/* The instance behind each element of an array of FMUs, and the states that it has saved. They
 * live in the type's cache, which does not roll back; a state's serial number says which is meant.
 */
#ifndef HW_MODELS_FMU_ELEMENT_H
#define HW_MODELS_FMU_ELEMENT_H

#include "models/fmu/fmu.h"

#include <hywarp/context.h>

typedef struct {
    hw_fmu_saved *saved; /* NULL if the FMU does not roll back */
    double time;
    char *fault;        /* why the FMU last refused a point of the solver in this state, or NULL */
    double fault_until; /* a solver that has come further has got round it */
} hw_fmu_record;

typedef struct {
    const hw_fmu *fmu;
    hw_fmu_instance *instance;
    hw_context *listener; /* gets the FMU's log lines; NULL drops them */
    hw_fmu_record *records;
    size_t record_count, record_capacity;
    uint64_t first_serial; /* that of records[0] */
    hw_fmu_saved *spare;   /* for use within one transition */
} hw_fmu_element;

void *hw_fmu_open_cache(const void *data);
void hw_fmu_close_cache(void *cache);

/* Makes the component's instance, or fails the component and returns NULL. */
hw_fmu_element *hw_fmu_new_element(hw_context *context);
hw_fmu_element *hw_fmu_element_at(void *cache, size_t index); /* NULL if it could not be made */
hw_fmu_record *hw_fmu_record_of(const hw_fmu_element *element, uint64_t serial); /* or NULL */

/* Puts the instance into the state as it was saved, whatever has been asked of it since. */
bool hw_fmu_recall(hw_fmu_element *element, uint64_t serial);
/* Saves the instance under `state->serial`, which replaces that state and all later ones. */
bool hw_fmu_remember(hw_fmu_element *element, hw_context *context, const hw_fmu_state *state);

/* One of the type's variables as the instance has it now; a failure fails the component. */
double hw_fmu_read(hw_context *context, size_t variable);

/* Why the last call failed. */
const char *hw_fmu_fault(const hw_fmu_element *element);

#endif
