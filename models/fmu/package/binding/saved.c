/* Saving and restoring an instance: the FMU's state, and what is kept here beside it. */
#include "models/fmu/package/binding/call.h"

#include <stdlib.h>
#include <string.h>

/* Serialised, it is the FMU's own bytes, the arrays, and a byte for `running`. */
struct hw_fmu_saved {
    void *state;
    bool running;
    double arrays[];
};

static size_t arrays_size(const hw_fmu_instance *instance) {
    return instance->description->array_start_count * sizeof(double);
}

static hw_fmu_saved *new_saved(hw_fmu_instance *instance) {
    hw_fmu_saved *saved = calloc(1, sizeof *saved + arrays_size(instance));
    if (!saved) hw_fmi_refuse(instance, "out of memory");
    return saved;
}

static void free_state(hw_fmu_instance *instance, void *state) {
    /* No status is looked at but a fatal one: the message may still be needed. */
    const hw_fmi_function *function = state ? hw_fmi_begin(instance, HW_FMI_FREE_SAVED) : NULL;
    if (function && function->change_state(instance->self, &state) == HW_FMI_FATAL) {
        hw_fmi_end(instance, HW_FMI_FATAL);
    }
}

void hw_fmu_free_saved(hw_fmu_instance *instance, hw_fmu_saved *saved) {
    if (saved) free_state(instance, saved->state);
    free(saved);
}

/* The FMU is always asked for a new state. The standard lets it reuse one, but some lose it. */
bool hw_fmu_save(hw_fmu_instance *instance, hw_fmu_saved **saved) {
    if (!instance->can->can_save) return hw_fmi_refuse(instance, "the FMU cannot save its state");
    const hw_fmi_function *function = hw_fmi_begin(instance, HW_FMI_SAVE);
    void *state = NULL;
    if (!function || !hw_fmi_end(instance, function->change_state(instance->self, &state))) {
        return false;
    }
    if (!*saved) *saved = new_saved(instance);
    if (!*saved) {
        free_state(instance, state);
        return false;
    }
    free_state(instance, (*saved)->state);
    (*saved)->state = state;
    (*saved)->running = instance->running;
    memcpy((*saved)->arrays, instance->arrays, arrays_size(instance));
    return true;
}

bool hw_fmu_restore(hw_fmu_instance *instance, const hw_fmu_saved *saved) {
    const hw_fmi_function *function = hw_fmi_begin(instance, HW_FMI_RESTORE);
    if (!function || !hw_fmi_end(instance, function->set_state(instance->self, saved->state))) {
        return false;
    }
    instance->in_error = false;
    instance->running = saved->running;
    memcpy(instance->arrays, saved->arrays, arrays_size(instance));
    return true;
}

static bool can_serialise(hw_fmu_instance *instance) {
    return instance->can->can_serialise ||
           hw_fmi_refuse(instance, "the FMU cannot serialise its state");
}

bool hw_fmu_serialise(hw_fmu_instance *instance, const hw_fmu_saved *saved, void **bytes,
                      size_t *size) {
    if (!can_serialise(instance)) return false;
    size_t own = 0;
    const hw_fmi_function *function = hw_fmi_begin(instance, HW_FMI_SAVED_SIZE);
    if (!function ||
        !hw_fmi_end(instance, function->state_size(instance->self, saved->state, &own))) {
        return false;
    }
    size_t ours = arrays_size(instance) + 1;
    char *all = own <= SIZE_MAX - ours ? calloc(ours + own, 1) : NULL;
    if (!all) return hw_fmi_refuse(instance, "out of memory");
    /* The FMU writes at the start, where any alignment holds. */
    function = hw_fmi_begin(instance, HW_FMI_SERIALISE);
    if (!function ||
        !hw_fmi_end(instance, function->serialise(instance->self, saved->state, all, own))) {
        free(all);
        return false;
    }
    memcpy(all + own, saved->arrays, ours - 1);
    all[own + ours - 1] = (char)saved->running;
    *bytes = all;
    *size = own + ours;
    return true;
}

/* The bytes are copied so that they are aligned. */
static bool deserialise_state(hw_fmu_instance *instance, const void *bytes, size_t size,
                              void **state) {
    void *aligned = malloc(size + 1);
    if (!aligned) return hw_fmi_refuse(instance, "out of memory");
    memcpy(aligned, bytes, size);
    const hw_fmi_function *function = hw_fmi_begin(instance, HW_FMI_DESERIALISE);
    bool done = function &&
                hw_fmi_end(instance, function->deserialise(instance->self, aligned, size, state));
    free(aligned);
    return done;
}

bool hw_fmu_deserialise(hw_fmu_instance *instance, const void *bytes, size_t size,
                        hw_fmu_saved **saved) {
    if (!can_serialise(instance)) return false;
    size_t ours = arrays_size(instance) + 1;
    if (size < ours) return hw_fmi_refuse(instance, "the FMU's saved state is cut short");
    hw_fmu_saved *made = new_saved(instance);
    if (!made || !deserialise_state(instance, bytes, size - ours, &made->state)) {
        free(made);
        return false;
    }
    memcpy(made->arrays, (const char *)bytes + size - ours, ours - 1);
    made->running = ((const char *)bytes)[size - 1] != 0;
    *saved = made;
    return true;
}
