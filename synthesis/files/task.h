/* The `objectives` section of a model file. */
#ifndef HW_SYNTHESIS_FILES_TASK_H
#define HW_SYNTHESIS_FILES_TASK_H

#include "synthesis/files/ports.h"
#include "synthesis/objectives.h"

/* What can be read before the plant's states are known. */
typedef struct {
    const hw_value *section;
    hw_plant_ports ports;
    bool watches;
    double margin; /* the share by which the watch widens each window */
    size_t max_states;
} hw_task;

/* Both fail the model at the place of a fault, and the model owns what they give. `document` is
 * what the model was built from. */
hw_status hw_task_read(hw_model *model, const hw_value *document, hw_task *task);
hw_status hw_task_read_objectives(hw_model *model, const hw_task *task, const hw_net *net,
                                  hw_objectives *objectives);

#endif
