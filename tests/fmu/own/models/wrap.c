/* x' = 1. A completed integrator step that finds x above 1 asks for an event, which takes 1 off. */
#include "model.h"

enum { X, SLOPE };

static const fmu_variable variables[] = {
    [X] = {"x", STATE, REAL, 0}, [SLOPE] = {"der(x)", DERIVATIVE, REAL, 1}, {0}};

static void calculate(fmu_data *data) {
    data->step_event = data->values[X] > 1;
}

static void update(fmu_data *data) {
    if (data->step_event) data->values[X]--;
}

const fmu_model wrap_model = {
    .name = "wrap", .variables = variables, .calculate = calculate, .update = update};
