/* x = t, until every call that calculates returns `status` after the time `fail_at`. */
#include "model.h"

enum { FAIL_AT, STATUS, X, SLOPE };

static const fmu_variable variables[] = {[FAIL_AT] = {"fail_at", PARAMETER, REAL, 1.5},
                                         [STATUS] = {"status", PARAMETER, INTEGER, ERROR},
                                         [X] = {"x", STATE, REAL, 0},
                                         [SLOPE] = {"der(x)", DERIVATIVE, REAL, 1},
                                         {0}};

static void calculate(fmu_data *data) {
    if (data->time <= data->values[FAIL_AT]) return;
    data->status = (int)data->values[STATUS];
    data->complaint = "valve ##1 is stuck,\n so #r2# is 100% lost";
}

const fmu_model faulty_model = {.name = "faulty", .variables = variables, .calculate = calculate};
