/* The distributions of the expression language. Each gives NaN for arguments that cannot be. */
#ifndef HW_EXPR_DRAWS_H
#define HW_EXPR_DRAWS_H

#include "expr/program.h"

double hw_draw_uniform(const hw_draw_source *draws, double low, double high);
double hw_draw_exponential(const hw_draw_source *draws, double mean);
double hw_draw_normal(const hw_draw_source *draws, double mean, double deviation);
double hw_draw_lognormal(const hw_draw_source *draws, double mean, double deviation);
double hw_draw_triangular(const hw_draw_source *draws, double low, double mode, double high);
double hw_draw_weibull(const hw_draw_source *draws, double shape, double scale);
double hw_draw_gamma(const hw_draw_source *draws, double shape, double scale);

#endif
