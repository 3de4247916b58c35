/* The inside of an instance, and what surrounds every call into it. */
#ifndef HW_MODELS_FMU_PACKAGE_BINDING_CALL_H
#define HW_MODELS_FMU_PACKAGE_BINDING_CALL_H

#include "models/fmu/package/binding/binary.h"
#include "models/fmu/package/binding/log.h"
#include "models/fmu/package/instance.h"

struct hw_fmu_instance {
    hw_fmu_package *package;
    hw_fmu_instance *previous, *next; /* in the package */
    const hw_fmu_description *description;
    const hw_fmu_capabilities *can;
    hw_fmu_binary *binary;
    void *self;
    char *name;
    hw_fmi2_callbacks callbacks; /* the FMU may keep a pointer to them */
    int version;
    hw_fmi_call call; /* the latest */
    bool in_error;
    bool running; /* it has been initialised */

    /* An array is set as a whole, and reading it first is not always allowed. So these are the
     * values last given, in the places of the description's `array_starts`. */
    double *arrays;
    uint64_t *buffer; /* for an array in the FMU's own type */
    size_t buffer_capacity;

    hw_fmu_log log;
    void (*pass_on)(void *data, const char *line);
    void *pass_on_data;
    char message[HW_FMU_MESSAGE_SIZE];
};

/* The function, or NULL with a message if it is missing or must not be called. */
const hw_fmi_function *hw_fmi_begin(hw_fmu_instance *instance, hw_fmi_call call);
/* Whether the status of the call that was begun is good. */
bool hw_fmi_end(hw_fmu_instance *instance, int status);
/* Both, for a function that takes only the instance. */
bool hw_fmi_call_plain(hw_fmu_instance *instance, hw_fmi_call call);
/* Leaves a message and returns false. */
bool hw_fmi_refuse(hw_fmu_instance *instance, const char *format, ...) HW_PRINTF(2, 3);

#endif
