/* Moving an instance on: by events, in continuous time and by steps. */
#include "models/fmu/package/binding/call.h"

#include <math.h>

bool hw_fmu_enter_event_mode(hw_fmu_instance *instance) {
    return hw_fmi_call_plain(instance, HW_FMI_ENTER_EVENT);
}

bool hw_fmu_update_discrete(hw_fmu_instance *instance, hw_fmu_update *update) {
    *update = (hw_fmu_update){.next_time = INFINITY};
    const hw_fmi_function *function = hw_fmi_begin(instance, HW_FMI_UPDATE);
    if (!function) return false;
    bool has_next_time = false;
    int status = 0;
    if (instance->version == 2) {
        hw_fmi2_update given = {0};
        status = function->update2(instance->self, &given);
        has_next_time = given.has_next_time;
        *update = (hw_fmu_update){.again = given.again,
                                  .terminate = given.terminate,
                                  .states_changed = given.states_changed,
                                  .nominals_changed = given.nominals_changed,
                                  .next_time = given.next_time};
    } else {
        status = function->update3(instance->self, &update->again, &update->terminate,
                                   &update->nominals_changed, &update->states_changed,
                                   &has_next_time, &update->next_time);
    }
    if (!has_next_time) update->next_time = INFINITY;
    return hw_fmi_end(instance, status);
}

bool hw_fmu_enter_continuous_mode(hw_fmu_instance *instance) {
    return hw_fmi_call_plain(instance, HW_FMI_ENTER_CONTINUOUS);
}

bool hw_fmu_set_time(hw_fmu_instance *instance, double time) {
    const hw_fmi_function *function = hw_fmi_begin(instance, HW_FMI_SET_TIME);
    return function && hw_fmi_end(instance, function->set_time(instance->self, time));
}

bool hw_fmu_set_states(hw_fmu_instance *instance, const double *states) {
    size_t count = instance->description->state_count;
    if (count == 0) return true;
    const hw_fmi_function *function = hw_fmi_begin(instance, HW_FMI_SET_STATES);
    return function && hw_fmi_end(instance, function->set_vector(instance->self, states, count));
}

/* Some FMUs take a call for no values as an error. */
static bool get_vector(hw_fmu_instance *instance, hw_fmi_call call, double *values, size_t count) {
    if (count == 0) return true;
    const hw_fmi_function *function = hw_fmi_begin(instance, call);
    return function && hw_fmi_end(instance, function->get_vector(instance->self, values, count));
}

bool hw_fmu_get_states(hw_fmu_instance *instance, double *states) {
    return get_vector(instance, HW_FMI_GET_STATES, states, instance->description->state_count);
}

bool hw_fmu_get_derivatives(hw_fmu_instance *instance, double *derivatives) {
    return get_vector(instance, HW_FMI_GET_DERIVATIVES, derivatives,
                      instance->description->state_count);
}

bool hw_fmu_get_indicators(hw_fmu_instance *instance, double *indicators) {
    return get_vector(instance, HW_FMI_GET_INDICATORS, indicators,
                      instance->description->indicator_count);
}

bool hw_fmu_complete_step(hw_fmu_instance *instance, bool final, bool *event, bool *terminate) {
    *event = *terminate = false;
    const hw_fmi_function *function = hw_fmi_begin(instance, HW_FMI_COMPLETE_STEP);
    if (!function) return false;
    if (instance->version == 3) {
        return hw_fmi_end(instance, function->complete3(instance->self, final, event, terminate));
    }
    int wants_event = 0;
    int wants_end = 0;
    int status = function->complete2(instance->self, final, &wants_event, &wants_end);
    *event = wants_event;
    *terminate = wants_end;
    return hw_fmi_end(instance, status);
}

bool hw_fmu_enter_step_mode(hw_fmu_instance *instance) {
    return hw_fmi_call_plain(instance, HW_FMI_ENTER_STEP);
}

/* An FMU discards a question that it cannot answer. The step's message then stands. */
static bool ask(hw_fmu_instance *instance, hw_fmi_call call, int question, void *answer) {
    if (!instance->binary->functions[call].address) return false;
    const hw_fmi_function *function = hw_fmi_begin(instance, call);
    int status = function ? function->ask2(instance->self, question, answer) : HW_FMI_DISCARD;
    return status != HW_FMI_DISCARD && hw_fmi_end(instance, status);
}

/* FMI 2 discards a step both to end the run and to ask for a shorter one. */
static bool has_terminated(hw_fmu_instance *instance, hw_fmu_step *result) {
    int terminated = 0;
    double reached = 0;
    if (ask(instance, HW_FMI_ASK_REAL, HW_FMI2_LAST_TIME, &reached)) result->reached = reached;
    result->terminate =
        ask(instance, HW_FMI_ASK_BOOLEAN, HW_FMI2_TERMINATED, &terminated) && terminated;
    return result->terminate;
}

bool hw_fmu_do_step(hw_fmu_instance *instance, double time, double step, bool final,
                    hw_fmu_step *result) {
    *result = (hw_fmu_step){.reached = time};
    const hw_fmi_function *function = hw_fmi_begin(instance, HW_FMI_DO_STEP);
    if (!function) return false;
    double reached = time + step;
    int status = instance->version == 2
                     ? function->step2(instance->self, time, step, final)
                     : function->step3(instance->self, time, step, final, &result->event,
                                       &result->terminate, &result->early, &reached);
    if (hw_fmi_end(instance, status)) {
        result->reached = result->early || result->terminate ? reached : time + step;
        return true;
    }
    if (status != HW_FMI_DISCARD) return false;
    if (instance->version == 2 && has_terminated(instance, result)) return true;
    if (instance->version == 3)
        *result = (hw_fmu_step){.reached = time}; /* the rest is undefined */
    result->discarded = hw_fmu_health_of(instance) == HW_FMU_SOUND;
    return false;
}
