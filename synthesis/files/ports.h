/* The ports that the objectives name as commands and sensors. */
#ifndef HW_SYNTHESIS_FILES_PORTS_H
#define HW_SYNTHESIS_FILES_PORTS_H

#include "synthesis/abstraction/abstraction.h"

/* Fails the model at the place of a fault. The commands of one port follow each other. */
hw_plant_ports hw_read_ports(hw_model *model, const hw_value *commands, const hw_value *sensors);

#endif
