#include "models/grid/electrical/notices.h"

#include "models/grid/messages.h"

static uint32_t part_of_actuator(const hw_island_now *now, uint32_t actuator) {
    const hw_archipelago *all = now->island->all;
    uint32_t position = all->control->actuated[now->island->actuators.at[actuator]];
    return now->topology->part_of[all->own_bus[position]];
}

static hw_id monitor_id(const hw_island *island, uint32_t monitor) {
    return island->all->control->first_monitor + island->monitors.at[monitor];
}

void hw_notices_start(const hw_island_now *now) {
    for (uint32_t i = 0; i < now->island->actuators.count; i++)
        now->state.told[i].monitors = now->island->monitors.count;
}

static void send_reading(const hw_island_now *now, uint32_t monitor) {
    const hw_island *island = now->island;
    uint32_t generator = hw_monitored(island, monitor);
    double load = now->topology->loads[generator] / hw_rating(island, generator);
    const hw_reading reading = {
        .speed = now->x[generator],
        .acceleration = hw_island_acceleration(now->topology, now->x, generator),
        .imbalance = hw_mechanical_power(island, now->x, generator) - load,
        .power_rate = now->x[hw_block(island, HW_POWER_RATES) + generator] / HW_RATE_SCALE,
    };
    hw_send_data(now->context, monitor_id(island, monitor), HW_MONITOR_READING, 0, reading.speed,
                 &reading, sizeof reading);
}

static bool prepare_readings(const hw_island_now *now) {
    if (!hw_island_solve(now->topology, &now->state.mode, now->x)) {
        hw_fail(now->context, "there is no memory to factorise the network");
        return false;
    }
    hw_island_find_speeds(now->topology, now->x);
    return true;
}

bool hw_notify_monitors(const hw_island_now *now) {
    bool any_fired = false;
    for (uint32_t i = 0; i < now->island->monitors.count; i++) {
        bool is_rising = hw_guard_fired(now->context, hw_monitor_guard(i, true));
        if (!is_rising && !hw_guard_fired(now->context, hw_monitor_guard(i, false))) continue;
        if (!any_fired && !prepare_readings(now)) return false;
        any_fired = true;
        now->state.mode.level[i] += is_rising ? 1 : -1;
        hw_guard_rearm(now->context, hw_monitor_guard(i, is_rising));
        send_reading(now, i);
    }
    return any_fired;
}

void hw_notify_trip(const hw_island_now *now, uint32_t generator) {
    for (uint32_t i = 0; i < now->island->monitors.count; i++)
        if (hw_monitored(now->island, i) == generator)
            hw_send(now->context, monitor_id(now->island, i), HW_MONITOR_TRIPPED, 0, 0);
}

static void send_monitors(const hw_island_now *now, hw_id actuator, uint32_t part) {
    const hw_island *island = now->island;
    size_t size = island->all->control->monitor_count;
    hw_ref block = hw_alloc(now->context, size);
    uint8_t *is_joined = hw_at(now->context, block);
    if (!is_joined) return;
    for (uint32_t i = 0; i < island->monitors.count; i++)
        is_joined[island->monitors.at[i]] =
            hw_part_of_generator(now->topology, hw_monitored(island, i)) == part;
    hw_send_data(now->context, actuator, HW_ACTUATOR_MONITORS, 0, 0, is_joined, size);
    hw_free(now->context, block);
}

void hw_notify_actuators(const hw_island_now *now) {
    const hw_island *island = now->island;
    for (uint32_t i = 0; i < island->actuators.count; i++) {
        hw_told *told = &now->state.told[i];
        hw_id actuator = island->all->control->first_actuator + island->actuators.at[i];
        uint32_t part = part_of_actuator(now, i);
        if (part == HW_NOWHERE) {
            if (!told->is_dark) hw_send(now->context, actuator, HW_ACTUATOR_DARK, 0, 1);
            told->is_dark = true;
        } else if (told->monitors != now->topology->parts[part].monitors) {
            told->monitors = now->topology->parts[part].monitors;
            send_monitors(now, actuator, part);
        }
    }
}

static uint32_t depth_at(const hw_island *island, uint32_t depth, double speed) {
    while (speed <= hw_relay_band(island, depth).low) depth++;
    while (speed >= hw_relay_band(island, depth).high) depth--;
    return depth;
}

/* Every generator keeps the depth of its part, so that the pieces of a part inherit it. */
static bool update_depths(const hw_island_now *now) {
    const hw_island_mode *mode = &now->state.mode;
    bool has_changed = false;
    hw_island_find_speeds(now->topology, now->x);
    for (uint32_t i = 0; i < now->island->generators.count; i++) {
        if (mode->is_tripped[i]) continue;
        double speed = now->topology->motions[hw_part_of_generator(now->topology, i)].speed;
        uint32_t depth = depth_at(now->island, mode->depth[i], speed);
        has_changed |= depth != mode->depth[i];
        mode->depth[i] = depth;
    }
    return has_changed;
}

void hw_notify_relays(const hw_island_now *now, bool has_new_topology) {
    const hw_island *island = now->island;
    if (!hw_has_relays(island) || !(update_depths(now) || has_new_topology)) return;
    hw_guard_rearm(now->context, HW_GUARD_RELAYS);
    for (uint32_t i = 0; i < island->actuators.count; i++) {
        uint32_t part = part_of_actuator(now, i);
        uint32_t depth =
            part == HW_NOWHERE ? 0 : now->state.mode.depth[now->topology->parts[part].leader];
        if (depth == now->state.told[i].depth) continue;
        now->state.told[i].depth = depth;
        hw_send(now->context, island->all->control->first_relay + island->actuators.at[i],
                HW_RELAY_DEPTH, 0, depth);
    }
}
