/* The binary interface of FMI 2 and FMI 3, as far as it is used here. An instance and a saved state
 * are pointers, a status is an int, and a truth value is an int in FMI 2 and a bool in FMI 3. */
#ifndef HW_MODELS_FMU_PACKAGE_BINDING_ABI_H
#define HW_MODELS_FMU_PACKAGE_BINDING_ABI_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { HW_FMI_OK, HW_FMI_WARNING, HW_FMI_DISCARD, HW_FMI_ERROR, HW_FMI_FATAL, HW_FMI_PENDING };
enum { HW_FMI2_LAST_TIME = 2, HW_FMI2_TERMINATED = 3 }; /* questions after a discarded step */

typedef struct {
    void (*log)(void *user, const char *name, int status, const char *category, const char *format,
                ...);
    void *(*allocate)(size_t count, size_t size);
    void (*release)(void *memory);
    void (*step_finished)(void *user, int status);
    void *user;
} hw_fmi2_callbacks;

typedef struct {
    int again, terminate, nominals_changed, states_changed, has_next_time;
    double next_time;
} hw_fmi2_update;

typedef void hw_fmi3_log(void *user, int status, const char *category, const char *message);
typedef void hw_fmi3_progress(void *user, double time, bool wants_inputs, bool has_outputs,
                              bool step_finished, bool can_return, bool *return_early,
                              double *return_time);

/* A function of the binary, in each form that one can have. */
typedef union {
    void *address;

    int (*plain)(void *self);
    void (*release)(void *self);
    int (*set_time)(void *self, double time);
    int (*set_vector)(void *self, const double *values, size_t count);
    int (*get_vector)(void *self, double *values, size_t count);
    int (*change_state)(void *self, void **state);
    int (*set_state)(void *self, void *state);
    int (*state_size)(void *self, void *state, size_t *size);
    int (*serialise)(void *self, void *state, void *bytes, size_t size);
    int (*deserialise)(void *self, const void *bytes, size_t size, void **state);

    void *(*instantiate2)(const char *name, int co_simulation, const char *token,
                          const char *resources, const hw_fmi2_callbacks *callbacks, int visible,
                          int logging);
    int (*set_up2)(void *self, int has_tolerance, double tolerance, double start, int has_stop,
                   double stop);
    int (*values2)(void *self, const uint32_t *references, size_t count, void *values);
    int (*update2)(void *self, hw_fmi2_update *update);
    int (*complete2)(void *self, int final, int *event, int *terminate);
    int (*step2)(void *self, double time, double step, int final);
    int (*ask2)(void *self, int question, void *answer);

    void *(*exchange3)(const char *name, const char *token, const char *resources, bool visible,
                       bool logging, void *user, hw_fmi3_log *log);
    void *(*co_simulation3)(const char *name, const char *token, const char *resources,
                            bool visible, bool logging, bool event_mode, bool early_return,
                            const uint32_t *watched, size_t watched_count, void *user,
                            hw_fmi3_log *log, hw_fmi3_progress *progress);
    int (*initialise3)(void *self, bool has_tolerance, double tolerance, double start,
                       bool has_stop, double stop);
    int (*values3)(void *self, const uint32_t *references, size_t count, void *values,
                   size_t value_count);
    int (*update3)(void *self, bool *again, bool *terminate, bool *nominals_changed,
                   bool *states_changed, bool *has_next_time, double *next_time);
    int (*complete3)(void *self, bool final, bool *event, bool *terminate);
    int (*step3)(void *self, double time, double step, bool final, bool *event, bool *terminate,
                 bool *early, double *reached);
} hw_fmi_function;

#endif
