/* The numbers that users see, by name, and how each follows from the counts. */
#ifndef HW_RUN_STATISTICS_FIGURES_H
#define HW_RUN_STATISTICS_FIGURES_H

#include "run/statistics/counts.h"

typedef enum {
    HW_OF_RUN = 1,
    HW_OF_CONSERVATIVE_RUN = 2,
    HW_OF_RANK = 4,
    HW_OF_TYPE = 8,
} hw_figure_scope;

typedef struct {
    const char *name; /* NULL after the last */
    unsigned scopes;
    hw_count_kind count;
    double (*derive)(const hw_counts *counts); /* if it is not simply that count */
} hw_figure;

extern const hw_figure hw_figures[];
extern const char *const hw_activity_names[HW_ACTIVITIES];

double hw_figure_value(const hw_figure *figure, const hw_counts *counts);

/* Also takes `seconds.waiting` and `rollback_depths.3`. NaN for a name that the scopes lack. */
double hw_figure_named(const hw_counts *counts, unsigned scopes, const char *name);

#endif
