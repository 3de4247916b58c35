/* The output folder of a synthesis. */
#ifndef HW_CLI_SYNTHESIZE_OUTPUTS_H
#define HW_CLI_SYNTHESIZE_OUTPUTS_H

#include "cli/outcome.h"
#include "synthesis/control/control.h"
#include "synthesis/files/design.h"

#define PLANT_DIAGRAM "plant.dot"
#define PATH_DIAGRAM "path.dot"
#define CONTROLLER_DIAGRAM "controller.dot"
#define CONTROLLER_FILE "controller.yaml"
#define CLOSED_LOOP_FILE "closed-loop.yaml"

/* Fails if one of the files would replace the plant's, or one that it reads. */
bool outputs_spare_inputs(const hw_model *model, const char *plant, const char *folder,
                          outcome *result);

/* Removes those of an earlier synthesis. Without a controller, it writes only the first two. */
bool outputs_write(const hw_design *design, const hw_control *control, const char *path,
                   outcome *result);

#endif
