/* All that the files of a synthesis are made from. */
#ifndef HW_SYNTHESIS_FILES_DESIGN_H
#define HW_SYNTHESIS_FILES_DESIGN_H

#include "synthesis/control/control.h"
#include "synthesis/files/task.h"
#include "synthesis/files/wiring.h"

/* Of the whole plant, which has only `loops`, or of one of these, which has a controller. */
typedef struct hw_design {
    hw_model *model; /* the plant; it owns what is made here, and takes any failure */
    const hw_value *document;
    hw_task task;
    hw_net net;
    hw_objectives objectives; /* of the whole plant */
    const hw_controller *controller;
    hw_wiring wiring;
    const struct hw_design *loops; /* one for each group of parts, if all are controllable */
    size_t loop_count;
} hw_design;

/* Adds the loops of a controllable plant. */
hw_status hw_design_controllers(hw_design *design, hw_control *control);

/* A loop's controller as an entry of `components`. */
const hw_value *hw_design_automaton(const hw_design *design);

/* Model files: those automata by themselves, and coupled to the plant. `folder` is where the second
 * will lie, and must exist. */
const hw_value *hw_design_alone(const hw_design *design);
const hw_value *hw_design_closed_loop(const hw_design *design, const char *folder);

#endif
