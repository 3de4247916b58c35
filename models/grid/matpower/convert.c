/* Checking MATPOWER's tables, and taking from them what the model uses. Both formats agree on the
 * columns that are read here. */
#include "models/grid/matpower/case_file.h"

#include "text/number.h"

#include <math.h>
#include <stdlib.h>

/* Columns, counted from 1. */
enum { BUS_I = 1, BUS_TYPE = 2, PD = 3, GS = 5, VA = 9, BUS_COLUMNS = 13 };
enum { GEN_BUS = 1, PG = 2, GEN_STATUS = 8, PMAX = 9, GEN_COLUMNS = 10 };
enum { F_BUS = 1, T_BUS = 2, BR_X = 4, TAP = 9, SHIFT = 10, BR_STATUS = 11, BRANCH_COLUMNS = 11 };

/* Beyond it, doubles skip whole numbers. */
#define LARGEST_BUS_NUMBER 0x1p53

typedef struct {
    hw_m *m;
    const char *table_name;
    const hw_m_value *table;
    size_t position;
    unsigned line;
} table_row;

static table_row row_of(hw_m *m, const char *name, const hw_m_value *table, size_t position) {
    bool known = table->lines && position < table->rows && table->lines[position];
    return (table_row){m, name, table, position, known ? table->lines[position] : table->line};
}

static double cell(const table_row *row, size_t column) {
    return row->table->numbers[(column - 1) * row->table->rows + row->position];
}

static bool refuse_cell(const table_row *row, size_t column, const char *what, const char *rule) {
    return HW_M_FAIL_AT(row->m, row->line, "%s row %zu: %s (column %zu) is %s, but %s",
                        row->table_name, row->position + 1, what, column,
                        hw_number_text(cell(row, column)).text, rule);
}

/* Where the model does not use a number, one that is not finite becomes 0. */
static bool read_finite(const table_row *row, size_t column, const char *what, bool used,
                        double *number) {
    bool finite = isfinite(cell(row, column));
    *number = finite ? cell(row, column) : 0;
    return finite || !used || refuse_cell(row, column, what, "must be finite");
}

static bool is_whole(double number, double most) {
    return number >= 1 && number <= most && number == floor(number);
}

static bool read_bus(const table_row *row, hw_case_bus *bus) {
    if (!is_whole(cell(row, BUS_I), LARGEST_BUS_NUMBER))
        return refuse_cell(row, BUS_I, "the bus number", "must be a whole number from 1 to 2^53");
    if (!is_whole(cell(row, BUS_TYPE), HW_BUS_ISOLATED))
        return refuse_cell(row, BUS_TYPE, "the type",
                           "must be 1 (PQ), 2 (PV), 3 (reference) or 4 (isolated)");
    bus->number = (uint64_t)cell(row, BUS_I);
    bus->type = (hw_bus_type)cell(row, BUS_TYPE);
    bus->line = row->line;
    bool used = bus->type != HW_BUS_ISOLATED;
    return read_finite(row, PD, "the load Pd", used, &bus->load_mw) &&
           read_finite(row, GS, "the shunt Gs", used, &bus->shunt_mw) &&
           read_finite(row, VA, "the angle Va", bus->type == HW_BUS_REFERENCE, &bus->angle_degrees);
}

/* Clears `live` if the bus is isolated. */
static bool read_terminal(const table_row *row, size_t column, const char *what,
                          const hw_case *grid, uint32_t *bus, bool *live) {
    *bus = hw_case_find_bus(grid, cell(row, column));
    if (*bus == HW_NOWHERE) return refuse_cell(row, column, what, "no bus has that number");
    if (grid->buses[*bus].type == HW_BUS_ISOLATED) *live = false;
    return true;
}

static bool read_generator(const table_row *row, const hw_case *grid, hw_case_generator *unit) {
    bool live = true;
    double status = 0;
    if (!read_terminal(row, GEN_BUS, "the bus", grid, &unit->bus, &live) ||
        !read_finite(row, GEN_STATUS, "the status", live, &status))
        return false;
    unit->line = row->line;
    unit->in_service = live && status > 0;
    bool has_max = !isnan(cell(row, PMAX));
    unit->max_mw = has_max ? cell(row, PMAX) : 0;
    if (unit->in_service && !has_max)
        return refuse_cell(row, PMAX, "the limit Pmax", "must be a number or Inf");
    return read_finite(row, PG, "the output Pg", unit->in_service, &unit->output_mw);
}

/* MATPOWER multiplies a branch's admittance by its status. */
static bool read_susceptance(const table_row *row, double status, double *susceptance) {
    double reactance = 0;
    double tap = 0;
    if (!read_finite(row, BR_X, "the reactance x", true, &reactance) ||
        !read_finite(row, TAP, "the tap ratio", true, &tap))
        return false;
    if (reactance == 0)
        return refuse_cell(row, BR_X, "the reactance x",
                           "a DC power flow divides by it; give the branch a small reactance, or "
                           "merge its buses");
    *susceptance = status / (reactance * (tap == 0 ? 1 : tap));
    return isnormal(*susceptance) ||
           refuse_cell(row, BR_X, "the reactance x", "1 / (x * tap) is then out of range");
}

static bool read_branch(const table_row *row, const hw_case *grid, hw_case_branch *branch) {
    bool live = true;
    double status = 0;
    if (!read_terminal(row, F_BUS, "the from bus", grid, &branch->from, &live) ||
        !read_terminal(row, T_BUS, "the to bus", grid, &branch->to, &live) ||
        !read_finite(row, BR_STATUS, "the status", live, &status))
        return false;
    branch->line = row->line;
    branch->in_service = live && status != 0;
    return read_finite(row, SHIFT, "the phase shift", branch->in_service, &branch->shift_degrees) &&
           (!branch->in_service || read_susceptance(row, status, &branch->susceptance));
}

