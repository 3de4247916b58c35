/* All that the files of a synthesis are made from. */
#ifndef HW_SYNTHESIS_FILES_DESIGN_H
#define HW_SYNTHESIS_FILES_DESIGN_H

#include "synthesis/controller.h"
#include "synthesis/files/task.h"
#include "synthesis/files/wiring.h"

typedef struct {
    hw_model *model; /* the plant; it owns what is made here, and takes any failure */
    const hw_value *document;
    hw_task task;
    hw_net net;
    const hw_controller *controller;
    hw_wiring wiring;
} hw_design;

/* The controller as an entry of `components`. */
const hw_value *hw_design_automaton(const hw_design *design);

/* Model files: that automaton by itself, and coupled to the plant. `folder` is where the second
 * will lie, and must exist. */
const hw_value *hw_design_alone(const hw_design *design, const hw_value *automaton);
const hw_value *hw_design_closed_loop(const hw_design *design, const hw_value *automaton,
                                      const char *folder);

#endif
