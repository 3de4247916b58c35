/* Patterns that name outputs or variables, such as "shop.machine[*].heat". */
#ifndef HW_BUILDER_PATTERN_H
#define HW_BUILDER_PATTERN_H

#include "builder/description.h"

/* Adds what the pattern matches to the model's selections of this kind, or fails the model. */
hw_status hw_pattern_select(hw_model *model, const char *pattern, hw_record_kind kind,
                            double every);

#endif
