/* One loaded copy of an FMU's binary, and its functions. */
#ifndef HW_MODELS_FMU_PACKAGE_BINDING_BINARY_H
#define HW_MODELS_FMU_PACKAGE_BINDING_BINARY_H

#include "models/fmu/package/binding/abi.h"
#include "models/fmu/package/package.h"

typedef enum {
    HW_FMI_NEW_EXCHANGE,
    HW_FMI_NEW_CO_SIMULATION,
    HW_FMI_FREE,
    HW_FMI_SET_UP,
    HW_FMI_ENTER_CONFIGURATION,
    HW_FMI_EXIT_CONFIGURATION,
    HW_FMI_ENTER_INITIALISATION,
    HW_FMI_EXIT_INITIALISATION,
    HW_FMI_TERMINATE,
    HW_FMI_ENTER_EVENT,
    HW_FMI_UPDATE,
    HW_FMI_ENTER_CONTINUOUS,
    HW_FMI_SET_TIME,
    HW_FMI_SET_STATES,
    HW_FMI_GET_STATES,
    HW_FMI_GET_DERIVATIVES,
    HW_FMI_GET_INDICATORS,
    HW_FMI_COMPLETE_STEP,
    HW_FMI_ENTER_STEP,
    HW_FMI_DO_STEP,
    HW_FMI_ASK_REAL,
    HW_FMI_ASK_BOOLEAN,
    HW_FMI_SAVE,
    HW_FMI_RESTORE,
    HW_FMI_FREE_SAVED,
    HW_FMI_SAVED_SIZE,
    HW_FMI_SERIALISE,
    HW_FMI_DESERIALISE,
    HW_FMI_GET, /* plus a hw_fmu_type */
    HW_FMI_SET = HW_FMI_GET + HW_FMU_STRING + 1,
    HW_FMI_CALLS = HW_FMI_SET + HW_FMU_STRING + 1
} hw_fmi_call;

typedef struct hw_fmu_binary {
    void *library;
    char *copy; /* the path of a copy that serves one instance, else NULL */
    bool lost;  /* after a fatal status */
    hw_fmi_function functions[HW_FMI_CALLS];
} hw_fmu_binary;

/* Fails if a function that every run of this kind needs is missing. */
hw_fmu_binary *hw_fmu_load(hw_fmu_package *package, hw_fmu_kind kind, bool own_copy,
                           hw_fmu_error *error);
void hw_fmu_unload(hw_fmu_binary *binary); /* NULL is allowed */

typedef struct {
    char text[48];
} hw_fmi_name;

/* "" if the version has no such function. */
hw_fmi_name hw_fmi_name_of(int version, hw_fmi_call call);
bool hw_fmi_is_required(const hw_fmu_description *description, hw_fmu_kind kind, hw_fmi_call call);

#endif
