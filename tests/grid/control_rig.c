#include "tests/grid/control_rig.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    rig *rig; /* runs are sequential, so the island may write to it */
} mock_parameters;

static void play_script(hw_context *context, void *state) {
    (void)state;
    const rig *r = ((const mock_parameters *)hw_parameters(context))->rig;
    for (size_t i = 0; hw_index(context) == 0 && i < r->cue_count; i++) {
        const rig_cue *cue = &r->cues[i];
        hw_send_at(context, hw_model_find(r->model, cue->array)->first + cue->index, cue->port,
                   cue->time, cue->value, cue->data, cue->size);
    }
}

static void note_reports(hw_context *context, void *state, const hw_message *bag, size_t count) {
    (void)state;
    rig *r = ((const mock_parameters *)hw_parameters(context))->rig;
    for (size_t i = 0; i < count; i++) {
        assert_int_equal(bag[i].port, HW_ISLAND_LOAD);
        assert_int_equal(bag[i].size, sizeof(hw_load_report));
        assert_true(r->report_count < RIG_ROWS);
        const hw_load_report *load = bag[i].data;
        r->reports[r->report_count++] = (rig_report){hw_now(context), hw_index(context), load->bus,
                                                     bag[i].value, load->extra_mw};
    }
}

static const hw_port island_inputs[] = {{"trip"}, {"open"}, {"load"}, {NULL}};

static const hw_type island_type = {
    .version = HW_TYPE_VERSION,
    .name = "mock_island",
    .inputs = island_inputs,
    .parameters_size = sizeof(mock_parameters),
    .init = play_script,
    .receive = note_reports,
};

static hw_status build(hw_model *model, hw_id self, const void *parameters) {
    rig *r = ((const mock_parameters *)parameters)->rig;
    r->control = hw_control_add(model, self, &r->layout, &r->settings);
    if (r->control)
        r->layout.first_island =
            hw_model_add(model, &island_type, "island", r->layout.island_count, parameters);
    return hw_model_status(model);
}

static const hw_port grid_outputs[] = {
    {"tripped"}, {"opened"}, {"blackout"}, {"requested"}, {"operated"}, {NULL},
};

static const hw_type grid_type = {
    .version = HW_TYPE_VERSION,
    .name = "mock_grid",
    .outputs = grid_outputs,
    .parameters_size = sizeof(mock_parameters),
    .build = build,
};

void rig_reset(rig *r) {
    hw_run_free(r->run);
    hw_model_free(r->model);
    memset(r, 0, sizeof *r);
    r->model = hw_model_new();
    assert_non_null(r->model);
    r->grid = (hw_case){"mock.m", 100, r->buses, r->generators, r->branches};
    r->layout = (hw_grid_layout){.grid = &r->grid,
                                 .machines = r->machines,
                                 .nominal_hz = 60,
                                 .island_count = 1,
                                 .island_of = r->island_of};
    r->settings = (hw_control_settings){.monitors = 20,
                                        .monitor_step_hz = 0.001,
                                        .caution = 1,
                                        .safety_factor = 100,
                                        .service_step = 0.1,
                                        .sheddable = 1,
                                        .packet_bytes = 100,
                                        .link_bps = 1000,
                                        .link_delay = 0.2,
                                        .fleet = {0, 3, 32, 22, 0.5, 25, 7200, 0, 2}};
}

int rig_open(void **state) {
    *state = calloc(1, sizeof(rig));
    if (!*state) return 1;
    rig_reset(*state);
    return 0;
}

int rig_close(void **state) {
    rig *r = *state;
    hw_run_free(r->run);
    hw_model_free(r->model);
    free(r);
    return 0;
}

void rig_buses(rig *r, uint32_t count, double load_mw) {
    for (uint32_t i = 0; i < count; i++) {
        uint32_t bus = r->grid.bus_count++;
        r->buses[bus] = (hw_case_bus){10 * (bus + 1), HW_BUS_PQ, .load_mw = load_mw};
    }
}

void rig_generator(rig *r, uint32_t bus, double rating_mw) {
    uint32_t row = r->grid.generator_count++;
    r->generators[row] = (hw_case_generator){.bus = bus, .in_service = true};
    r->machines[row] = (hw_machine_data){.rating_mw = rating_mw, .trip_hz = 0.5};
}

void rig_branch(rig *r, uint32_t from, uint32_t to) {
    r->branches[r->grid.branch_count++] = (hw_case_branch){from, to, .in_service = true};
}

