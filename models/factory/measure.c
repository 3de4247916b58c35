#include "models/factory/measure.h"

const char *const hw_lot_argument_names[] = {HW_LOT_ARGUMENT_NAMES, NULL};

/* What was there for no time at all does not count as the most. */
static double most_held(const hw_context *context, const hw_traffic *traffic) {
    bool has_lasted = hw_measured_time(context) > traffic->held.since;
    return has_lasted ? fmax(traffic->most, traffic->held.value) : traffic->most;
}

static void hold(hw_context *context, hw_traffic *traffic, double change) {
    traffic->most = most_held(context, traffic);
    hw_level_set(context, &traffic->held, traffic->held.value + change);
}

void hw_traffic_in(hw_context *context, hw_traffic *traffic, hw_lot lot) {
    hold(context, traffic, lot.count);
}

void hw_traffic_out(hw_context *context, hw_traffic *traffic, hw_lot lot) {
    hold(context, traffic, -(double)lot.count);
    hw_lot_note_departure(context, lot);
    const hw_part *parts = hw_lot_parts(context, lot);
    if (!parts || !hw_is_measuring(context)) return;
    traffic->departures += lot.count;
    for (uint32_t i = 0; i < lot.count; i++) traffic->stays += hw_now(context) - parts[i].arrived;
}

void hw_traffic_report(hw_context *context, const hw_traffic *traffic) {
    double time = hw_measured_time(context);
    hw_total_of(context, HW_OF_ARRAY, "parts", HW_SUM, traffic->departures);
    hw_mean_of(context, HW_OF_ARRAY, "stay", traffic->stays, traffic->departures);
    if (time == 0) return;
    double wip = hw_level_area(context, &traffic->held) / time;
    hw_total_of(context, HW_OF_ARRAY, "throughput", HW_SUM, traffic->departures / time);
    hw_total_of(context, HW_OF_ARRAY, "wip", HW_SUM, wip);
    hw_total_of(context, HW_OF_ARRAY, "wip_max", HW_MAX, most_held(context, traffic));
    hw_total_of(context, HW_OF_MODEL, "factory.wip", HW_SUM, wip);
}

void hw_outlet_report(hw_context *context, const hw_outlet *outlet) {
    double area = hw_level_area(context, &outlet->under_way);
    if (area > 0)
        hw_total_of(context, HW_OF_MODEL, "factory.wip", HW_SUM, area / hw_measured_time(context));
}

void hw_activity_set(const hw_context *context, hw_activity *activity,
                     const uint32_t counts[HW_CONDITIONS]) {
    for (int i = 0; i < HW_CONDITIONS; i++) hw_level_set(context, &activity->in[i], counts[i]);
}

void hw_activity_report(hw_context *context, const hw_activity *activity) {
    static const char *const names[HW_CONDITIONS] = {"busy", "setup", "blocked", "starved", "down"};
    double all = 0;
    for (int i = 0; i < HW_CONDITIONS; i++) all += hw_level_area(context, &activity->in[i]);
    for (int i = 0; i < HW_CONDITIONS; i++)
        hw_mean_of(context, HW_OF_ARRAY, names[i], hw_level_area(context, &activity->in[i]), all);
}

void hw_lot_arguments(hw_context *context, hw_lot lot, double *arguments) {
    const hw_part *first = hw_lot_parts(context, lot);
    const hw_part part = first ? *first : (hw_part){0};
    const double values[HW_LOT_ARGUMENTS] = {
        part.kind, part.work, part.due, part.priority, part.steps, hw_now(context) - part.created,
        lot.count};
    for (int i = 0; i < HW_LOT_ARGUMENTS; i++) arguments[i] = values[i];
}

double hw_draw_time(hw_context *context, const char *parameter, const hw_formula *formula,
                    const double *arguments, unsigned stream, uint64_t turn) {
    double time = hw_draw(context, formula, arguments, stream, turn);
    if (isnan(time))
        hw_fail(context,
                "'%s' is not a number (nan); check its expression, and the arguments of its draws",
                parameter);
    return time > 0 ? time : 0;
}
