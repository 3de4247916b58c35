/* Passing the failure of a CSV table on to the model that reads it. */
#ifndef HW_MODELS_TABLE_FAILURE_H
#define HW_MODELS_TABLE_FAILURE_H

#include "text/table.h"

#include <hywarp/model.h>

static inline hw_status hw_fail_as_table(hw_model *model, const char *path, const hw_table *table) {
    if (table->no_memory) return hw_model_fail_memory(model);
    return hw_model_fail_at(model, (hw_place){path, table->error_line}, "%s", table->error);
}

#endif
