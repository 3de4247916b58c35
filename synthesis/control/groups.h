/* The groups of a plant's parts between which there is no link and no common objective. */
#ifndef HW_SYNTHESIS_CONTROL_GROUPS_H
#define HW_SYNTHESIS_CONTROL_GROUPS_H

#include "synthesis/objectives.h"

#include <hywarp/model.h>

/* A plant of its own. */
typedef struct {
    hw_net net;
    hw_objectives objectives;
    const uint32_t *commands; /* the position of each in the whole net */
    const uint32_t *sensors;
} hw_group;

/* At least one, in the order of their first parts. Parts that no objective concerns go with the
 * first if they have a sensor, as its controller may need them to tell the time, and are else left
 * out. The model owns them; NULL fails it. */
const hw_group *hw_groups_find(hw_model *model, const hw_net *net, const hw_objectives *objectives,
                               size_t *count);

#endif
