/* The state events of an island. All but the monitors' are one guard for the whole island. */
#ifndef HW_MODELS_GRID_ELECTRICAL_GUARDS_H
#define HW_MODELS_GRID_ELECTRICAL_GUARDS_H

#include "models/grid/electrical/equations.h"

enum { HW_GUARD_PROTECTION, HW_GUARD_RELAYS, HW_GUARD_EXTREMES, HW_FIRST_MONITOR_GUARD };

/* A new extreme counts once it is this far beyond the recorded one, per unit. */
#define HW_EXTREME_MARGIN 1e-9

/* So that a frequency that settles on a stage does not chatter. */
#define HW_RELAY_HYSTERESIS_HZ 1e-6

/* A speed has left a band when it is at or beyond either end. An end may be infinite. */
typedef hw_interval hw_band;

static inline size_t hw_monitor_guard(uint32_t monitor, bool is_rising) {
    return HW_FIRST_MONITOR_GUARD + 2 * (size_t)monitor + is_rising;
}

static inline hw_band hw_monitor_band(const hw_island *island, double level) {
    double step = island->all->control->monitor_step_hz / island->all->layout->nominal_hz;
    return (hw_band){(level - 1) * step, (level + 1) * step};
}

/* Between the stages that a part has reached and the next. */
static inline hw_band hw_relay_band(const hw_island *island, uint32_t depth) {
    const hw_control *control = island->all->control;
    double nominal = island->all->layout->nominal_hz;
    double low = depth < control->stage_count ? control->stage_hz[depth] : -INFINITY;
    double high = depth > 0 ? control->stage_hz[depth - 1] + HW_RELAY_HYSTERESIS_HZ : INFINITY;
    return (hw_band){(low - nominal) / nominal, (high - nominal) / nominal};
}

/* What a part must leave for a new extreme. The margin grows with a speed that runs away, or
 * rounding would swallow it. */
static inline hw_band hw_extreme_band(const hw_island_mode *mode) {
    const hw_extremes *known = &mode->head->extremes;
    double margin = HW_EXTREME_MARGIN * (1 + known->highest - known->lowest);
    return (hw_band){known->lowest - margin, known->highest + margin};
}

/* The recorded extremes, widened to where the parts are now. */
hw_extremes hw_island_extremes(hw_topology *topology, const hw_island_mode *mode, const double *x);

void hw_island_guards(const hw_point *point, double *g);
void hw_island_guard_bounds(const hw_span *span, hw_enclosure *g);

#endif
