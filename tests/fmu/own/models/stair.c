/* `count` rises by one at every multiple of the period, less `lead`. It has no continuous state. */
#include "model.h"

enum { PERIOD, COUNT, LEAD };

static const fmu_variable variables[] = {[PERIOD] = {"period", PARAMETER, REAL, 1},
                                         [COUNT] = {"count", DISCRETE_OUTPUT, INTEGER},
                                         [LEAD] = {"lead", PARAMETER, REAL},
                                         {0}};

static void update(fmu_data *data) {
    double *values = data->values;
    if (data->time >= data->next_time) values[COUNT]++;
    data->next_time = (values[COUNT] + 1) * values[PERIOD] - values[LEAD];
}

const fmu_model stair_model = {.name = "stair", .variables = variables, .update = update};
