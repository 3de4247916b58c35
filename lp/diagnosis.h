/* Putting into words what has gone wrong with the equations of the process in hand. */
#ifndef HW_LP_DIAGNOSIS_H
#define HW_LP_DIAGNOSIS_H

#include "lp/component.h"
#include "lp/segment.h"

typedef struct {
    char text[256];
} hw_guard_text;

/* For messages: "guard 'NAME'", or its number. */
hw_guard_text hw_guard_label(const hw_type *type, size_t guard);

/* Each fails the component that is to blame. */
void hw_report_solver_failure(hw_context *context, const hw_segment *segment,
                              hw_step_outcome outcome);
void hw_report_guard_is_nan(hw_context *context, const hw_segment *segment);
void hw_report_zeno(hw_context *context, size_t guard);

#endif
