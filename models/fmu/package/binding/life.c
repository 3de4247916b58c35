/* An instance from its making to its end. */
#include "models/fmu/package/binding/call.h"
#include "models/fmu/package/opened.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Both kinds are usually one file. The second gets a copy, so that neither can harm the other. */
static hw_fmu_binary *shared_binary(hw_fmu_package *package, hw_fmu_kind kind,
                                    hw_fmu_error *error) {
    if (package->shared[kind]) return package->shared[kind];
    bool other_is_loaded = package->shared[HW_FMU_KINDS - 1 - kind] != NULL;
    return package->shared[kind] = hw_fmu_load(package, kind, other_is_loaded, error);
}

static void *construct(hw_fmu_instance *instance, const hw_fmi_function *function,
                       const hw_fmu_options *options) {
    const char *token = instance->description->token;
    const char *resources = instance->package->resources;
    bool steps = options->kind == HW_FMU_CO_SIMULATION;
    if (instance->version == 2) {
        instance->callbacks = (hw_fmi2_callbacks){
            .log = hw_fmu_log2, .allocate = calloc, .release = free, .user = &instance->log};
        return function->instantiate2(instance->name, steps, token, resources, &instance->callbacks,
                                      false, false);
    }
    if (!steps) {
        return function->exchange3(instance->name, token, resources, false, false, &instance->log,
                                   hw_fmu_log3);
    }
    return function->co_simulation3(instance->name, token, resources, false, false,
                                    options->event_mode && instance->can->has_event_mode,
                                    options->early_return, NULL, 0, &instance->log, hw_fmu_log3,
                                    NULL);
}

static bool bring_up(hw_fmu_instance *instance, const hw_fmu_options *options,
                     hw_fmu_error *error) {
    hw_fmu_package *package = instance->package;
    size_t count = instance->description->array_start_count;
    instance->name = strdup(options->name && *options->name ? options->name : "fmu");
    instance->arrays = calloc(count + 1, sizeof *instance->arrays);
    if (!instance->name || !instance->arrays) return hw_fmu_fail_memory(error);
    memcpy(instance->arrays, instance->description->array_starts, count * sizeof(double));

    bool own = options->own_binary || instance->can->once_per_process;
    instance->binary = own ? hw_fmu_load(package, options->kind, true, error)
                           : shared_binary(package, options->kind, error);
    if (!instance->binary) return false;
    bool steps = options->kind == HW_FMU_CO_SIMULATION;
    hw_fmi_call call = steps ? HW_FMI_NEW_CO_SIMULATION : HW_FMI_NEW_EXCHANGE;
    const hw_fmi_function *function = hw_fmi_begin(instance, call);
    const char *path = package->contents.path;
    if (!function) return hw_fmu_fail(error, HW_MODEL_FAILED, "%s: %s", path, instance->message);
    instance->self = construct(instance, function, options);
    const char *logged = instance->log.text;
    return instance->self ||
           hw_fmu_fail(error, HW_MODEL_FAILED, "%s: %s failed%s%s%s", path,
                       hw_fmi_name_of(instance->version, call).text, *logged ? ": " : "", logged,
                       instance->can->needs_tool ? "; the FMU needs the tool that exported it"
                                                 : "");
}

hw_fmu_instance *hw_fmu_instantiate(hw_fmu_package *package, const hw_fmu_options *options,
                                    hw_fmu_error *error) {
    hw_fmu_instance *instance = calloc(1, sizeof *instance);
    if (!instance) {
        hw_fmu_fail_memory(error);
        return NULL;
    }
    instance->package = package;
    instance->pass_on = options->log;
    instance->pass_on_data = options->log_data;
    instance->description = instance->log.description = package->description;
    instance->can = &package->description->kinds[options->kind];
    instance->version = package->description->version;
    instance->next = package->instances;
    if (instance->next) instance->next->previous = instance;
    package->instances = instance;
    if (bring_up(instance, options, error)) return instance;
    hw_fmu_free(instance);
    return NULL;
}

void hw_fmu_free(hw_fmu_instance *instance) {
    if (!instance) return;
    hw_fmu_package *package = instance->package;
    hw_fmu_binary *binary = instance->binary;
    if (instance->running) hw_fmi_call_plain(instance, HW_FMI_TERMINATE);
    if (instance->self && !binary->lost) binary->functions[HW_FMI_FREE].release(instance->self);
    if (binary != package->shared[0] && binary != package->shared[1]) hw_fmu_unload(binary);
    *(instance->previous ? &instance->previous->next : &package->instances) = instance->next;
    if (instance->next) instance->next->previous = instance->previous;
    free(instance->buffer);
    free(instance->arrays);
    free(instance->name);
    free(instance);
}

bool hw_fmu_enter_initialisation(hw_fmu_instance *instance, double start, double stop,
                                 double tolerance) {
    bool has_stop = isfinite(stop);
    bool has_tolerance = !isnan(tolerance);
    if (!has_stop) stop = 0;
    if (!has_tolerance) tolerance = 0;
    if (instance->version == 3) {
        const hw_fmi_function *enter = hw_fmi_begin(instance, HW_FMI_ENTER_INITIALISATION);
        return enter && hw_fmi_end(instance, enter->initialise3(instance->self, has_tolerance,
                                                                tolerance, start, has_stop, stop));
    }
    const hw_fmi_function *set_up = hw_fmi_begin(instance, HW_FMI_SET_UP);
    return set_up &&
           hw_fmi_end(instance, set_up->set_up2(instance->self, has_tolerance, tolerance, start,
                                                has_stop, stop)) &&
           hw_fmi_call_plain(instance, HW_FMI_ENTER_INITIALISATION);
}

bool hw_fmu_exit_initialisation(hw_fmu_instance *instance) {
    instance->running = hw_fmi_call_plain(instance, HW_FMI_EXIT_INITIALISATION);
    return instance->running;
}
