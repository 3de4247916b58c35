/* From a net and its objectives to a verdict, and to a controller or the plant's escape. */
#ifndef HW_SYNTHESIS_CONTROL_CONTROL_H
#define HW_SYNTHESIS_CONTROL_CONTROL_H

#include "synthesis/control/groups.h"
#include "synthesis/controller.h"

#include <hywarp/model.h>
#include <stdio.h>

enum {
    HW_MAX_LINK_MESSAGES = 8, /* under way in one link */
    HW_MAX_COMMANDS = 62,
    HW_MAX_VISITS = 60,
    HW_MAX_DRAWN_STATES = 2000 /* of one group or part; the rest is cut off */
};

typedef enum {
    HW_NOT_CONTROLLABLE,
    HW_WEAKLY_CONTROLLABLE,
    HW_STRONGLY_CONTROLLABLE,
    HW_VERY_STRONGLY_CONTROLLABLE
} hw_controllability;

typedef struct {
    hw_controllability controllability;
    size_t global_states;  /* reachable combinations of the parts' states, in each group */
    size_t path_states;    /* those on the desired path, or on the escape */
    bool is_diagram_whole; /* otherwise there may be more global states */
    bool is_cut_short;     /* a search that failed had met a limit: a better class may hold */
    bool is_hopeless;      /* it is proved that no wait of any length would help */
    const char *escape;    /* if not controllable: several lines, with no newline at the end */
} hw_verdict;

typedef struct hw_control hw_control;

/* NULL fails `model`: a limit, or no memory. A plant that is not
 * controllable is no failure. The three arguments must outlast the result. */
hw_control *hw_control_solve(hw_model *model, const hw_net *net, const hw_objectives *objectives);
void hw_control_free(hw_control *control);

const hw_verdict *hw_control_verdict(const hw_control *control);
const char *hw_controllability_text(hw_controllability grade); /* "very strongly controllable" */

/* Each is solved by itself, and has a controller of its own. */
const hw_group *hw_control_groups(const hw_control *control, size_t *count);

/* Of a controllable group; it lasts as long as `control`. NULL fails the model. The one that
 * watches lists every answer that can come, with its window. The other is reduced further, lists
 * only the answers that matter, and has windows from 0 to infinity. */
const hw_controller *hw_control_controller(hw_control *control, size_t group, bool watches);

/* Graphviz text. The caller checks `out` for errors. The path of a plant that is not controllable
 * is its escape. */
void hw_control_draw_plant(const hw_control *control, FILE *out);
void hw_control_draw_path(const hw_control *control, FILE *out);
void hw_control_draw_controllers(const hw_control *control, FILE *out); /* those last made */

#endif
