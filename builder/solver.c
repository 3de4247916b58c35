/* Solver settings, which parts inherit key by key from their composites and from the model. */
#include "builder/model.h"
#include "text/number.h"

typedef enum { METHOD, RTOL, ATOL, MAX_STEP, SAMPLING_INTERVAL } solver_key;

static const char *const keys[] = {"method", "rtol", "atol", "max_step", "sampling_interval", NULL};
static const char *const methods[] = {[HW_METHOD_AUTO] = "auto",
                                      [HW_METHOD_ADAMS] = "adams",
                                      [HW_METHOD_BDF] = "bdf",
                                      [HW_METHOD_RK] = "rk",
                                      NULL};
static const hw_solver_settings defaults = {.method = HW_METHOD_AUTO, .rtol = 1e-6, .atol = 1e-9};

/* What the number should have been, or NULL if it is that. */
static const char *unmet_range(solver_key key, double number) {
    if (key == RTOL) return number > 0 && number < 1 ? NULL : "positive and below 1";
    if (key == ATOL) return number > 0 && isfinite(number) ? NULL : "positive and finite";
    return number >= 0 && isfinite(number) ? NULL : "finite and not negative (0 is automatic)";
}

static void read_number(hw_model *model, const hw_value *settings, solver_key key, double *number,
                        unsigned *given) {
    const hw_value *value = hw_value_get(settings, keys[key]);
    if (!value || hw_value_number(model, value, number)) return;
    *given |= 1U << key;
    const char *range = unmet_range(key, *number);
    if (!range) return;
    hw_model_fail(model, value, "the solver's '%s' must be %s, but is %s", keys[key], range,
                  hw_number_text(*number).text);
}

static void read_method(hw_model *model, const hw_value *settings, hw_solver_choices *choices) {
    const hw_value *value = hw_value_get(settings, keys[METHOD]);
    int method = 0;
    if (!value || hw_value_choice(model, value, "the solver's 'method'", methods, &method)) return;
    choices->values.method = (hw_method)method;
    choices->given |= 1U << METHOD;
}

hw_status hw_solver_choose(hw_model *model, hw_solver_choices *choices, const hw_value *settings) {
    if (hw_value_check_keys(model, settings, "'solver'", keys)) return hw_model_status(model);
    read_method(model, settings, choices);
    read_number(model, settings, RTOL, &choices->values.rtol, &choices->given);
    read_number(model, settings, ATOL, &choices->values.atol, &choices->given);
    read_number(model, settings, MAX_STEP, &choices->values.max_step, &choices->given);
    read_number(model, settings, SAMPLING_INTERVAL, &choices->values.sampling_interval,
                &choices->given);
    return hw_model_status(model);
}

hw_status hw_model_set_solver(hw_model *model, hw_id component, const hw_value *settings) {
    if (hw_model_status(model)) return hw_model_status(model);
    hw_array_entry *entry = hw_model_entry(model, component);
    if (!entry && component != HW_NO_ID) {
        return hw_model_fail(model, settings, "cannot set a solver: no component has the id %u",
                             component);
    }
    if (!entry) return hw_solver_choose(model, &model->solver, settings);
    hw_solver_choices choices = entry->recipe->solver;
    if (hw_solver_choose(model, &choices, settings)) return hw_model_status(model);
    hw_recipe *varied = hw_recipe_vary(model, entry->recipe, &choices);
    if (varied) entry->recipe = varied;
    return hw_model_status(model);
}

static hw_solver_settings overlay(hw_solver_settings settings, const hw_solver_choices *choices) {
    const hw_solver_settings *own = &choices->values;
    if (choices->given & 1U << METHOD) settings.method = own->method;
    if (choices->given & 1U << RTOL) settings.rtol = own->rtol;
    if (choices->given & 1U << ATOL) settings.atol = own->atol;
    if (choices->given & 1U << MAX_STEP) settings.max_step = own->max_step;
    if (choices->given & 1U << SAMPLING_INTERVAL)
        settings.sampling_interval = own->sampling_interval;
    return settings;
}

hw_solver_settings hw_description_solver(const hw_model *model, const hw_array *array) {
    if (!array) return overlay(defaults, &model->solver);
    const hw_array *owner = hw_model_array_of(model, array->parent);
    return overlay(hw_description_solver(model, owner), &hw_entry_of(array)->recipe->solver);
}
