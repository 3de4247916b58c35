/* A transition first notes all that happens in its step, and then works out once what follows. */
#include "models/grid/electrical/events.h"

#include "models/grid/electrical/notices.h"
#include "models/grid/electrical/supply.h"
#include "models/grid/messages.h"
#include "text/number.h"

/* Generators this near to their limits trip together, so that rounding cannot part equal ones. */
static const double trip_tolerance = 1e-9;

typedef struct {
    hw_island_now now; /* its topology is the old one until `conclude` */
    hw_extremes extremes_before;
    bool has_state_event;
    bool has_new_topology;
    bool has_new_loads;
} transition;

static void trip(transition *step, uint32_t generator) {
    const hw_island_now *now = &step->now;
    if (now->state.mode.is_tripped[generator]) return;
    hw_mode_trip(&now->state.mode, generator);
    now->state.tally->trips++;
    step->has_new_topology = true;
    hw_emit(now->context, HW_GRID_GENERATOR_TRIPPED, now->island->generators.at[generator] + 1);
    hw_notify_trip(now, generator);
}

static void open_branch(transition *step, uint32_t branch) {
    const hw_island_now *now = &step->now;
    if (now->state.mode.is_open[branch]) return;
    hw_mode_open(&now->state.mode, branch);
    now->state.tally->openings++;
    step->has_new_topology = true;
    hw_emit(now->context, HW_GRID_BRANCH_OPENED, now->island->branches.at[branch] + 1);
}

static void protect(transition *step) {
    const hw_island_now *now = &step->now;
    for (uint32_t i = 0; i < now->island->generators.count; i++) {
        if (fabs(now->x[i]) < (1 - trip_tolerance) * now->topology->speed_limit[i]) continue;
        trip(step, i);
        now->state.tally->protection_trips++;
    }
}

static void handle_guards(transition *step) {
    hw_context *context = step->now.context;
    step->has_state_event = hw_notify_monitors(&step->now);
    for (size_t guard = 0; guard < HW_FIRST_MONITOR_GUARD; guard++) {
        if (!hw_guard_fired(context, guard)) continue;
        step->has_state_event = true;
        hw_guard_rearm(context, guard);
        if (guard == HW_GUARD_PROTECTION) protect(step);
    }
}

static const hw_incident *next_incident(const hw_island_now *now) {
    const hw_members *own = &now->island->incidents;
    uint32_t done = now->state.tally->incidents_done;
    return done < own->count ? &now->island->all->layout->scenario.incidents[own->at[done]] : NULL;
}

static void schedule_incident(const hw_island_now *now) {
    const hw_incident *next = next_incident(now);
    if (next) hw_schedule_at(now->context, next->time);
}

static void apply_incident(transition *step, const hw_incident *incident) {
    const hw_archipelago *all = step->now.island->all;
    if (incident->kind == HW_TRIP_GENERATOR) {
        trip(step, all->own_generator[incident->target]);
    } else if (incident->kind == HW_OPEN_BRANCH) {
        open_branch(step, all->own_branch[incident->target]);
    } else {
        double *demand_mw = &step->now.state.loads[all->own_bus[incident->target]].demand_mw;
        *demand_mw = (incident->kind == HW_ADD_LOAD ? *demand_mw : 0) + incident->mw;
        /* The demand includes the thermostats, which stay on. */
        double fleet_mw = hw_control_fleet_mw(all->control, incident->target);
        if (*demand_mw >= 0 && *demand_mw < fleet_mw) *demand_mw = fleet_mw;
        step->has_new_loads = true;
    }
}

static void handle_incidents(transition *step) {
    const hw_island_now *now = &step->now;
    for (const hw_incident *next = next_incident(now); next && next->time <= hw_now(now->context);
         next = next_incident(now)) {
        apply_incident(step, next);
        now->state.tally->incidents_done++;
    }
    schedule_incident(now);
}

static bool owns(const hw_island *island, uint32_t bus) {
    return hw_island_at(island->all->layout, bus) == island->number;
}

/* The position of a row that an input names, or HW_NOWHERE after failing. */
static uint32_t position_of_row(hw_context *context, double row, uint32_t count, const char *what) {
    if (row >= 1 && row <= count && row == floor(row)) return (uint32_t)row - 1;
    hw_fail(context, "there is no %s in row %s; the case has %u, counted from 1", what,
            hw_number_text(row).text, count);
    return HW_NOWHERE;
}

