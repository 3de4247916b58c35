/* y is the number in the resource "data/the number.txt", which is 42.5. */
#include "model.h"

#include <stdio.h>
#include <stdlib.h>

static const fmu_variable variables[] = {{"y", OUTPUT}, {0}};

static void instantiate(fmu_data *data, const char *resources) {
    char path[8192];
    char line[64];
    snprintf(path, sizeof path, "%sdata/the number.txt", resources);
    FILE *file = fopen(path, "r");
    if (file && fgets(line, sizeof line, file)) {
        data->values[0] = strtod(line, NULL);
    } else {
        data->status = ERROR;
        data->complaint = "the number cannot be read";
    }
    if (file) fclose(file);
}

const fmu_model resource_model = {
    .name = "resource", .variables = variables, .instantiate = instantiate};
