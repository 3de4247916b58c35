#include "models/fmu/package/binding/call.h"

#include <stdarg.h>
#include <stdio.h>

bool hw_fmi_refuse(hw_fmu_instance *instance, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(instance->message, sizeof instance->message, format, arguments);
    va_end(arguments);
    return false;
}

/* An instance that has failed keeps the message of that failure. */
const hw_fmi_function *hw_fmi_begin(hw_fmu_instance *instance, hw_fmi_call call) {
    if (instance->binary->lost) {
        if (instance->in_error) return NULL;
        hw_fmi_refuse(instance, "another instance of the FMU had a fatal error");
        return NULL;
    }
    bool recovers =
        call == HW_FMI_RESTORE || call == HW_FMI_FREE_SAVED || call == HW_FMI_DESERIALISE;
    if (instance->in_error && !recovers) return NULL;
    const hw_fmi_function *function = &instance->binary->functions[call];
    if (!function->address) {
        hw_fmi_name name = hw_fmi_name_of(instance->version, call);
        hw_fmi_refuse(instance, "the FMU's binary lacks the function %s",
                      *name.text ? name.text : "for this, which its version of FMI does not have");
        return NULL;
    }
    instance->call = call;
    instance->log.text[0] = '\0';
    return function;
}

bool hw_fmi_end(hw_fmu_instance *instance, int status) {
    if (status == HW_FMI_OK || status == HW_FMI_WARNING) {
        if (instance->log.text[0] && instance->pass_on)
            instance->pass_on(instance->pass_on_data, instance->log.text);
        return true;
    }
    static const char *const words[] = {
        [HW_FMI_DISCARD] = "discard",
        [HW_FMI_ERROR] = "error",
        [HW_FMI_FATAL] = "fatal",
        [HW_FMI_PENDING] = "pending, but steps in the background are not supported"};
    bool known = status >= HW_FMI_DISCARD && status <= HW_FMI_PENDING;
    instance->in_error |= status != HW_FMI_DISCARD;
    instance->binary->lost |= status != HW_FMI_DISCARD && status != HW_FMI_ERROR;
    const char *logged = instance->log.text;
    return hw_fmi_refuse(instance, "%s returned %s%s%s",
                         hw_fmi_name_of(instance->version, instance->call).text,
                         known ? words[status] : "an unknown status", *logged ? ": " : "", logged);
}

bool hw_fmi_call_plain(hw_fmu_instance *instance, hw_fmi_call call) {
    const hw_fmi_function *function = hw_fmi_begin(instance, call);
    return function && hw_fmi_end(instance, function->plain(instance->self));
}

const char *hw_fmu_message(const hw_fmu_instance *instance) {
    return instance->message;
}

hw_fmu_health hw_fmu_health_of(const hw_fmu_instance *instance) {
    if (instance->binary->lost) return HW_FMU_LOST;
    return instance->in_error ? HW_FMU_IN_ERROR : HW_FMU_SOUND;
}
