/* What each version calls its functions, and which of them an FMU must have. */
#include "models/fmu/package/binding/binary.h"

#include <stdio.h>

typedef enum { ON_USE, ALWAYS, EXCHANGE, STEPS, EVENTS, STEP_EVENTS, SAVING, SERIALISING } need;

static const struct {
    const char *second, *third;
    need need;
} FUNCTIONS[HW_FMI_GET] = {
    [HW_FMI_NEW_EXCHANGE] = {"Instantiate", "InstantiateModelExchange", EXCHANGE},
    [HW_FMI_NEW_CO_SIMULATION] = {"Instantiate", "InstantiateCoSimulation", STEPS},
    [HW_FMI_FREE] = {"FreeInstance", "FreeInstance", ALWAYS},
    [HW_FMI_SET_UP] = {"SetupExperiment", NULL, ALWAYS},
    [HW_FMI_ENTER_CONFIGURATION] = {NULL, "EnterConfigurationMode", ON_USE},
    [HW_FMI_EXIT_CONFIGURATION] = {NULL, "ExitConfigurationMode", ON_USE},
    [HW_FMI_ENTER_INITIALISATION] = {"EnterInitializationMode", "EnterInitializationMode", ALWAYS},
    [HW_FMI_EXIT_INITIALISATION] = {"ExitInitializationMode", "ExitInitializationMode", ALWAYS},
    [HW_FMI_TERMINATE] = {"Terminate", "Terminate", ALWAYS},
    [HW_FMI_ENTER_EVENT] = {"EnterEventMode", "EnterEventMode", EVENTS},
    [HW_FMI_UPDATE] = {"NewDiscreteStates", "UpdateDiscreteStates", EVENTS},
    [HW_FMI_ENTER_CONTINUOUS] = {"EnterContinuousTimeMode", "EnterContinuousTimeMode", EXCHANGE},
    [HW_FMI_SET_TIME] = {"SetTime", "SetTime", EXCHANGE},
    [HW_FMI_SET_STATES] = {"SetContinuousStates", "SetContinuousStates", ON_USE},
    [HW_FMI_GET_STATES] = {"GetContinuousStates", "GetContinuousStates", ON_USE},
    [HW_FMI_GET_DERIVATIVES] = {"GetDerivatives", "GetContinuousStateDerivatives", ON_USE},
    [HW_FMI_GET_INDICATORS] = {"GetEventIndicators", "GetEventIndicators", ON_USE},
    [HW_FMI_COMPLETE_STEP] = {"CompletedIntegratorStep", "CompletedIntegratorStep", ON_USE},
    [HW_FMI_ENTER_STEP] = {NULL, "EnterStepMode", STEP_EVENTS},
    [HW_FMI_DO_STEP] = {"DoStep", "DoStep", STEPS},
    [HW_FMI_ASK_REAL] = {"GetRealStatus", NULL, ON_USE},
    [HW_FMI_ASK_BOOLEAN] = {"GetBooleanStatus", NULL, ON_USE},
    [HW_FMI_SAVE] = {"GetFMUstate", "GetFMUState", SAVING},
    [HW_FMI_RESTORE] = {"SetFMUstate", "SetFMUState", SAVING},
    [HW_FMI_FREE_SAVED] = {"FreeFMUstate", "FreeFMUState", SAVING},
    [HW_FMI_SAVED_SIZE] = {"SerializedFMUstateSize", "SerializedFMUStateSize", SERIALISING},
    [HW_FMI_SERIALISE] = {"SerializeFMUstate", "SerializeFMUState", SERIALISING},
    [HW_FMI_DESERIALISE] = {"DeSerializeFMUstate", "DeserializeFMUState", SERIALISING}};

static const char *type_in_name(int version, hw_fmu_type type) {
    if (version == 3) return hw_fmu_type_name(type == HW_FMU_ENUMERATION ? HW_FMU_INT64 : type);
    if (type == HW_FMU_FLOAT64) return "Real";
    if (hw_fmu_base_type(type) == HW_FMU_INT32) return "Integer";
    return type >= HW_FMU_BOOLEAN ? hw_fmu_type_name(type) : NULL;
}

hw_fmi_name hw_fmi_name_of(int version, hw_fmi_call call) {
    const char *verb = "";
    const char *rest = NULL;
    if (call < HW_FMI_GET) {
        rest = version == 2 ? FUNCTIONS[call].second : FUNCTIONS[call].third;
    } else {
        verb = call < HW_FMI_SET ? "Get" : "Set";
        rest = type_in_name(version, call - (call < HW_FMI_SET ? HW_FMI_GET : HW_FMI_SET));
    }
    hw_fmi_name name = {""};
    if (rest) snprintf(name.text, sizeof name.text, "fmi%d%s%s", version, verb, rest);
    return name;
}

bool hw_fmi_is_required(const hw_fmu_description *description, hw_fmu_kind kind, hw_fmi_call call) {
    const hw_fmu_capabilities *can = &description->kinds[kind];
    bool exchange = kind == HW_FMU_MODEL_EXCHANGE;
    const bool applies[] = {[ALWAYS] = true,
                            [EXCHANGE] = exchange,
                            [STEPS] = !exchange,
                            [EVENTS] = exchange || can->has_event_mode,
                            [STEP_EVENTS] = !exchange && can->has_event_mode,
                            [SAVING] = can->can_save,
                            [SERIALISING] = can->can_serialise};
    return call < HW_FMI_GET && applies[FUNCTIONS[call].need];
}
