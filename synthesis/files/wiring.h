/* The names by which a controller meets its plant. */
#ifndef HW_SYNTHESIS_FILES_WIRING_H
#define HW_SYNTHESIS_FILES_WIRING_H

#include "synthesis/abstraction/abstraction.h"

typedef enum {
    HW_ANSWER_EARLY,
    HW_ANSWER_LATE,
    HW_ANSWER_MISSING,
    HW_ANSWER_UNEXPECTED,
    HW_ANSWER_FAULTS
} hw_answer_fault;

typedef struct {
    const char *input;
    const char *faults[HW_ANSWER_FAULTS]; /* outputs, if the controller watches */
} hw_sensor_wiring;

/* None of them is taken in the plant. */
typedef struct {
    const char *component;
    const char **outputs; /* one for each command; those of one port are the same pointer */
    hw_sensor_wiring *sensors;
    const char *entry_time; /* the variables of the watch */
    const char *fault_count;
} hw_wiring;

/* `document` is what the model was built from. The controller's name is added to the keys of
 * `components`. The model owns the names. */
hw_status hw_wiring_choose(hw_model *model, const hw_value *document, hw_value *components,
                           const hw_plant_ports *ports, hw_wiring *wiring);

/* Whether the command at this position is the first of its port. */
static inline bool hw_wiring_starts_port(const hw_wiring *wiring, size_t command) {
    return command == 0 || wiring->outputs[command] != wiring->outputs[command - 1];
}

#endif