void rig_stage(rig *r, const char *below_hz, const char *delay, const char *shed) {
    const char *const entries[][2] = {{"below_hz", below_hz}, {"delay", delay}, {"shed", shed}};
    hw_value *stage = hw_value_new_map(r->model);
    for (size_t i = 0; i < 3; i++) {
        if (!entries[i][1]) continue;
        hw_value_put(r->model, stage, hw_value_new_text(r->model, entries[i][0]),
                     hw_value_new_text(r->model, entries[i][1]));
    }
    if (!r->settings.relays) r->settings.relays = hw_value_new_list(r->model);
    assert_int_equal(hw_value_append(r->model, (hw_value *)r->settings.relays, stage), HW_OK);
}

void rig_send(rig *r, double time, const char *array, uint32_t index, unsigned port, double value) {
    assert_true(r->cue_count < RIG_ROOM);
    r->cues[r->cue_count++] = (rig_cue){time, array, index, port, value};
}

void rig_send_data(rig *r, double time, const char *array, uint32_t index, unsigned port,
                   const void *data, size_t size) {
    rig_send(r, time, array, index, port, 0);
    rig_cue *cue = &r->cues[r->cue_count - 1];
    assert_true(size <= sizeof cue->data);
    memcpy(cue->data, data, size);
    cue->size = size;
}

void rig_request(rig *r, double time, uint32_t actuator, uint32_t monitor, uint32_t steps) {
    hw_service_request request = {1, monitor, steps};
    rig_send_data(r, time, "grid.actuator", actuator, HW_ACTUATOR_REQUEST, &request,
                  sizeof request);
}

hw_status rig_build(rig *r) {
    assert_null(hw_control_check(&r->settings));
    mock_parameters *parameters = hw_model_alloc(r->model, 1, sizeof *parameters);
    if (!parameters) return HW_NO_MEMORY;
    parameters->rig = r;
    hw_model_add(r->model, &grid_type, "grid", HW_SINGLE, parameters);
    hw_model_record_events(r->model, "grid.requested");
    return hw_model_record_events(r->model, "grid.operated");
}

static void note_row(void *user, const hw_row *row) {
    rig *r = user;
    assert_true(r->row_count < RIG_ROWS);
    rig_row *noted = &r->rows[r->row_count++];
    *noted = (rig_row){.time = row->time, .value = row->value};
    snprintf(noted->name, sizeof noted->name, "%s", row->name);
}

static void execute(rig *r, double until) {
    if (!r->control) rig_build(r);
    hw_model_set_until(r->model, until);
    assert_string_equal(hw_model_error(r->model), "");
    r->run = hw_run_new(r->model, MPI_COMM_SELF);
    assert_non_null(r->run);
    hw_run_on_row(r->run, note_row, r);
    hw_run_execute(r->run);
}

void rig_run(rig *r, double until) {
    execute(r, until);
    assert_string_equal(hw_run_error(r->run), "");
}

void rig_expect_failure(rig *r, const char *text) {
    execute(r, 100);
    assert_contains(hw_run_error(r->run), text);
}

double rig_result(const rig *r, const char *name) {
    return hw_run_result(r->run, name);
}

static void expect_pair(const double (*expected)[2], size_t count, size_t position, double time,
                        double value) {
    if (position >= count) {
        fail_msg("%g at time %g is one too many", value, time);
        return;
    }
    assert_near(time, expected[position][0], 1e-12);
    assert_near(value, expected[position][1], 1e-12);
}

void rig_expect_rows(const rig *r, const char *name, const double (*expected)[2], size_t count) {
    size_t found = 0;
    for (const rig_row *row = r->rows; row < r->rows + r->row_count; row++)
        if (strcmp(row->name, name) == 0)
            expect_pair(expected, count, found++, row->time, row->value);
    assert_int_equal(found, count);
}

void rig_expect_served(const rig *r, uint32_t bus, const double (*expected)[2], size_t count) {
    size_t found = 0;
    for (const rig_report *report = r->reports; report < r->reports + r->report_count; report++) {
        if (report->bus != bus) continue;
        assert_int_equal(report->island, r->island_of[bus]);
        expect_pair(expected, count, found++, report->time, report->served);
    }
    assert_int_equal(found, count);
}

int rig_main(const struct CMUnitTest *tests, size_t count) {
    if (MPI_Init(NULL, NULL) != MPI_SUCCESS) return 1;
    int failures = _cmocka_run_group_tests("control", tests, count, NULL, NULL);
    MPI_Finalize();
    return failures;
}
