/* Reads the stages of the under-frequency relays. */
#include "models/grid/control/plan.h"

#include "text/number.h"

#include <stdlib.h>

#define DEFAULT_DELAY 0.1
#define ROUNDING_OF_SHARES 1e-9
#define EXAMPLE "{below_hz: 59.3, delay: 0.1, shed: 0.1}"

/* Every relay keeps a timer for each stage. */
enum { MAX_STAGES = 100 };

static hw_status read_numbers(hw_model *model, const hw_value *written, hw_relay_stage *stage) {
    static const char *const keys[] = {"below_hz", "delay", "shed", NULL};
    if (hw_value_check_keys(model, written, "a relay stage", keys)) return hw_model_status(model);
    const hw_value *below_hz = hw_value_get(written, "below_hz");
    const hw_value *delay = hw_value_get(written, "delay");
    const hw_value *shed = hw_value_get(written, "shed");
    if (!below_hz || !shed) {
        return hw_model_fail(model, written, "a relay stage needs '%s', as in " EXAMPLE,
                             below_hz ? "shed" : "below_hz");
    }
    stage->delay = DEFAULT_DELAY;
    hw_value_number(model, below_hz, &stage->below_hz);
    if (delay) hw_value_number(model, delay, &stage->delay);
    hw_value_number(model, shed, &stage->shed);
    return hw_model_status(model);
}

static hw_status check_stage(hw_model *model, const hw_value *written, const hw_relay_stage *stage,
                             double nominal_hz) {
    if (stage->below_hz <= 0 || stage->below_hz >= nominal_hz) {
        return hw_model_fail(model, hw_value_get(written, "below_hz"),
                             "'below_hz' is %s; it must be above 0 and below the nominal %s Hz",
                             hw_number_text(stage->below_hz).text, hw_number_text(nominal_hz).text);
    }
    if (stage->delay < 0 || !isfinite(stage->delay)) {
        return hw_model_fail(model, hw_value_get(written, "delay"),
                             "'delay' is %s; it must be finite and not negative",
                             hw_number_text(stage->delay).text);
    }
    if (stage->shed < 0 || stage->shed > 1) {
        return hw_model_fail(model, hw_value_get(written, "shed"),
                             "'shed' is %s; it must be a share of the load, from 0 to 1",
                             hw_number_text(stage->shed).text);
    }
    return HW_OK;
}

static hw_status read_stages(hw_model *model, const hw_control_plan *plan, hw_relay_stage *stages) {
    double shed = 0;
    for (uint32_t i = 0; i < plan->stage_count; i++) {
        const hw_value *written = hw_value_item(plan->settings->relays, i);
        if (read_numbers(model, written, &stages[i]) ||
            check_stage(model, written, &stages[i], plan->layout->nominal_hz))
            break;
        shed += stages[i].shed;
        if (shed <= 1 + ROUNDING_OF_SHARES) continue;
        return hw_model_fail(model, hw_value_get(written, "shed"),
                             "with this stage the relays shed %s of the load; their shares may "
                             "add up to at most 1",
                             hw_number_rounded(shed, 6).text);
    }
    return hw_model_status(model);
}

/* The highest frequency first. The rest only makes the order independent of how it was written. */
static int compare_stages(const void *first, const void *second) {
    const hw_relay_stage *a = first;
    const hw_relay_stage *b = second;
    if (a->below_hz != b->below_hz) return a->below_hz > b->below_hz ? -1 : 1;
    if (a->delay != b->delay) return a->delay < b->delay ? -1 : 1;
    return (a->shed > b->shed) - (a->shed < b->shed);
}

/* An island watches each frequency once, however many stages it has. Returns their number. */
static uint32_t list_frequencies(hw_relay_stage *stages, uint32_t count, double *stage_hz) {
    uint32_t depth = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (i == 0 || stages[i].below_hz < stages[i - 1].below_hz)
            stage_hz[depth++] = stages[i].below_hz;
        stages[i].depth = depth;
    }
    return depth;
}

hw_status hw_plan_stages(hw_model *model, hw_control_plan *plan) {
    const hw_value *written = plan->settings->relays;
    if (written && hw_value_kind_of(written) != HW_VALUE_LIST)
        return hw_model_fail(model, written, "'relays' must be a list, such as [" EXAMPLE "]");
    size_t count = hw_value_count(written);
    if (count == 0) return HW_OK;
    if (count > MAX_STAGES) {
        return hw_model_fail(model, written, "'relays' has %zu stages; the limit is %d", count,
                             MAX_STAGES);
    }
    hw_relay_stage *stages = hw_model_alloc(model, count, sizeof *stages);
    double *stage_hz = hw_model_alloc(model, count, sizeof *stage_hz);
    plan->stage_count = (uint32_t)count;
    if (!stages || !stage_hz || read_stages(model, plan, stages)) return hw_model_status(model);
    qsort(stages, count, sizeof *stages, compare_stages);
    plan->stages = stages;
    plan->control.stage_hz = stage_hz;
    plan->control.stage_count = list_frequencies(stages, plan->stage_count, stage_hz);
    return HW_OK;
}
