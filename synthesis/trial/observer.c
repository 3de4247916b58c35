#include "synthesis/trial/observer.h"

#include "lp/fusion.h"
#include "run/names.h"
#include "text/number.h"

#include <string.h>

/* A variable may hold what a continuous part sent, with the solver's error. */
#define TOLERANCE 1e-9

/* Where a fact can be seen. */
typedef struct hw_sighting {
    const hw_observed *component;
    size_t position; /* among its discrete values */
    double value;
} sighting;

static bool add_component(hw_observer *observer, const hw_process *process, hw_component *component,
                          hw_offsets offsets) {
    hw_observed *it = &observer->components[component->process.id];
    *it = (hw_observed){hw_member_describe(component, NULL), process};
    it->member.offsets = offsets;
    it->before = hw_arena_alloc(&observer->arena, it->member.value_count, sizeof(double));
    it->now = hw_arena_alloc(&observer->arena, it->member.value_count, sizeof(double));
    return it->before && it->now;
}

static bool add_process(hw_observer *observer, hw_process *process) {
    const struct hw_fusion *fusion = hw_kind_of((hw_component *)process)->fusion;
    if (!fusion) return add_component(observer, process, (hw_component *)process, (hw_offsets){0});
    for (size_t i = 0; i < fusion->member_count; i++)
        if (!add_component(observer, process, fusion->members[i].component,
                           fusion->members[i].offsets))
            return false;
    return true;
}

static bool look_in(const hw_observed *it, const char *name, hw_net_fact fact, sighting *found) {
    size_t length = strlen(name);
    if (strncmp(fact.subject, name, length) != 0) return false;
    const char *rest = fact.subject + length;
    *found = (sighting){it};
    if (!*rest) {
        size_t mode = hw_mode_position(it->member.type, fact.value);
        found->value = (double)mode;
        return mode != SIZE_MAX;
    }
    for (size_t i = 0; *rest == '.' && i < it->member.variable_count; i++)
        if (strcmp(rest + 1, it->member.variables[i].name) == 0) found->position = 1 + i;
    return found->position && hw_number_parse(fact.value, &found->value) > 0;
}

static sighting locate(const hw_observer *observer, const hw_model *model, hw_net_fact fact) {
    sighting found;
    for (hw_id id = 0; id < observer->component_count; id++)
        if (observer->components[id].process &&
            look_in(&observer->components[id], hw_name_of(model, id).text, fact, &found))
            return found;
    return (sighting){NULL};
}

bool hw_observer_open(hw_observer *observer, const hw_population *population) {
    size_t count = hw_forbidden_pattern_count(observer->objectives);
    observer->component_count = population->id_count;
    observer->components =
        hw_arena_alloc(&observer->arena, population->id_count, sizeof(hw_observed));
    observer->patterns = hw_arena_alloc(&observer->arena, count, sizeof(sighting *));
    if (!observer->components || !observer->patterns) return false;
    for (size_t i = 0; i < population->own_count; i++)
        if (!add_process(observer, population->own[i])) return false;
    for (size_t i = 0; i < count; i++) {
        const hw_state_pattern *pattern = hw_forbidden_pattern(observer->objectives, i);
        observer->patterns[i] =
            hw_arena_alloc(&observer->arena, pattern->fact_count, sizeof(sighting));
        if (!observer->patterns[i]) return false;
        for (size_t f = 0; f < pattern->fact_count; f++)
            observer->patterns[i][f] =
                locate(observer, population->context->model, pattern->facts[f]);
    }
    return true;
}

void hw_observer_read(hw_observer *observer, hw_context *context) {
    const hw_process *process = &context->whole->process;
    for (size_t id = 0; id < observer->component_count; id++) {
        hw_observed *it = &observer->components[id];
        if (it->process == process) hw_member_read_values(&it->member, context, it->now);
    }
}

static bool holds(const hw_observer *observer, size_t pattern, bool before) {
    for (size_t f = 0; f < hw_forbidden_pattern(observer->objectives, pattern)->fact_count; f++) {
        sighting fact = observer->patterns[pattern][f];
        if (!fact.component) return false;
        double value = (before ? fact.component->before : fact.component->now)[fact.position];
        if (value != fact.value && !(fabs(value - fact.value) < TOLERANCE * fabs(fact.value)))
            return false;
    }
    return true;
}

/* Of a pattern that holds. Only the components that it names count, since others may belong to
 * another group. */
static bool has_changed(const hw_observer *observer, size_t pattern) {
    for (size_t f = 0; f < hw_forbidden_pattern(observer->objectives, pattern)->fact_count; f++) {
        const hw_observed *it = observer->patterns[pattern][f].component;
        if (memcmp(it->before, it->now, it->member.value_count * sizeof(double)) != 0) return true;
    }
    return false;
}

void hw_observer_end_step(hw_observer *observer, bool is_start) {
    const hw_objectives *objectives = observer->objectives;
    for (size_t i = 0; !observer->breach && i < objectives->forbidden_state_count; i++)
        if (holds(observer, i, false)) observer->breach = hw_forbidden_pattern(objectives, i);
    for (size_t i = objectives->forbidden_state_count;
         !is_start && !observer->breach && i < hw_forbidden_pattern_count(objectives); i += 2)
        if (holds(observer, i, true) && holds(observer, i + 1, false) &&
            (has_changed(observer, i) || has_changed(observer, i + 1))) {
            observer->breach_from = hw_forbidden_pattern(objectives, i);
            observer->breach = hw_forbidden_pattern(objectives, i + 1);
        }
    for (size_t id = 0; id < observer->component_count; id++) {
        hw_observed *it = &observer->components[id];
        if (it->process) memcpy(it->before, it->now, it->member.value_count * sizeof(double));
    }
}
