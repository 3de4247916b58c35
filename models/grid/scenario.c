#include "models/grid/scenario.h"

#include "models/settings.h"
#include "text/number.h"

#include <stdlib.h>
#include <string.h>

#define EXAMPLE "{at: 1, trip_generator: 2}"

/* As a target: the largest generator that runs, which is known only once the entries are sorted. */
#define LARGEST HW_NOWHERE

enum { ACTION_COUNT = HW_OPEN_BRANCH + 1 };

/* The actions come first, each at the position of its kind. */
static const char *const keys[] = {"add_load_mw", "load_mw", "trip_generator", "open_branch", "at",
                                   "bus",         NULL};

typedef struct {
    hw_incident incident;
    size_t position; /* as written */
} entry;

static hw_status read_finite(hw_model *model, const hw_value *map, const char *key,
                             double *number) {
    const hw_value *value = hw_value_get(map, key);
    const char *text = hw_value_text(value);
    if (!text || !*text) return hw_model_fail(model, value, "'%s' needs one number", key);
    if (hw_value_number(model, value, number) || isfinite(*number)) return hw_model_status(model);
    return hw_model_fail(model, value, "'%s' must be a finite number, but is %s", key,
                         hw_number_text(*number).text);
}

static hw_status read_time(hw_model *model, const hw_value *map, double *time) {
    const hw_value *value = hw_value_get(map, "at");
    if (!value)
        return hw_model_fail(model, map, "this scenario entry has no time; add one, as in 'at: 1'");
    if (read_finite(model, map, "at", time)) return hw_model_status(model);
    if (*time < 0) {
        return hw_model_fail(model, value, "'at' must be a time that is not negative, but is %s",
                             hw_number_text(*time).text);
    }
    *time = fabs(*time); /* never -0 */
    return HW_OK;
}

static hw_status read_kind(hw_model *model, const hw_value *map, hw_incident_kind *kind) {
    const char *found = NULL;
    for (int each = 0; each < ACTION_COUNT; each++) {
        if (!hw_value_get(map, keys[each])) continue;
        if (found) {
            return hw_model_fail(model, map,
                                 "this scenario entry has both '%s' and '%s'; give each its own",
                                 found, keys[each]);
        }
        found = keys[each];
        *kind = (hw_incident_kind)each;
    }
    if (found) return HW_OK;
    return hw_model_fail(model, map,
                         "this scenario entry has no action; add 'add_load_mw', 'load_mw', "
                         "'trip_generator' or 'open_branch'");
}

static hw_status read_load(hw_model *model, const hw_value *map, const hw_case *grid,
                           hw_incident *incident) {
    const char *action = keys[incident->kind];
    const hw_value *bus = hw_value_get(map, "bus");
    if (!bus) return hw_model_fail(model, map, "'%s' needs a 'bus'; add its number", action);
    double number = 0;
    if (read_finite(model, map, "bus", &number)) return hw_model_status(model);
    incident->target = hw_case_find_bus(grid, number);
    if (incident->target == HW_NOWHERE) {
        return hw_model_fail(model, bus, "%s has no bus %s; give a number from column 1 of mpc.bus",
                             grid->path, hw_number_text(number).text);
    }
    const hw_case_bus *found = &grid->buses[incident->target];
    if (found->type == HW_BUS_ISOLATED) {
        return hw_model_fail(model, bus,
                             "bus %s is isolated (type 4 at %s:%u), so it takes no load",
                             hw_number_text(number).text, grid->path, found->line);
    }
    return read_finite(model, map, action, &incident->mw);
}

static hw_status read_equipment(hw_model *model, const hw_value *map, const hw_case *grid,
                                hw_incident *incident) {
    bool is_generator = incident->kind == HW_TRIP_GENERATOR;
    const char *action = keys[incident->kind], *table = is_generator ? "mpc.gen" : "mpc.branch";
    const hw_value *value = hw_value_get(map, action), *bus = hw_value_get(map, "bus");
    if (bus) return hw_model_fail(model, bus, "'%s' takes a row of %s and no 'bus'", action, table);
    if (is_generator && hw_value_text(value) && strcmp(hw_value_text(value), "largest") == 0) {
        incident->target = LARGEST;
        return HW_OK;
    }
    double row = 0;
    uint32_t count = is_generator ? grid->generator_count : grid->branch_count;
    if (read_finite(model, map, action, &row)) return hw_model_status(model);
    if (row < 1 || row > count || row != floor(row)) {
        return hw_model_fail(model, value, "%s has no row %s; %s has %u, counted from 1", table,
                             hw_number_text(row).text, grid->path, count);
    }
    uint32_t at = incident->target = (uint32_t)row - 1;
    if (is_generator ? grid->generators[at].in_service : grid->branches[at].in_service)
        return HW_OK;
    return hw_model_fail(model, value, "%s %u is out of service from the start (%s:%u)",
                         is_generator ? "generator" : "branch", at + 1, grid->path,
                         is_generator ? grid->generators[at].line : grid->branches[at].line);
}

