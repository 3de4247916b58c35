/* A result may be one of the operands, in each way that SUNDIALS allows. */
#include "lp/vector.h"

#include <math.h>

static void linear_sum(double a, N_Vector x, double b, N_Vector y, N_Vector result) {
    const double *first = NV_DATA_S(x);
    const double *second = NV_DATA_S(y);
    double *to = NV_DATA_S(result);
    for (sunindextype i = 0, size = NV_LENGTH_S(x); i < size; i++)
        to[i] = a * first[i] + b * second[i];
}

static void fill(double value, N_Vector result) {
    double *to = NV_DATA_S(result);
    for (sunindextype i = 0, size = NV_LENGTH_S(result); i < size; i++) to[i] = value;
}

static void scale(double factor, N_Vector x, N_Vector result) {
    const double *from = NV_DATA_S(x);
    double *to = NV_DATA_S(result);
    for (sunindextype i = 0, size = NV_LENGTH_S(x); i < size; i++) to[i] = factor * from[i];
}

static void magnitudes(N_Vector x, N_Vector result) {
    const double *from = NV_DATA_S(x);
    double *to = NV_DATA_S(result);
    for (sunindextype i = 0, size = NV_LENGTH_S(x); i < size; i++) to[i] = fabs(from[i]);
}

static void invert(N_Vector x, N_Vector result) {
    const double *from = NV_DATA_S(x);
    double *to = NV_DATA_S(result);
    for (sunindextype i = 0, size = NV_LENGTH_S(x); i < size; i++) to[i] = 1 / from[i];
}

static void add_constant(N_Vector x, double constant, N_Vector result) {
    const double *from = NV_DATA_S(x);
    double *to = NV_DATA_S(result);
    for (sunindextype i = 0, size = NV_LENGTH_S(x); i < size; i++) to[i] = from[i] + constant;
}

static double weighted_norm(N_Vector x, N_Vector w) {
    const double *values = NV_DATA_S(x);
    const double *weights = NV_DATA_S(w);
    double squares = 0;
    for (sunindextype i = 0, size = NV_LENGTH_S(x); i < size; i++) {
        double weighted = values[i] * weights[i];
        squares += weighted * weighted;
    }
    return sqrt(squares / (double)NV_LENGTH_S(x));
}

static int linear_combination(int count, double *factors, N_Vector *x, N_Vector result) {
    scale(factors[0], x[0], result);
    for (int i = 1; i < count; i++) linear_sum(factors[i], x[i], 1, result, result);
    return 0;
}

static int add_multiples(int count, double *factors, N_Vector x, N_Vector *y, N_Vector *results) {
    for (int i = 0; i < count; i++) linear_sum(factors[i], x, 1, y[i], results[i]);
    return 0;
}

static int scale_each(int count, double *factors, N_Vector *x, N_Vector *results) {
    for (int i = 0; i < count; i++) scale(factors[i], x[i], results[i]);
    return 0;
}

N_Vector hw_vector_new(size_t size, SUNContext context) {
    N_Vector vector = N_VNew_Serial((sunindextype)size, context);
    if (!vector) return NULL;
    N_Vector_Ops ops = vector->ops;
    ops->nvlinearsum = linear_sum;
    ops->nvconst = fill;
    ops->nvscale = scale;
    ops->nvabs = magnitudes;
    ops->nvinv = invert;
    ops->nvaddconst = add_constant;
    ops->nvwrmsnorm = weighted_norm;
    ops->nvlinearcombination = linear_combination;
    ops->nvscaleaddmulti = add_multiples;
    ops->nvscalevectorarray = scale_each;
    return vector;
}
