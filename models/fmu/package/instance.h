/* Calling an FMU, the same for FMI 2 and FMI 3. The caller keeps to the standard's order of calls.
 *
 * A call that returns false leaves the cause in hw_fmu_message. After the FMU's status "error",
 * every call fails without reaching it until hw_fmu_restore succeeds; after "fatal", so does every
 * call on any instance that shares its binary, for good. Freeing is always safe. */
#ifndef HW_MODELS_FMU_PACKAGE_INSTANCE_H
#define HW_MODELS_FMU_PACKAGE_INSTANCE_H

#include "models/fmu/package/package.h"

typedef struct hw_fmu_instance hw_fmu_instance;

typedef struct {
    hw_fmu_kind kind;
    const char *name;
    bool own_binary;   /* for an FMU with global variables; implied by `once_per_process` */
    bool event_mode;   /* FMI 3 Co-Simulation; ignored without `has_event_mode` */
    bool early_return; /* FMI 3 Co-Simulation */
    /* Optional: gets what the FMU logged in a call that went well. */
    void (*log)(void *data, const char *line);
    void *log_data;
} hw_fmu_options;

/* Unpacks and loads the binary if need be. */
hw_fmu_instance *hw_fmu_instantiate(hw_fmu_package *package, const hw_fmu_options *options,
                                    hw_fmu_error *error);
/* Terminates it first where the standard allows that. Free its saved states before. */
void hw_fmu_free(hw_fmu_instance *instance);

/* As in "fmi2DoStep returned error: the valve is stuck", with what the FMU logged in the call. */
const char *hw_fmu_message(const hw_fmu_instance *instance);

typedef enum {
    HW_FMU_SOUND, /* a failed call was discarded or refused, and others may follow */
    HW_FMU_IN_ERROR,
    HW_FMU_LOST
} hw_fmu_health;

hw_fmu_health hw_fmu_health_of(const hw_fmu_instance *instance);

/* A value that hw_fmu_can_hold denies is refused. */
bool hw_fmu_set(hw_fmu_instance *instance, const hw_fmu_variable *variable, double value);
bool hw_fmu_get(hw_fmu_instance *instance, const hw_fmu_variable *variable, double *value);
bool hw_fmu_set_text(hw_fmu_instance *instance, const hw_fmu_variable *variable, const char *text);

/* `stop` and `tolerance` may be NAN. Initialisation ends in event mode for Model Exchange and with
 * `event_mode`, and else ready for a step. */
bool hw_fmu_enter_initialisation(hw_fmu_instance *instance, double start, double stop,
                                 double tolerance);
bool hw_fmu_exit_initialisation(hw_fmu_instance *instance);

/* Events */

typedef struct {
    bool again; /* the discrete states need another update */
    bool terminate;
    bool states_changed;
    bool nominals_changed;
    double next_time; /* INFINITY if there is none */
} hw_fmu_update;

bool hw_fmu_enter_event_mode(hw_fmu_instance *instance);
bool hw_fmu_update_discrete(hw_fmu_instance *instance, hw_fmu_update *update); /* one round */

/* Model Exchange. The arrays have the description's `state_count` or `indicator_count`. */

bool hw_fmu_enter_continuous_mode(hw_fmu_instance *instance);
bool hw_fmu_set_time(hw_fmu_instance *instance, double time);
bool hw_fmu_set_states(hw_fmu_instance *instance, const double *states);
bool hw_fmu_get_states(hw_fmu_instance *instance, double *states);
bool hw_fmu_get_derivatives(hw_fmu_instance *instance, double *derivatives);
bool hw_fmu_get_indicators(hw_fmu_instance *instance, double *indicators);
/* `final` promises that no state from before this time will be restored. */
bool hw_fmu_complete_step(hw_fmu_instance *instance, bool final, bool *event, bool *terminate);

/* Co-Simulation */

typedef struct {
    double reached; /* `time + step`, unless it is early or terminates */
    bool early;     /* FMI 3 returned early */
    bool event;     /* FMI 3 wants event mode */
    bool terminate; /* also FMI 2's discard with the status "terminated" */
    bool discarded; /* with a return of false: restore a state, and a shorter step may work */
} hw_fmu_step;

bool hw_fmu_enter_step_mode(hw_fmu_instance *instance); /* from event mode */
bool hw_fmu_do_step(hw_fmu_instance *instance, double time, double step, bool final,
                    hw_fmu_step *result);

/* Saved states. Each belongs to the instance that made it. */

typedef struct hw_fmu_saved hw_fmu_saved;

/* Overwrites `*saved`, or makes a new one if that is NULL. */
bool hw_fmu_save(hw_fmu_instance *instance, hw_fmu_saved **saved);
bool hw_fmu_restore(hw_fmu_instance *instance, const hw_fmu_saved *saved);
void hw_fmu_free_saved(hw_fmu_instance *instance, hw_fmu_saved *saved); /* NULL is allowed */
/* The caller frees `*bytes`. */
bool hw_fmu_serialise(hw_fmu_instance *instance, const hw_fmu_saved *saved, void **bytes,
                      size_t *size);
/* Makes a new saved state, for hw_fmu_restore. */
bool hw_fmu_deserialise(hw_fmu_instance *instance, const void *bytes, size_t size,
                        hw_fmu_saved **saved);

#endif
