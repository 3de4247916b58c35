/* x = t. It bursts after the time 2 unless `vent` is open, and says so at once on stderr. It
 * discards a step that goes further than `stride` from its last update. */
#include "model.h"

#include <stdio.h>

enum { STRIDE, VENT, X, SLOPE, UPDATED };

static const fmu_variable variables[] = {[STRIDE] = {"stride", PARAMETER, REAL, 1e9},
                                         [VENT] = {"vent", DISCRETE_INPUT, BOOLEAN, false},
                                         [X] = {"x", STATE, REAL, 0},
                                         [SLOPE] = {"der(x)", DERIVATIVE, REAL, 1},
                                         [UPDATED] = {"updated", DISCRETE_OUTPUT, REAL},
                                         {0}};

static void calculate(fmu_data *data) {
    if (data->time > 2 && data->values[VENT] == 0) {
        fputs("bang\n", stderr);
        data->status = ERROR;
        data->complaint = "the boiler has burst";
    } else if (data->time > data->values[UPDATED] + data->values[STRIDE]) {
        data->status = DISCARD;
        data->complaint = "too far";
    }
}

static void update(fmu_data *data) {
    data->values[UPDATED] = data->time;
}

const fmu_model boiler_model = {
    .name = "boiler", .variables = variables, .calculate = calculate, .update = update};
