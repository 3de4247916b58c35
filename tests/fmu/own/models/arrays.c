/* Arrays, and the narrow and wide numbers of FMI 3: y[i] = single u[i] + byte + long. */
#include "model.h"

enum { SIZE = 3 };
enum { U, Y = U + SIZE, FACTOR = Y + SIZE, SMALL, LARGE };

static const fmu_variable variables[] = {[U] = {"u[1]", INPUT, REAL, 1, .elements = SIZE},
                                         {"u[2]", INPUT, REAL, 2},
                                         {"u[3]", INPUT, REAL, 3},
                                         [Y] = {"y[1]", OUTPUT, .reads = 1 << U, .elements = SIZE},
                                         {"y[2]", OUTPUT, .reads = 1 << (U + 1)},
                                         {"y[3]", OUTPUT, .reads = 1 << (U + 2)},
                                         [FACTOR] = {"single", PARAMETER, SINGLE, 1},
                                         [SMALL] = {"byte", PARAMETER, BYTE, 0},
                                         [LARGE] = {"long", PARAMETER, LONG, 0},
                                         {0}};

static void calculate(fmu_data *data) {
    double *values = data->values;
    for (int i = 0; i < SIZE; i++) {
        values[Y + i] = values[FACTOR] * values[U + i] + values[SMALL] + values[LARGE];
    }
}

const fmu_model arrays_model = {.name = "arrays", .variables = variables, .calculate = calculate};
