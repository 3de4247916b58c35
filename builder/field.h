/* One field of a parameter struct. */
#ifndef HW_BUILDER_FIELD_H
#define HW_BUILDER_FIELD_H

#include <hywarp/type.h>

size_t hw_parameter_count(const hw_parameter *parameters);

/* 0 for a kind that does not exist. */
size_t hw_field_size(hw_parameter_kind kind);
bool hw_field_is_numeric(hw_parameter_kind kind);

/* What a number of this kind must be, as in "must be positive", or NULL if it is that. */
const char *hw_field_unmet_range(hw_parameter_kind kind, double number);

/* Copies the field's bytes into or out of the struct. */
void hw_field_store(const hw_parameter *parameter, void *parameters, const void *field);
void hw_field_load(const hw_parameter *parameter, const void *parameters, void *field);
/* For numeric kinds. The number must be in range. */
void hw_field_store_number(const hw_parameter *parameter, void *parameters, double number);

#endif
