/* A power grid: reads a case, and adds its discrete side and its islands. */
#include "models/grid/electrical/electrical.h"
#include "models/types.h"

typedef struct {
    const char *case_path;
    const hw_value *scenario;
    const char *machines_path;
    double nominal_hz;
    hw_machine_data common;
    hw_electrical_settings electrical;
    hw_control_settings control;
} grid_parameters;

static const char *check(const void *parameters) {
    return hw_control_check(&((const grid_parameters *)parameters)->control);
}

/* NULL fails the model. */
static hw_island *lay_out(hw_model *model, const grid_parameters *given, hw_grid_layout *layout) {
    layout->nominal_hz = given->nominal_hz;
    const hw_case *grid = layout->grid = hw_case_read(model, given->case_path);
    if (!grid) return NULL;
    layout->machines = hw_machines_read(model, grid, &given->common, given->machines_path);
    double *output_mw = hw_model_alloc(model, grid->generator_count, sizeof *output_mw);
    if (!layout->machines || !output_mw || hw_grid_find_islands(model, layout)) return NULL;
    hw_island *islands = hw_islands_start(model, layout, &given->electrical, output_mw);
    if (!islands) return NULL;
    hw_scenario_read(model, given->scenario, grid, layout->machines, output_mw, &layout->scenario);
    return hw_model_status(model) ? NULL : islands;
}

static hw_status build(hw_model *model, hw_id self, const void *parameters) {
    if (!isfinite(hw_model_until(model)))
        return hw_model_fail(model, NULL,
                             "a grid needs an end time; add 'until: T' or give --until T");
    grid_parameters *given = hw_model_alloc(model, 1, sizeof *given);
    hw_grid_layout *layout = hw_model_alloc(model, 1, sizeof *layout);
    if (!given || !layout) return hw_model_status(model);
    *given = *(const grid_parameters *)parameters;
    hw_island *islands = lay_out(model, given, layout);
    if (!islands) return hw_model_status(model);
    const hw_control *control = hw_control_add(model, self, layout, &given->control);
    if (!control) return hw_model_status(model);
    return hw_islands_add(model, self, islands, layout, control);
}

#define AT(field) offsetof(grid_parameters, field)

