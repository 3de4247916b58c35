/* Variables of every type. `presses` counts how often `pressed` has turned true. */
#include "model.h"

#include <string.h>

enum { OFFSET, GEAR, LABEL, N, PRESSED, SUM, RELEASED, SPEED, LENGTH, PRESSES, HELD };

static const fmu_variable variables[] = {
    [OFFSET] = {"offset", PARAMETER, INTEGER, 10},
    [GEAR] = {"gear", TUNABLE, CHOICE, 2},
    [LABEL] = {"label", PARAMETER, TEXT},
    [N] = {"n", DISCRETE_INPUT, INTEGER, 0},
    [PRESSED] = {"pressed", DISCRETE_INPUT, BOOLEAN, false},
    [SUM] = {"sum", DISCRETE_OUTPUT, INTEGER, .reads = 1 << N},
    [RELEASED] = {"released", DISCRETE_OUTPUT, BOOLEAN, .reads = 1 << PRESSED},
    [SPEED] = {"speed", DISCRETE_OUTPUT, CHOICE},
    [LENGTH] = {"length", DISCRETE_OUTPUT, INTEGER},
    [PRESSES] = {"presses", DISCRETE_OUTPUT, INTEGER, .reads = 1 << PRESSED},
    [HELD] = {"held", DISCRETE_OUTPUT, BOOLEAN, .reads = 1 << PRESSED},
    {0}};

static void calculate(fmu_data *data) {
    double *values = data->values;
    values[SUM] = values[N] + values[OFFSET];
    values[RELEASED] = values[PRESSED] == 0;
    values[SPEED] = values[GEAR];
    values[LENGTH] = (double)strlen(data->text);
}

static void update(fmu_data *data) {
    double *values = data->values;
    values[PRESSES] += values[PRESSED] > values[HELD];
    values[HELD] = values[PRESSED];
}

const fmu_model logic_model = {
    .name = "logic", .variables = variables, .calculate = calculate, .update = update};
