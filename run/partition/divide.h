/* Dividing a graph among any number of ranks, by cutting it in two again and again. */
#ifndef HW_RUN_PARTITION_DIVIDE_H
#define HW_RUN_PARTITION_DIVIDE_H

#include "run/partition/metis.h"

/* Gives each vertex a rank. No rank stays empty while another has two vertices. */
hw_status hw_divide(const hw_graph *graph, int ranks, int *rank_of);

#endif
