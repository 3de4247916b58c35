/* Numbering the names in a column of a table. */
#ifndef HW_MODELS_SHOP_NAMES_H
#define HW_MODELS_SHOP_NAMES_H

#include "text/table.h"

#include <hywarp/base.h>

/* The model owns both arrays. */
typedef struct {
    uint32_t count;
    const char **names;
    uint32_t *of_row;
} hw_shop_names;

/* Names that differ only in a closing number, as J2 and J10 do, count in its order; any others in
 * the order in which they first appear. Returns false without memory, and fails the model. */
bool hw_shop_number_names(hw_model *model, const char *path, const hw_table *table, size_t column,
                          hw_shop_names *numbered);

#endif
