/* What a model records. */
#include "builder/model.h"
#include "builder/pattern.h"
#include "text/number.h"

hw_status hw_model_record_nothing(hw_model *model) {
    if (hw_model_status(model)) return hw_model_status(model);
    model->says_what_to_record = true;
    return HW_OK;
}

static hw_status record(hw_model *model, const char *pattern, hw_record_kind kind, double every) {
    if (hw_model_status(model)) return hw_model_status(model);
    model->says_what_to_record = true;
    return hw_pattern_select(model, pattern ? pattern : "", kind, every);
}

hw_status hw_model_record_events(hw_model *model, const char *pattern) {
    return record(model, pattern, HW_RECORD_EVENTS, 0);
}

hw_status hw_model_record_samples(hw_model *model, const char *pattern, double every) {
    if (every > 0 && isfinite(every)) return record(model, pattern, HW_RECORD_SAMPLES, every);
    return hw_model_fail(model, NULL, "'every' must be a positive and finite time, but is %s",
                         hw_number_text(every).text);
}

hw_status hw_model_record_results(hw_model *model, const char *pattern) {
    return record(model, pattern, HW_RECORD_RESULTS, 0);
}

const hw_selection *hw_description_selections(const hw_model *model, hw_record_kind kind,
                                              size_t *count) {
    *count = model->selections[kind].count;
    return model->selections[kind].items;
}

bool hw_description_records_usual(const hw_model *model) {
    return !model->says_what_to_record;
}
