/* An under-frequency relay beside an actuator. Each stage sheds its share once, when the frequency
 * has stayed at or below it for its delay. The state is a timer for each stage. */
#include "models/grid/control/parts.h"
#include "text/number.h"

typedef enum { WAITING, TIMING, OPERATED } stage_phase;

typedef struct {
    double due; /* while TIMING */
    stage_phase phase;
} stage_timer;

static double shed_share(const hw_control_plan *plan, const stage_timer *timers) {
    double share = 0;
    for (uint32_t i = 0; i < plan->stage_count; i++)
        if (timers[i].phase == OPERATED) share += plan->stages[i].shed;
    return fmin(1, share);
}

static void schedule_next(hw_context *context, const stage_timer *timers) {
    const hw_control_plan *plan = hw_parameters(context);
    double next = HW_NEVER;
    for (uint32_t i = 0; i < plan->stage_count; i++)
        if (timers[i].phase == TIMING) next = fmin(next, timers[i].due);
    hw_schedule_at(context, next);
}

static void internal(hw_context *context, void *state) {
    const hw_control_plan *plan = hw_parameters(context);
    stage_timer *timers = state;
    size_t self = hw_index(context);
    uint64_t bus_number = plan->layout->grid->buses[plan->control.actuated[self]].number;
    for (uint32_t i = 0; i < plan->stage_count; i++) {
        if (timers[i].phase != TIMING || timers[i].due > hw_now(context)) continue;
        timers[i].phase = OPERATED;
        hw_emit(context, HW_RELAY_OPERATED, (double)bus_number);
    }
    hw_send(context, plan->control.first_actuator + (hw_id)self, HW_ACTUATOR_SHED, 0,
            shed_share(plan, timers));
    schedule_next(context, timers);
}

static void follow_depth(const hw_context *context, stage_timer *timers, double depth) {
    const hw_control_plan *plan = hw_parameters(context);
    for (uint32_t i = 0; i < plan->stage_count; i++) {
        bool is_below = depth >= plan->stages[i].depth;
        if (is_below && timers[i].phase == WAITING)
            timers[i] = (stage_timer){hw_now(context) + plan->stages[i].delay, TIMING};
        if (!is_below && timers[i].phase == TIMING) timers[i].phase = WAITING;
    }
}

static void external(hw_context *context, void *state, const hw_message *bag, size_t count) {
    const hw_control_plan *plan = hw_parameters(context);
    for (size_t i = 0; i < count; i++) {
        if (!hw_is_whole_up_to(bag[i].value, plan->control.stage_count)) {
            hw_fail(context, "%s is no number of stages; only the grid may send to a relay",
                    hw_number_text(bag[i].value).text);
            return;
        }
        follow_depth(context, state, bag[i].value);
    }
    schedule_next(context, state);
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    (void)variable;
    return shed_share(hw_parameters(context), state);
}

static void finish(hw_context *context, const void *state) {
    const hw_control_plan *plan = hw_parameters(context);
    const stage_timer *timers = state;
    uint32_t operations = 0;
    for (uint32_t i = 0; i < plan->stage_count; i++) operations += timers[i].phase == OPERATED;
    hw_total(context, "relay_operations", HW_SUM, operations);
}

static size_t home(const void *parameters, size_t index, size_t ranks) {
    const hw_control_plan *plan = parameters;
    return hw_bus_home(plan, plan->control.actuated[index], ranks);
}

static const hw_port inputs[] = {
    [HW_RELAY_DEPTH] = {"depth", "how many of the stages' frequencies have been reached"},
    {NULL},
};

static const hw_port outputs[] = {
    [HW_RELAY_OPERATED] = {"operated", "a stage sheds its share; the number of the bus"},
    {NULL},
};

static const hw_variable variables[] = {
    {"shed", "the share of its bus's load that it has shed"},
    {NULL},
};

hw_type hw_relay_type(const hw_control_plan *plan) {
    return (hw_type){
        .version = HW_TYPE_VERSION,
        .name = "grid_relay",
        .help = "sheds load in stages as the frequency falls",
        .inputs = inputs,
        .outputs = outputs,
        .variables = variables,
        .parameters_size = sizeof *plan,
        .state_size = plan->stage_count * sizeof(stage_timer),
        .read = read_variable,
        .finish = finish,
        .internal = internal,
        .external = external,
        .home = home,
    };
}
