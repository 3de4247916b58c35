/* It has a global variable, as generated code often does: `instances` counts those that its binary
 * has made. It also carries its own function of zlib: `own_zlib` says whether that is the one used.
 */
#include "model.h"

#include <string.h>

enum { INSTANCES, OWN_ZLIB };

static const fmu_variable variables[] = {[INSTANCES] = {"instances", DISCRETE_OUTPUT, INTEGER},
                                         [OWN_ZLIB] = {"own_zlib", DISCRETE_OUTPUT, BOOLEAN},
                                         {0}};

static int instances;

__attribute__((visibility("default"), weak)) const char *zlibVersion(void);

const char *zlibVersion(void) {
    return "own";
}

static void instantiate(fmu_data *data, const char *resources) {
    (void)data, (void)resources;
    instances++;
}

static void calculate(fmu_data *data) {
    data->values[INSTANCES] = instances;
    data->values[OWN_ZLIB] = strcmp(zlibVersion(), "own") == 0;
}

const fmu_model global_model = {.name = "global",
                                .variables = variables,
                                .once_per_process = true,
                                .instantiate = instantiate,
                                .calculate = calculate};
