/* MATPOWER's names for the columns of its tables. */
#include "models/grid/matpower/functions.h"

#include <stdio.h>

typedef struct {
    const char *name;
    int number;
} constant;

/* Each list is in the order of its function's results, which is not that of the columns. */
/* clang-format off */
static const constant bus[] = {
    {"PQ", 1}, {"PV", 2}, {"REF", 3}, {"NONE", 4}, {"BUS_I", 1}, {"BUS_TYPE", 2}, {"PD", 3},
    {"QD", 4}, {"GS", 5}, {"BS", 6}, {"BUS_AREA", 7}, {"VM", 8}, {"VA", 9}, {"BASE_KV", 10},
    {"ZONE", 11}, {"VMAX", 12}, {"VMIN", 13}, {"LAM_P", 14}, {"LAM_Q", 15}, {"MU_VMAX", 16},
    {"MU_VMIN", 17}, {NULL}};
static const constant branch[] = {
    {"F_BUS", 1}, {"T_BUS", 2}, {"BR_R", 3}, {"BR_X", 4}, {"BR_B", 5}, {"RATE_A", 6},
    {"RATE_B", 7}, {"RATE_C", 8}, {"TAP", 9}, {"SHIFT", 10}, {"BR_STATUS", 11}, {"PF", 14},
    {"QF", 15}, {"PT", 16}, {"QT", 17}, {"MU_SF", 18}, {"MU_ST", 19}, {"ANGMIN", 12},
    {"ANGMAX", 13}, {"MU_ANGMIN", 20}, {"MU_ANGMAX", 21}, {NULL}};
static const constant generator[] = {
    {"GEN_BUS", 1}, {"PG", 2}, {"QG", 3}, {"QMAX", 4}, {"QMIN", 5}, {"VG", 6}, {"MBASE", 7},
    {"GEN_STATUS", 8}, {"PMAX", 9}, {"PMIN", 10}, {"MU_PMAX", 22}, {"MU_PMIN", 23},
    {"MU_QMAX", 24}, {"MU_QMIN", 25}, {"PC1", 11}, {"PC2", 12}, {"QC1MIN", 13}, {"QC1MAX", 14},
    {"QC2MIN", 15}, {"QC2MAX", 16}, {"RAMP_AGC", 17}, {"RAMP_10", 18}, {"RAMP_30", 19},
    {"RAMP_Q", 20}, {"APF", 21}, {NULL}};
static const constant cost[] = {
    {"PW_LINEAR", 1}, {"POLYNOMIAL", 2}, {"MODEL", 1}, {"STARTUP", 2}, {"SHUTDOWN", 3},
    {"NCOST", 4}, {"COST", 5}, {NULL}};
static const constant change[] = {
    {"CT_LABEL", 1}, {"CT_PROB", 2}, {"CT_TABLE", 3}, {"CT_TBUS", 1}, {"CT_TGEN", 2},
    {"CT_TBRCH", 3}, {"CT_TAREABUS", 4}, {"CT_TAREAGEN", 5}, {"CT_TAREABRCH", 6}, {"CT_ROW", 4},
    {"CT_COL", 5}, {"CT_CHGTYPE", 6}, {"CT_REP", 1}, {"CT_REL", 2}, {"CT_ADD", 3},
    {"CT_NEWVAL", 7}, {"CT_TLOAD", 7}, {"CT_TAREALOAD", 8}, {"CT_LOAD_ALL_PQ", 1},
    {"CT_LOAD_FIX_PQ", 2}, {"CT_LOAD_DIS_PQ", 3}, {"CT_LOAD_ALL_P", 4}, {"CT_LOAD_FIX_P", 5},
    {"CT_LOAD_DIS_P", 6}, {"CT_TGENCOST", 9}, {"CT_TAREAGENCOST", 10}, {"CT_MODCOST_F", -1},
    {"CT_MODCOST_X", -2}, {NULL}};
static const constant area[] = {{"AREA_I", 1}, {"PRICE_REF_BUS", 2}, {NULL}};
static const constant dc_line[] = {
    {"F_BUS", 1}, {"T_BUS", 2}, {"BR_STATUS", 3}, {"PF", 4}, {"PT", 5}, {"QF", 6}, {"QT", 7},
    {"VF", 8}, {"VT", 9}, {"PMIN", 10}, {"PMAX", 11}, {"QMINF", 12}, {"QMAXF", 13}, {"QMINT", 14},
    {"QMAXT", 15}, {"LOSS0", 16}, {"LOSS1", 17}, {"MU_PMIN", 18}, {"MU_PMAX", 19},
    {"MU_QMINF", 20}, {"MU_QMAXF", 21}, {"MU_QMINT", 22}, {"MU_QMAXT", 23}, {NULL}};
/* clang-format on */

#define LENGTH(list) (sizeof(list) / sizeof *(list)-1)

/* These stand at the same positions as their functions below. */
static const constant *const lists[] = {bus, branch, generator, cost, change, area};
enum { LISTS_OF_DEFINE_CONSTANTS = 5 };

static bool list_columns(hw_m *m, const hw_m_call *call) {
    const constant *list = lists[call->function - hw_m_column_functions];
    for (size_t i = 0; i < call->wanted; i++)
        if (!hw_m_scalar(m, HW_M_REAL, list[i].number, &call->results[i])) return false;
    return true;
}

static hw_m_name name_of(const constant *entry) {
    hw_m_name name = {{0}};
    snprintf(name.text, sizeof name.text, "%s", entry->name);
    return name;
}

static bool define_constants(hw_m *m, const hw_m_call *call) {
    for (size_t i = 0; i < LISTS_OF_DEFINE_CONSTANTS; i++) {
        for (const constant *entry = lists[i]; entry->name; entry++) {
            hw_m_name name = name_of(entry);
            if (!hw_m_scalar(m, HW_M_REAL, entry->number, call->results) ||
                !hw_m_set_variable(m, &name, call->results))
                return false;
        }
    }
    return true;
}

static bool dc_line_columns(hw_m *m, const hw_m_call *call) {
    hw_m_value *columns = call->results;
    if (!hw_m_make(m, HW_M_STRUCT, 1, LENGTH(dc_line), columns)) return false;
    columns->names = hw_m_allocate(m, HW_M_TEMPORARY, LENGTH(dc_line), sizeof *columns->names);
    if (!columns->names) return false;
    for (size_t i = 0; i < LENGTH(dc_line); i++) {
        columns->names[i] = name_of(&dc_line[i]);
        if (!hw_m_scalar(m, HW_M_REAL, dc_line[i].number, &columns->items[i])) return false;
    }
    return true;
}

const hw_m_function hw_m_column_functions[] = {
    {"idx_bus", list_columns, 0, 0, LENGTH(bus)},
    {"idx_brch", list_columns, 0, 0, LENGTH(branch)},
    {"idx_gen", list_columns, 0, 0, LENGTH(generator)},
    {"idx_cost", list_columns, 0, 0, LENGTH(cost)},
    {"idx_ct", list_columns, 0, 0, LENGTH(change)},
    {"idx_area", list_columns, 0, 0, LENGTH(area)},
    {"idx_dcline", dc_line_columns, 0, 0, 1},
    {"define_constants", define_constants, 0, 0, 0},
    {NULL},
};