static const hw_parameter parameters[] = {
    {"case", HW_PATH, AT(case_path), NULL, "a MATPOWER case file"},
    {"scenario", HW_TREE, AT(scenario), "", "a list of load changes, trips and openings"},
    {"machines", HW_PATH, AT(machines_path), "", "a CSV file with data for single generators"},
    {"nominal_hz", HW_POSITIVE, AT(nominal_hz), "60", "the nominal frequency"},

    {"inertia", HW_POSITIVE, AT(common.inertia), "10",
     "M = 2 H in seconds, on each generator's rating"},
    {"damping", HW_NONNEGATIVE, AT(common.damping), "20",
     "of swings against the mean speed, per unit on the rating"},
    {"droop", HW_NONNEGATIVE, AT(common.droop), "0.05",
     "the fall in speed that calls for the full rating; 0 for no governor"},
    {"agc", HW_NONNEGATIVE, AT(common.agc), "0",
     "gain on the integral of the speed, per unit on the rating"},
    {"reactance", HW_NONNEGATIVE, AT(common.reactance), "0.25",
     "between a generator and its bus, per unit on the rating"},
    {"governor_gain", HW_POSITIVE, AT(common.governor_gain), "100",
     "the square of the governor's natural frequency, in 1/s^2"},
    {"governor_lag", HW_POSITIVE, AT(common.governor_lag), "0.25",
     "seconds by which the mechanical power lags the governor's demand"},
    {"trip_hz", HW_NONNEGATIVE, AT(common.trip_hz), "1.8",
     "a generator trips this far off nominal; 0 for never"},
    {"angle_rate", HW_POSITIVE, AT(electrical.angle_rate), "2 * pi * nominal_hz",
     "radians per second that a rotor gains per unit of speed"},
    {"limit_at_pmax", HW_SWITCH, AT(electrical.limit_at_pmax), "off",
     "whether governors stop at Pmax"},

    {"tick", HW_NONNEGATIVE, AT(control.tick), "0.05",
     "loads report their changes at multiples of this time; 0 for at once"},
    {"control", HW_SWITCH, AT(control.enabled), "off",
     "whether monitors ask the loads for less when a generator is in danger"},
    {"monitors", HW_COUNT, AT(control.monitors), "20",
     "how many of the largest generators have a monitor"},
    {"monitor_step_hz", HW_POSITIVE, AT(control.monitor_step_hz), "0.001",
     "a monitor takes a reading at each multiple of this off nominal"},
    {"caution", HW_NONNEGATIVE, AT(control.caution), "1",
     "it asks for less if the time to a trip is at most this x the time to meet the demand"},
    {"safety_factor", HW_POSITIVE, AT(control.safety_factor), "1e4",
     "and for more if it is above this x that time"},
    {"service_step", HW_FRACTION, AT(control.service_step), "0.1",
     "by how much it changes its service fraction"},
    {"sheddable", HW_FRACTION, AT(control.sheddable), "1",
     "the share of the ordinary load that follows the control"},
    {"packet_bytes", HW_NONNEGATIVE, AT(control.packet_bytes), "900", "the size of a request"},
    {"link_bps", HW_POSITIVE, AT(control.link_bps), "560000",
     "bits per second of the link along each branch"},
    {"link_delay", HW_NONNEGATIVE, AT(control.link_delay), "0.01", "its latency, in seconds"},
    {"relays", HW_TREE, AT(control.relays), "", "the stages of under-frequency load shedding"},

    {"thermostats", HW_COUNT, AT(control.fleet.count), "0", "the number of air conditioners"},
    {"thermostat_kw", HW_POSITIVE, AT(control.fleet.power_kw), "3",
     "the power of one, while it runs"},
    {"outdoor", HW_NUMBER, AT(control.fleet.outdoor), "32",
     "the temperature outside, in degrees Celsius"},
    {"setpoint", HW_NUMBER, AT(control.fleet.setpoint), "22", "the temperature wanted inside"},
    {"deadband", HW_POSITIVE, AT(control.fleet.deadband), "0.5",
     "degrees from the lower threshold to the upper"},
    {"cooling", HW_POSITIVE, AT(control.fleet.cooling), "25",
     "degrees below outdoor at which a room would settle if its cooling never stopped"},
    {"time_constant", HW_POSITIVE, AT(control.fleet.time_constant), "7200",
     "of a room, in seconds"},
    {"spread", HW_FRACTION, AT(control.fleet.spread), "0.2",
     "power and time constant vary by this share either way"},
    {"setback", HW_NONNEGATIVE, AT(control.fleet.setback), "2",
     "degrees by which the control raises the setpoint"},
    {NULL},
};

static const hw_port inputs[] = {
    [HW_GRID_TRIP_GENERATOR] = {"trip_generator", "trips the generator of this row, from 1"},
    [HW_GRID_OPEN_BRANCH] = {"open_branch", "opens the branch of this row, from 1"},
    {NULL},
};

static const hw_port outputs[] = {
    [HW_GRID_GENERATOR_TRIPPED] = {"generator_tripped", "a generator is lost; its row", true},
    [HW_GRID_BRANCH_OPENED] = {"branch_opened", "a branch has opened; its row", true},
    [HW_GRID_BLACKOUT] = {"blackout", "buses have gone dark; their demand in MW", true},
    [HW_GRID_SERVICE_REQUESTED] = {"service_requested", "a monitor's new service fraction", true},
    [HW_GRID_RELAY_OPERATED] = {"relay_operated", "a relay has shed load; its bus", true},
    {NULL},
};

const hw_type hw_grid_type = {
    .version = HW_TYPE_VERSION,
    .name = "grid",
    .help = "the frequency of a power grid, from a MATPOWER case, with optional load control",
    .parameters = parameters,
    .inputs = inputs,
    .outputs = outputs,
    .parameters_size = sizeof(grid_parameters),
    .check = check,
    .build = build,
};
