#include "cli/sweep/plan.h"

#include "cli/print.h"
#include "cli/sweep/hash.h"

#include <hywarp/model.h>
#include <hywarp/modelfile.h>
#include <stdlib.h>
#include <string.h>

static bool read_replications(sweep_plan *plan, const char *text, outcome *result) {
    if (!text) return true;
    unsigned long long count = text[strspn(text, "0123456789")] ? 0 : strtoull(text, NULL, 10);
    if (count < 1 || count > MOST_RUNS)
        return fail(result, STATUS_BAD_INPUT,
                    "--replications cannot be '%s'; give a whole number from 1 to %d", text,
                    MOST_RUNS);
    plan->replications = count;
    return true;
}

static bool check_name(const sweep_plan *plan, const sweep_axis *axis, outcome *result) {
    if (strcmp(axis->name, "seed") == 0)
        return fail(result, STATUS_BAD_INPUT,
                    "the replications vary the seed; write --seed FIRST --replications N");
    for (const sweep_axis *earlier = plan->axes; earlier < axis; earlier++)
        if (strcmp(earlier->name, axis->name) == 0)
            return fail(result, STATUS_BAD_INPUT,
                        "'%s' is varied twice; give all its values in one --vary", axis->name);
    for (size_t i = 0; i < plan->asked->override_count; i++)
        if (axis_is_set_by(axis, plan->asked->overrides[i]))
            return fail(result, STATUS_BAD_INPUT, "'%s' is both varied and set; leave one out",
                        axis->name);
    return true;
}

static bool add_axis(sweep_plan *plan, const char *text, outcome *result) {
    sweep_axis *axis = &plan->axes[plan->axis_count++];
    if (!axis_parse(axis, text, &plan->arena, result) || !check_name(plan, axis, result))
        return false;
    if (axis->count > MOST_RUNS / (plan->combinations * plan->replications))
        return fail(result, STATUS_BAD_INPUT,
                    "the sweep has more than the limit of %s; take fewer values or replications",
                    phrase_count(MOST_RUNS, "run").text);
    plan->combinations *= axis->count;
    return true;
}

bool plan_make(sweep_plan *plan, const request *asked, outcome *result) {
    *plan = (sweep_plan){.asked = asked, .combinations = 1, .replications = 1};
    plan->axes = hw_arena_alloc(&plan->arena, asked->varied_count, sizeof *plan->axes);
    if (!plan->axes) return fail_memory(result);
    bool sound = read_replications(plan, asked->replications, result);
    for (size_t i = 0; sound && i < asked->varied_count; i++)
        sound = add_axis(plan, asked->varied[i], result);
    plan->runs = plan->combinations * plan->replications;
    return sound;
}

void plan_free(sweep_plan *plan) {
    hw_arena_free(&plan->arena);
}

/* Which of its values an axis has in a combination. */
static size_t position_on(const sweep_plan *plan, size_t combination, size_t axis) {
    for (size_t later = axis + 1; later < plan->axis_count; later++)
        combination /= plan->axes[later].count;
    return combination % plan->axes[axis].count;
}

const char *plan_value(const sweep_plan *plan, size_t combination, size_t axis) {
    return axis_value(&plan->axes[axis], position_on(plan, combination, axis));
}

uint64_t plan_seed(const sweep_plan *plan, size_t run) {
    return plan->base_seed + run % plan->replications;
}

void plan_load(const sweep_plan *plan, size_t combination, const char *last, hw_model *model) {
    size_t count = plan->asked->override_count;
    const char **overrides = hw_model_alloc(model, count + plan->axis_count + 2, sizeof *overrides);
    if (!overrides) return;
    memcpy(overrides, plan->asked->overrides, count * sizeof *overrides);
    for (size_t axis = 0; axis < plan->axis_count; axis++)
        overrides[count++] = plan->axes[axis].overrides[position_on(plan, combination, axis)];
    overrides[count] = last;
    hw_model_load(model, plan->asked->operand, overrides);
}

uint64_t plan_fingerprint(const sweep_plan *plan) {
    uint64_t hash = hash_text(0, plan->asked->operand);
    hash = hash_number(hash_number(hash, plan->base_seed), plan->replications);
    for (size_t i = 0; i < plan->asked->override_count; i++)
        hash = hash_text(hash, plan->asked->overrides[i]);
    for (const sweep_axis *axis = plan->axes; axis < plan->axes + plan->axis_count; axis++) {
        hash = hash_number(hash, axis->count);
        for (size_t i = 0; i < axis->count; i++) hash = hash_text(hash, axis->overrides[i]);
    }
    return hash;
}
