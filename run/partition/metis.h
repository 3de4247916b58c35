/* Cutting a graph in two with METIS, without letting it disturb the process. */
#ifndef HW_RUN_PARTITION_METIS_H
#define HW_RUN_PARTITION_METIS_H

#include <hywarp/base.h>
#include <metis.h>

/* As METIS wants it: each edge is listed at both ends, once, and joins two different vertices.
 * Neither kind of weight may add up to more than HW_MOST_WEIGHT. */
typedef struct {
    idx_t count;
    idx_t *weights;
    idx_t *first_edge; /* by vertex, and one more */
    idx_t *neighbours; /* by edge */
    idx_t *strengths;  /* by edge */
} hw_graph;

enum { HW_MOST_WEIGHT = 1 << 30 };

typedef struct {
    double share;     /* of the weight, for side 0 */
    double tolerance; /* a side may be too heavy by this part of its due */
    int tries;
} hw_bisection;

/* Gives each of at least two vertices the side 0 or 1. A side may stay empty. */
hw_status hw_metis_bisect(const hw_graph *graph, hw_bisection wanted, idx_t *sides);

#endif
