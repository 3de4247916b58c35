/* A source's arrivals, from a CSV file. */
#ifndef HW_MODELS_FACTORY_ARRIVALS_H
#define HW_MODELS_FACTORY_ARRIVALS_H

#include <hywarp/model.h>

typedef enum {
    HW_ARRIVAL_TIME,
    HW_ARRIVAL_QUANTITY,
    HW_ARRIVAL_KIND,
    HW_ARRIVAL_WORK,
    HW_ARRIVAL_DUE,
    HW_ARRIVAL_PRIORITY,
    HW_ARRIVAL_FIELDS
} hw_arrival_field;

typedef struct {
    double fields[HW_ARRIVAL_FIELDS]; /* NaN for what the file leaves open */
    size_t row;
} hw_arrival;

typedef struct {
    const hw_arrival *items; /* by time, then by row */
    size_t count;
} hw_arrivals;

const char *hw_arrival_field_name(hw_arrival_field field);
/* NULL, or what the number should be, as in "must be a finite number". */
const char *hw_arrival_unmet_range(hw_arrival_field field, double number);

/* The model owns the result. NULL fails the model. */
const hw_arrivals *hw_arrivals_read(hw_model *model, const char *path);

#endif
