/* x' = u + cos t, with an event and a warning whenever x passes 0.5. Like an iteration that starts
 * from its last result, the slope keeps a trace of the one before. */
#include "model.h"

enum { U, X, SLOPE, ABOVE, LEVEL };

static const fmu_variable variables[] = {
    [U] = {"drive.u", INPUT, REAL, 0},     [X] = {"body.x", STATE, REAL, 0},
    [SLOPE] = {"der(body.x)", DERIVATIVE}, [ABOVE] = {"above", DISCRETE_OUTPUT, BOOLEAN},
    [LEVEL] = {"level", INDICATOR},        {0}};

static void calculate(fmu_data *data) {
    double *values = data->values;
    values[SLOPE] = values[U] + cos(data->time) + 1e-11 * values[SLOPE];
    values[LEVEL] = values[X] - 0.5;
}

static void update(fmu_data *data) {
    double *values = data->values;
    if (values[ABOVE] == (values[LEVEL] > 0)) return;
    values[ABOVE] = values[LEVEL] > 0;
    data->status = WARNING;
    data->complaint = "passed the level";
}

const fmu_model wave_model = {
    .name = "wave", .variables = variables, .calculate = calculate, .update = update};