static void receive_trip(transition *step, double row) {
    const hw_island *island = step->now.island;
    const hw_case *grid = hw_case_of(island);
    uint32_t at = position_of_row(step->now.context, row, grid->generator_count, "generator");
    if (at != HW_NOWHERE && owns(island, hw_bus_of_generator(grid, at)))
        trip(step, island->all->own_generator[at]);
}

static void receive_opening(transition *step, double row) {
    const hw_island *island = step->now.island;
    const hw_case *grid = hw_case_of(island);
    uint32_t at = position_of_row(step->now.context, row, grid->branch_count, "branch");
    if (at != HW_NOWHERE && owns(island, hw_bus_of_branch(grid, at)))
        open_branch(step, island->all->own_branch[at]);
}

static void receive_load(transition *step, const hw_message *message) {
    const hw_island *island = step->now.island;
    const hw_load_report *report = message->data;
    if (message->size != sizeof *report || report->bus >= hw_case_of(island)->bus_count ||
        !owns(island, (uint32_t)report->bus)) {
        hw_fail(step->now.context, "only the grid's own actuators may send to the input 'load'");
        return;
    }
    hw_bus_load *load = &step->now.state.loads[island->all->own_bus[report->bus]];
    load->fraction = message->value;
    load->extra_mw = report->extra_mw;
    step->has_new_loads = true;
}

static void handle_messages(transition *step, const hw_message *bag, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (bag[i].port == HW_ISLAND_TRIP_GENERATOR) receive_trip(step, bag[i].value);
        if (bag[i].port == HW_ISLAND_OPEN_BRANCH) receive_opening(step, bag[i].value);
        if (bag[i].port == HW_ISLAND_LOAD) receive_load(step, &bag[i]);
    }
}

static bool factorise(const hw_island_now *now) {
    hw_status status = hw_topology_factorise(now->topology, &now->state.mode);
    if (status == HW_NO_MEMORY) {
        hw_fail(now->context, "there is no memory to factorise the network");
    } else if (status != HW_OK) {
        const hw_case_bus *bus = hw_bus_row(now->island, now->topology->matrix.singular_bus);
        hw_fail(now->context,
                "the network is now singular at bus %llu; look near it for reactances that "
                "cancel, those of generators included",
                (unsigned long long)bus->number);
    }
    return status == HW_OK;
}

static transition begin(hw_context *context, void *state) {
    transition step = {hw_island_enter(context, state)};
    step.extremes_before = hw_island_extremes(step.now.topology, &step.now.state.mode, step.now.x);
    return step;
}

/* The extremes are in the mode, so recording them without need would restart the solver. */
static void conclude(const transition *step) {
    const hw_island_now *now = &step->now;
    const hw_island_mode *mode = &now->state.mode;
    if (step->has_new_topology) {
        if (!factorise(now)) return;
        hw_supply_darken(now);
        hw_notify_actuators(now);
    }
    bool has_new_flow = (step->has_new_loads || step->has_new_topology) && hw_supply_update(now);
    if (!has_new_flow && !step->has_new_topology && !step->has_state_event) return;
    mode->head->extremes = step->extremes_before;
    mode->head->extremes = hw_island_extremes(now->topology, mode, now->x);
    hw_notify_relays(now, step->has_new_topology);
}

void hw_island_init(hw_context *context, void *state) {
    const hw_island_now now = hw_island_enter(context, state);
    hw_supply_start(&now);
    hw_notices_start(&now);
    if (factorise(&now)) schedule_incident(&now);
}

void hw_island_confluent(hw_context *context, void *state, const hw_message *bag, size_t count) {
    transition step = begin(context, state);
    handle_guards(&step);
    if (hw_time_is_up(context)) handle_incidents(&step);
    handle_messages(&step, bag, count);
    conclude(&step);
}

void hw_island_internal(hw_context *context, void *state) {
    hw_island_confluent(context, state, NULL, 0);
}

void hw_island_external(hw_context *context, void *state, const hw_message *bag, size_t count) {
    transition step = begin(context, state);
    handle_messages(&step, bag, count);
    conclude(&step);
}
