#include "model.h"

#include <string.h>

#define ENTRY(name) extern const fmu_model name##_model;
#include "fmu_models.h"
#undef ENTRY

const fmu_model *fmu_model_named(const char *name) {
#define ENTRY(entry) \
    if (strcmp(name, #entry) == 0) return &entry##_model;
#include "fmu_models.h"
    return NULL;
}

size_t fmu_variable_count(const fmu_model *model) {
    size_t count = 0;
    while (model->variables[count].name) count++;
    return count;
}

fmu_type fmu_type_in(int version, fmu_type type) {
    if (version == 3 || type <= TEXT) return type;
    return type == SINGLE ? REAL : INTEGER;
}
