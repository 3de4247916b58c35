/* x = t, until it asks to terminate at the time `end_at`. */
#include "model.h"

enum { END_AT, X, SLOPE };

static const fmu_variable variables[] = {[END_AT] = {"end_at", PARAMETER, REAL, 1.25},
                                         [X] = {"x", STATE, REAL, 0},
                                         [SLOPE] = {"der(x)", DERIVATIVE, REAL, 1},
                                         {0}};

static void update(fmu_data *data) {
    data->terminate = data->time >= data->values[END_AT];
    data->next_time = data->terminate ? INFINITY : data->values[END_AT];
}

const fmu_model ending_model = {.name = "ending", .variables = variables, .update = update};
