/* Running a case file, and finding the case among what it computed. */
#include "models/grid/matpower/case_file.h"

#include "text/file.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

/* So that a long file has room to be read twice, and its tables to be copied. */
enum { WORK_PER_BYTE = 100, TABLE_COUNT = 4 };

/* Tables of MATPOWER, MatACDC and PowerModels that carry power. */
static const struct {
    const char *name;
    const char *content;
} left_out[] = {
    {"dcline", "DC lines"},
    {"busdc", "DC buses"},
    {"dcbus", "DC buses"},
    {"convdc", "AC/DC converters"},
    {"dcconv", "AC/DC converters"},
    {"branchdc", "DC branches"},
    {"dcbranch", "DC branches"},
    {"storage", "storage units"},
    {"switch", "switches"},
    {"bus3p", "three-phase buses"},
    {"buslink", "links to three-phase buses"},
    {"line3p", "three-phase lines"},
    {"xfmr3p", "three-phase transformers"},
    {"shunt3p", "three-phase shunts"},
    {"load3p", "three-phase loads"},
    {"gen3p", "three-phase generators"},
};

static const hw_m_value *filled_table(hw_m *m, const hw_m_value *owner, const char *name) {
    const hw_m_value *table = hw_m_field(m, owner, name);
    return table && hw_m_count(table) > 0 ? table : NULL;
}

static bool warn_of_left_out(hw_m *m, const hw_m_value *owner) {
    for (size_t i = 0; i < sizeof left_out / sizeof *left_out; i++) {
        const hw_m_value *table = filled_table(m, owner, left_out[i].name);
        if (table && hw_model_warn_at(m->model, (hw_place){m->path, table->line, 0},
                                      "the table '%s' (%zu row%s) is left out: the model has no %s",
                                      left_out[i].name, table->rows, table->rows == 1 ? "" : "s",
                                      left_out[i].content) != HW_OK)
            return false;
    }
    return true;
}

/* A script's case is `mpc`, or else its one struct with buses, or else its own variables. */
static const hw_m_value *case_of_script(hw_m *m) {
    const hw_m_value *variables = &m->scope.variables;
    const hw_m_value *found = hw_m_field(m, variables, "mpc");
    if (found && found->kind == HW_M_STRUCT) return found;
    found = variables;
    for (size_t i = 0; i < variables->columns; i++) {
        const hw_m_value *variable = &variables->items[i];
        if (!hw_m_field(m, variable, "bus")) continue;
        if (found != variables) {
            hw_m_report(m, variable->line, "this is a second case; name the one to use 'mpc'");
            return NULL;
        }
        found = variable;
    }
    return found;
}

/* The struct whose fields are the tables. NULL fails the model. */
static const hw_m_value *find_owner(hw_m *m, const hw_m_name_list *outputs) {
    if (outputs->count == 0) return case_of_script(m);
    const char *name = outputs->names[0].text;
    const hw_m_value *first = hw_m_field(m, &m->scope.variables, name);
    if (first && first->kind == HW_M_STRUCT) return first;
    if (outputs->count >= TABLE_COUNT) return &m->scope.variables;
    hw_m_report(m, outputs->line,
                first
                    ? "'%s' is no struct; a case returns a struct, or baseMVA, bus, gen and branch"
                    : "the function never sets '%s'; the file may be truncated",
                name);
    return NULL;
}

static bool find_tables(hw_m *m, const hw_m_value *owner, const hw_m_name_list *outputs,
                        hw_case_tables *tables) {
    static const char *const usual[TABLE_COUNT] = {"baseMVA", "bus", "gen", "branch"};
    const hw_m_value **found[TABLE_COUNT] = {&tables->base_mva, &tables->bus, &tables->gen,
                                             &tables->branch};
    bool by_position = outputs->count > 0 && owner == &m->scope.variables;
    for (size_t i = 0; i < TABLE_COUNT; i++) {
        const char *name = by_position ? outputs->names[i].text : usual[i];
        *found[i] = hw_m_field(m, owner, name);
        if (!*found[i])
            return HW_M_FAIL(m, "the case ends without '%s'; it needs baseMVA, bus, gen and branch",
                             name);
    }
    const hw_m_value *three_phase = filled_table(m, owner, "bus3p");
    if (three_phase && hw_m_count(tables->bus) == 0)
        return HW_M_FAIL_AT(m, three_phase->line,
                            "the case has only three-phase buses (bus3p), which the model lacks");
    return true;
}

static const hw_case *run(hw_m *m) {
    hw_m_name_list outputs;
    if (!hw_m_run_file(m, &outputs)) return NULL;
    const hw_m_value *owner = find_owner(m, &outputs);
    hw_case_tables tables = {0};
    if (!owner || !find_tables(m, owner, &outputs, &tables)) return NULL;
    const hw_case *grid = hw_case_convert(m, &tables);
    return grid && warn_of_left_out(m, owner) ? grid : NULL;
}

static bool has_extension(const char *path, const char *extension) {
    const char *point = strrchr(path, '.');
    return point && strcasecmp(point, extension) == 0;
}

const hw_case *hw_case_parse(hw_model *model, const char *path, const char *text) {
    if (hw_case_text_is_psse(text) ||
        (has_extension(path, ".raw") && !hw_case_text_recognised(text))) {
        hw_model_fail_at(model, (hw_place){path, 1, 0},
                         "this is a PSS/E RAW file; convert it in MATPOWER with "
                         "psse2mpc('grid.raw', 'grid.m')");
        return NULL;
    }
    hw_m m = {.model = model,
              .path = hw_model_format(model, "%s", path),
              .text = text,
              .work_left = HW_M_MOST_WORK + WORK_PER_BYTE * (int64_t)strlen(text)};
    const hw_case *grid = m.path ? run(&m) : NULL;
    hw_m_finish(&m);
    return grid;
}

const hw_case *hw_case_read(hw_model *model, const char *path) {
    if (hw_model_status(model)) return NULL;
    char cause[256];
    size_t length = 0;
    char *text = hw_text_read_file(path, &length, cause, sizeof cause);
    if (!text) {
        bool is_mat = has_extension(path, ".mat") && access(path, R_OK) == 0;
        hw_model_fail_at(model, (hw_place){path, 0, 0}, "%s",
                         is_mat ? "binary .mat files are not read; convert the case in MATPOWER "
                                  "with savecase('grid.m', loadcase('grid.mat'))"
                                : cause);
        return NULL;
    }
    const hw_case *grid = hw_case_parse(model, path, text);
    free(text);
    return grid && hw_model_file_digest(model, path, hw_case_digest(grid)) == HW_OK ? grid : NULL;
}
