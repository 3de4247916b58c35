/* How a combined component is integrated and sampled. */
#ifndef HW_BUILDER_SOLVER_SETTINGS_H
#define HW_BUILDER_SOLVER_SETTINGS_H

typedef enum { HW_METHOD_AUTO, HW_METHOD_ADAMS, HW_METHOD_BDF, HW_METHOD_RK } hw_method;

typedef struct {
    hw_method method;
    double rtol;
    double atol;
    double sampling_interval; /* between samples of the guards; 0 lets each component choose */
    double max_step;          /* 0 for none */
} hw_solver_settings;

#endif
