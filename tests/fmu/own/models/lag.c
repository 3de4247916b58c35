/* x' = (gain u - x) / tau. The output `gap`, gain u - x, follows the input at once. */
#include "model.h"

enum { GAIN, TAU, U, X, SLOPE, GAP };

static const fmu_variable variables[] = {[GAIN] = {"gain", TUNABLE, REAL, 1},
                                         [TAU] = {"tau", PARAMETER, REAL, 1},
                                         [U] = {"u", INPUT, REAL, 0},
                                         [X] = {"x", STATE, REAL, 0},
                                         [SLOPE] = {"der(x)", DERIVATIVE},
                                         [GAP] = {"gap", OUTPUT, .reads = 1 << U | 1 << X},
                                         {0}};

static void calculate(fmu_data *data) {
    double *values = data->values;
    values[GAP] = values[GAIN] * values[U] - values[X];
    values[SLOPE] = values[GAP] / values[TAU];
}

const fmu_model lag_model = {.name = "lag", .variables = variables, .calculate = calculate};