typedef struct {
    uint64_t number;
    uint32_t position;
} numbered;

static int compare_numbered(const void *first, const void *second) {
    const numbered *a = first;
    const numbered *b = second;
    if (a->number != b->number) return a->number < b->number ? -1 : 1;
    return (a->position > b->position) - (a->position < b->position);
}

static bool sort_buses(hw_m *m, hw_case *grid) {
    numbered *order = hw_m_allocate(m, HW_M_TEMPORARY, grid->bus_count, sizeof *order);
    uint32_t *by_number = hw_model_alloc(m->model, grid->bus_count, sizeof *by_number);
    if (!order || !by_number) return false;
    for (uint32_t i = 0; i < grid->bus_count; i++) order[i] = (numbered){grid->buses[i].number, i};
    qsort(order, grid->bus_count, sizeof *order, compare_numbered);
    for (uint32_t i = 0; i < grid->bus_count; i++) {
        by_number[i] = order[i].position;
        if (i > 0 && order[i].number == order[i - 1].number)
            return HW_M_FAIL_AT(m, grid->buses[by_number[i]].line,
                                "bus row %u: the number %llu is already that of row %u, on line %u",
                                by_number[i] + 1, (unsigned long long)order[i].number,
                                by_number[i - 1] + 1, grid->buses[by_number[i - 1]].line);
    }
    grid->by_number = by_number;
    return true;
}

static bool count_rows(hw_m *m, const char *name, const hw_m_value *table, size_t columns,
                       uint32_t *count) {
    if (table->kind != HW_M_REAL && table->kind != HW_M_LOGICAL)
        return HW_M_FAIL_AT(m, table->line, "the %s table must be a matrix of numbers", name);
    *count = table->columns == 0 ? 0 : (uint32_t)table->rows;
    if (*count > 0 && table->columns < columns)
        return HW_M_FAIL_AT(m, row_of(m, name, table, 0).line,
                            "the %s table has %zu columns, but needs at least %zu", name,
                            table->columns, columns);
    return true;
}

static bool read_buses(hw_m *m, const hw_m_value *table, hw_case *grid) {
    if (!count_rows(m, "bus", table, BUS_COLUMNS, &grid->bus_count)) return false;
    if (grid->bus_count == 0) return HW_M_FAIL_AT(m, table->line, "the bus table is empty");
    hw_case_bus *buses = hw_model_alloc(m->model, grid->bus_count, sizeof *buses);
    if (!buses) return false;
    grid->buses = buses;
    for (uint32_t i = 0; i < grid->bus_count; i++) {
        table_row row = row_of(m, "bus", table, i);
        if (!read_bus(&row, &buses[i])) return false;
    }
    return sort_buses(m, grid);
}

static bool read_generators(hw_m *m, const hw_m_value *table, hw_case *grid) {
    if (!count_rows(m, "gen", table, GEN_COLUMNS, &grid->generator_count)) return false;
    hw_case_generator *units = hw_model_alloc(m->model, grid->generator_count, sizeof *units);
    if (!units) return false;
    grid->generators = units;
    for (uint32_t i = 0; i < grid->generator_count; i++) {
        table_row row = row_of(m, "gen", table, i);
        if (!read_generator(&row, grid, &units[i])) return false;
    }
    return true;
}

static bool warn_of_status(const table_row *row) {
    return hw_model_warn_at(row->m->model, (hw_place){row->m->path, row->line, 0},
                            "branch row %zu has the status %s; as in MATPOWER, a status other than "
                            "0 or 1 multiplies a branch's susceptance",
                            row->position + 1, hw_number_text(cell(row, BR_STATUS)).text) == HW_OK;
}

static bool read_branches(hw_m *m, const hw_m_value *table, hw_case *grid) {
    if (!count_rows(m, "branch", table, BRANCH_COLUMNS, &grid->branch_count)) return false;
    hw_case_branch *branches = hw_model_alloc(m->model, grid->branch_count, sizeof *branches);
    if (!branches) return false;
    grid->branches = branches;
    table_row scaled = {0};
    for (uint32_t i = 0; i < grid->branch_count; i++) {
        table_row row = row_of(m, "branch", table, i);
        if (!read_branch(&row, grid, &branches[i])) return false;
        if (!scaled.table && branches[i].in_service && cell(&row, BR_STATUS) != 1) scaled = row;
    }
    return !scaled.table || warn_of_status(&scaled);
}

static bool read_base(hw_m *m, const hw_m_value *base, hw_case *grid) {
    if (base->kind != HW_M_REAL || hw_m_count(base) != 1 || !isnormal(base->numbers[0]) ||
        base->numbers[0] < 0)
        return HW_M_FAIL_AT(m, base->line, "baseMVA must be one positive, finite number");
    grid->base_mva = base->numbers[0];
    return true;
}

const hw_case *hw_case_convert(hw_m *m, const hw_case_tables *tables) {
    hw_case *grid = hw_model_alloc(m->model, 1, sizeof *grid);
    if (!grid) return NULL;
    grid->path = m->path;
    bool read = read_base(m, tables->base_mva, grid) && read_buses(m, tables->bus, grid) &&
                read_generators(m, tables->gen, grid) && read_branches(m, tables->branch, grid);
    return read ? grid : NULL;
}
