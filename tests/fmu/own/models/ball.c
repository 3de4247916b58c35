/* A ball falls from h, and bounces with e times its speed. Slower than v_min, it rests. */
#include "model.h"

enum { G, E, V_MIN, H, RISE, V, PULL, BOUNCES, RESTING, GROUND };

static const fmu_variable variables[] = {[G] = {"g", PARAMETER, REAL, 9.81},
                                         [E] = {"e", PARAMETER, REAL, 0.7},
                                         [V_MIN] = {"v_min", PARAMETER, REAL, 0.1},
                                         [H] = {"h", STATE, REAL, 1},
                                         [RISE] = {"der(h)", DERIVATIVE},
                                         [V] = {"v", STATE, REAL, 0},
                                         [PULL] = {"der(v)", DERIVATIVE},
                                         [BOUNCES] = {"bounces", DISCRETE_OUTPUT, INTEGER},
                                         [RESTING] = {"resting", DISCRETE_OUTPUT, BOOLEAN},
                                         [GROUND] = {"clearance", INDICATOR},
                                         {0}};

static void calculate(fmu_data *data) {
    double *values = data->values;
    values[RISE] = values[V];
    values[PULL] = values[RESTING] != 0 ? 0 : -values[G];
    bool can_land = values[RESTING] == 0 && (values[V] <= 0 || values[H] > 0);
    values[GROUND] = can_land ? values[H] : 1;
}

static void update(fmu_data *data) {
    double *values = data->values;
    if (values[H] > 0 || values[V] >= 0) return;
    values[BOUNCES]++;
    values[H] = 0;
    values[V] *= -values[E];
    if (values[V] >= values[V_MIN]) return;
    values[V] = 0;
    values[RESTING] = true;
}

const fmu_model ball_model = {
    .name = "ball", .variables = variables, .calculate = calculate, .update = update};
