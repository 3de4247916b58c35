#include "models/grid/machines.h"

#include "models/table_failure.h"
#include "text/number.h"
#include "text/table.h"

#include <string.h>

#define LEAST_RATING_MW 1.0

enum { GENERATOR, BUS, FIRST_FIELD };

static const hw_column columns[] = {
    {"generator"},  {"bus"},           {"rating_mw"},    {"max_mw"},
    {"inertia"},    {"damping"},       {"droop"},        {"agc"},
    {"reactance"},  {"governor_gain"}, {"governor_lag"}, {"trip_hz"},
    {"name", true}, {"comment", true}, {"note", true},   {NULL}};

typedef enum { POSITIVE, NONNEGATIVE, LIMIT } range;

/* In the order of the columns from FIRST_FIELD. */
static const struct {
    size_t offset;
    range allowed;
} fields[] = {
    {offsetof(hw_machine_data, rating_mw), POSITIVE},
    {offsetof(hw_machine_data, max_mw), LIMIT},
    {offsetof(hw_machine_data, inertia), POSITIVE},
    {offsetof(hw_machine_data, damping), NONNEGATIVE},
    {offsetof(hw_machine_data, droop), NONNEGATIVE},
    {offsetof(hw_machine_data, agc), NONNEGATIVE},
    {offsetof(hw_machine_data, reactance), NONNEGATIVE},
    {offsetof(hw_machine_data, governor_gain), POSITIVE},
    {offsetof(hw_machine_data, governor_lag), POSITIVE},
    {offsetof(hw_machine_data, trip_hz), NONNEGATIVE},
};

typedef struct {
    hw_model *model;
    const hw_case *grid;
    const char *path;
    hw_machine_data *machines;
    hw_table table;
    uint32_t *first_at_bus; /* by bus; a generator or HW_NOWHERE */
    uint32_t *next_at_bus;  /* by generator; the same */
    unsigned *given_on;     /* by generator; a line, or 0 */
} reader;

static hw_status fail_as_table(const reader *in) {
    return hw_fail_as_table(in->model, in->path, &in->table);
}

static hw_place place_of(const reader *in, size_t row, size_t column) {
    return (hw_place){in->path, hw_table_cell(&in->table, row, column).line};
}

static bool is_filled(const reader *in, size_t row, size_t column) {
    return *hw_table_cell(&in->table, row, column).text != '\0';
}

static const char *unmet_range(range allowed, double number) {
    if (allowed == LIMIT) return number > -(double)INFINITY ? NULL : "must be a number or inf";
    if (!isfinite(number)) return "must be a finite number";
    if (allowed == POSITIVE) return number > 0 ? NULL : "must be positive";
    return number >= 0 ? NULL : "must not be negative";
}

static hw_status read_fields(reader *in, size_t row, hw_machine_data *machine) {
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++) {
        size_t column = FIRST_FIELD + i;
        double number = 0;
        if (!is_filled(in, row, column)) continue;
        if (!hw_table_number(&in->table, row, column, &number)) return fail_as_table(in);
        const char *fault = unmet_range(fields[i].allowed, number);
        if (fault) {
            return hw_model_fail_at(in->model, place_of(in, row, column), "'%s' %s, but is %s",
                                    columns[column].name, fault, hw_number_text(number).text);
        }
        memcpy((char *)machine + fields[i].offset, &number, sizeof number);
    }
    return HW_OK;
}

static hw_status apply_row(reader *in, size_t row, size_t key, uint32_t generator) {
    hw_place place = place_of(in, row, key);
    if (in->given_on[generator]) {
        return hw_model_fail_at(in->model, place,
                                "generator %u is already given on line %u; keep one row for it",
                                generator + 1, in->given_on[generator]);
    }
    in->given_on[generator] = place.line;
    return read_fields(in, row, &in->machines[generator]);
}

static hw_status read_generator_row(reader *in, size_t row) {
    const hw_case *grid = in->grid;
    double number = 0, bus = 0;
    if (!hw_table_number(&in->table, row, GENERATOR, &number)) return fail_as_table(in);
    if (number < 1 || number > grid->generator_count || number != floor(number)) {
        return hw_model_fail_at(in->model, place_of(in, row, GENERATOR),
                                "mpc.gen has no row %s; %s has %u, counted from 1",
                                hw_number_text(number).text, grid->path, grid->generator_count);
    }
    uint32_t generator = (uint32_t)number - 1;
    double own_bus = (double)grid->buses[grid->generators[generator].bus].number;
    if (is_filled(in, row, BUS)) {
        if (!hw_table_number(&in->table, row, BUS, &bus)) return fail_as_table(in);
        if (bus != own_bus) {
            return hw_model_fail_at(in->model, place_of(in, row, BUS),
                                    "generator %u is at bus %s (%s:%u), not at bus %s",
                                    generator + 1, hw_number_text(own_bus).text, grid->path,
                                    grid->generators[generator].line, hw_number_text(bus).text);
        }
    }
    return apply_row(in, row, GENERATOR, generator);
}

