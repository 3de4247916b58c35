/* The flows, guards and signals of a Model Exchange FMU. */
#ifndef HW_MODELS_FMU_EQUATIONS_H
#define HW_MODELS_FMU_EQUATIONS_H

#include "models/fmu/element.h"

/* The component's point at the present time. */
hw_point hw_fmu_point_now(hw_context *context, const hw_fmu_state *state);
/* Takes the instance to the point, with the signal inputs in `uses`, or all if that is NULL. */
bool hw_fmu_place(hw_fmu_element *element, const hw_point *point, const hw_uses *uses);

void hw_fmu_add_equations(const hw_fmu *fmu, hw_type *type);

#endif
