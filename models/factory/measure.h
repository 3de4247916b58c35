/* What stations measure, from the end of the warm-up. */
#ifndef HW_MODELS_FACTORY_MEASURE_H
#define HW_MODELS_FACTORY_MEASURE_H

#include "models/factory/flow.h"

/* The time that has been measured so far. */
static inline double hw_measured_time(const hw_context *context) {
    double elapsed = hw_now(context) - hw_warmup(context);
    return elapsed > 0 ? elapsed : 0; /* fmax would be a call */
}

static inline bool hw_is_measuring(const hw_context *context) {
    return hw_now(context) >= hw_warmup(context);
}

static inline double hw_level_area(const hw_context *context, const hw_level *level) {
    return level->area + level->value * (hw_measured_time(context) - level->since);
}

static inline void hw_level_set(const hw_context *context, hw_level *level, double value) {
    if (value == level->value) return;
    *level = (hw_level){value, hw_level_area(context, level), hw_measured_time(context)};
}

/* The parts that a station holds, and those that have left it. Starts as zeros. */
typedef struct {
    hw_level held;
    double most;
    double departures;
    double stays; /* the sum of their times here */
} hw_traffic;

/* Call the second before the lot is sent or freed. */
void hw_traffic_in(hw_context *context, hw_traffic *traffic, hw_lot lot);
void hw_traffic_out(hw_context *context, hw_traffic *traffic, hw_lot lot);
/* In `finish`: the array's `parts`, `throughput`, `wip`, `wip_max` and `stay`, and `factory.wip`.
 */
void hw_traffic_report(hw_context *context, const hw_traffic *traffic);

/* Adds the parts on an outlet's couplings to `factory.wip`. */
void hw_outlet_report(hw_context *context, const hw_outlet *outlet);

/* What the servers of a station are doing, as how many are in each condition. Starts as zeros. */
typedef enum {
    HW_BUSY,
    HW_SETTING_UP,
    HW_BLOCKED,
    HW_STARVED,
    HW_DOWN,
    HW_CONDITIONS
} hw_condition;
typedef struct {
    hw_level in[HW_CONDITIONS];
} hw_activity;

void hw_activity_set(const hw_context *context, hw_activity *activity,
                     const uint32_t counts[HW_CONDITIONS]);
/* In `finish`: the array's `busy`, `setup`, `blocked`, `starved` and `down`, as shares of time. */
void hw_activity_report(hw_context *context, const hw_activity *activity);

/* The arguments of a formula about a part: kind, work, due, priority, steps, age, count. */
enum { HW_LOT_ARGUMENTS = 7 };
extern const char *const hw_lot_argument_names[]; /* then NULL */
#define HW_LOT_ARGUMENT_NAMES "kind", "work", "due", "priority", "steps", "age", "count"
void hw_lot_arguments(hw_context *context, hw_lot lot, double *arguments);

/* hw_draw for a time. A negative one counts as 0; NaN fails the run, naming `parameter`. */
double hw_draw_time(hw_context *context, const char *parameter, const hw_formula *formula,
                    const double *arguments, unsigned stream, uint64_t turn);

#endif