static hw_status read_bus_row(reader *in, size_t row) {
    double number = 0;
    if (!hw_table_number(&in->table, row, BUS, &number)) return fail_as_table(in);
    uint32_t bus = hw_case_find_bus(in->grid, number);
    if (bus == HW_NOWHERE || in->first_at_bus[bus] == HW_NOWHERE) {
        return hw_model_fail_at(in->model, place_of(in, row, BUS), "%s has no %s %s",
                                in->grid->path, bus == HW_NOWHERE ? "bus" : "generator at bus",
                                hw_number_text(number).text);
    }
    for (uint32_t each = in->first_at_bus[bus]; each != HW_NOWHERE; each = in->next_at_bus[each])
        if (apply_row(in, row, BUS, each)) break;
    return hw_model_status(in->model);
}

static hw_status read_row(reader *in, size_t row) {
    if (is_filled(in, row, GENERATOR)) return read_generator_row(in, row);
    if (is_filled(in, row, BUS)) return read_bus_row(in, row);
    return hw_model_fail_at(in->model, place_of(in, row, GENERATOR),
                            "this row names no generator; fill in its '%s'",
                            columns[hw_table_has(&in->table, GENERATOR) ? GENERATOR : BUS].name);
}

static bool index_generators(reader *in) {
    const hw_case *grid = in->grid;
    in->first_at_bus = hw_model_alloc(in->model, grid->bus_count, sizeof(uint32_t));
    in->next_at_bus = hw_model_alloc(in->model, grid->generator_count, sizeof(uint32_t));
    in->given_on = hw_model_alloc(in->model, grid->generator_count, sizeof(unsigned));
    if (!in->first_at_bus || !in->next_at_bus || !in->given_on) return false;
    for (uint32_t bus = 0; bus < grid->bus_count; bus++) in->first_at_bus[bus] = HW_NOWHERE;
    for (uint32_t i = grid->generator_count; i-- > 0;) {
        in->next_at_bus[i] = in->first_at_bus[grid->generators[i].bus];
        in->first_at_bus[grid->generators[i].bus] = i;
    }
    return true;
}

static hw_status read_table(reader *in) {
    if (!hw_table_read(&in->table, in->path, columns)) return fail_as_table(in);
    if (!hw_table_has(&in->table, GENERATOR) && !hw_table_has(&in->table, BUS)) {
        return hw_model_fail_at(in->model, (hw_place){in->path, in->table.header_line},
                                "the table needs a column 'generator' (the row of mpc.gen, from 1) "
                                "or 'bus'");
    }
    if (!index_generators(in)) return hw_model_status(in->model);
    for (size_t row = 0; row < in->table.row_count; row++)
        if (read_row(in, row)) break;
    return hw_model_status(in->model);
}

static double default_rating(const hw_case_generator *generator) {
    double limit = isfinite(generator->max_mw) ? generator->max_mw : 0;
    return fmax(fmax(limit, fabs(generator->output_mw)), LEAST_RATING_MW);
}

const hw_machine_data *hw_machines_read(hw_model *model, const hw_case *grid,
                                        const hw_machine_data *common, const char *path) {
    if (hw_model_status(model)) return NULL;
    hw_machine_data *machines = hw_model_alloc(model, grid->generator_count, sizeof *machines);
    if (!machines) return NULL;
    for (uint32_t i = 0; i < grid->generator_count; i++) {
        machines[i] = *common;
        machines[i].rating_mw = default_rating(&grid->generators[i]);
        machines[i].max_mw = grid->generators[i].max_mw;
    }
    if (!path || !*path) return machines;
    reader in = {model, grid, path, machines};
    hw_status status = read_table(&in);
    if (status == HW_OK) status = hw_model_file_digest(model, path, hw_table_digest(&in.table));
    hw_table_free(&in.table);
    return status == HW_OK ? machines : NULL;
}