static hw_status read_incident(hw_model *model, const hw_value *map, const hw_case *grid,
                               hw_incident *incident) {
    if (hw_value_kind_of(map) != HW_VALUE_MAP)
        return hw_model_fail(model, map, "a scenario is a list of entries such as " EXAMPLE);
    if (hw_value_check_keys(model, map, "a scenario entry", keys) ||
        read_time(model, map, &incident->time) || read_kind(model, map, &incident->kind))
        return hw_model_status(model);
    bool is_load = incident->kind == HW_ADD_LOAD || incident->kind == HW_SET_LOAD;
    return is_load ? read_load(model, map, grid, incident)
                   : read_equipment(model, map, grid, incident);
}

static int compare_entries(const void *first, const void *second) {
    const entry *a = first, *b = second;
    if (a->incident.time != b->incident.time) return a->incident.time < b->incident.time ? -1 : 1;
    return (a->position > b->position) - (a->position < b->position);
}

typedef struct {
    const hw_case *grid;
    const hw_machine_data *machines;
    const double *output_mw;
} generators;

/* A flow without losses can start the reference generator below 0, and its trip would be no loss.
 */
static bool is_larger(const generators *all, uint32_t one, uint32_t other) {
    bool produces = all->output_mw[one] > 0;
    if (produces != (all->output_mw[other] > 0)) return produces;
    return all->machines[one].rating_mw > all->machines[other].rating_mw;
}

/* HW_NOWHERE if fewer than two run. */
static uint32_t largest_running(const generators *all, const bool *tripped) {
    const hw_case *grid = all->grid;
    uint32_t largest = HW_NOWHERE, running = 0;
    for (uint32_t i = 0; i < grid->generator_count; i++) {
        if (!grid->generators[i].in_service || tripped[i]) continue;
        if (running++ == 0 || is_larger(all, i, largest)) largest = i;
    }
    return running < 2 ? HW_NOWHERE : largest;
}

static hw_status put_in_order(hw_model *model, entry *entries, size_t count, const generators *all,
                              hw_scenario *scenario) {
    hw_incident *incidents = hw_model_alloc(model, count, sizeof *incidents);
    bool *tripped = hw_model_alloc(model, all->grid->generator_count, sizeof *tripped);
    if (!incidents || !tripped) return hw_model_status(model);
    qsort(entries, count, sizeof *entries, compare_entries);
    scenario->incidents = incidents;
    for (size_t i = 0; i < count; i++) {
        hw_incident next = entries[i].incident;
        if (next.target == LARGEST) next.target = largest_running(all, tripped);
        if (next.target == HW_NOWHERE) continue;
        if (next.kind == HW_TRIP_GENERATOR) tripped[next.target] = true;
        incidents[scenario->count++] = next;
    }
    return HW_OK;
}

hw_status hw_scenario_read(hw_model *model, const hw_value *written, const hw_case *grid,
                           const hw_machine_data *machines, const double *output_mw,
                           hw_scenario *scenario) {
    *scenario = (hw_scenario){0};
    const char *text = hw_value_text(written);
    if (hw_model_status(model) || !written || (text && !*text)) return hw_model_status(model);
    size_t count = hw_setting_count(written);
    entry *entries = hw_model_alloc(model, count, sizeof *entries);
    if (!entries) return hw_model_status(model);
    for (size_t i = 0; i < count; i++) {
        entries[i].position = i;
        const hw_value *map = hw_setting_item(written, i);
        if (read_incident(model, map, grid, &entries[i].incident)) return hw_model_status(model);
    }
    return put_in_order(model, entries, count, &(generators){grid, machines, output_mw}, scenario);
}
