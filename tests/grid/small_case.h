/* A case made in memory, for what is read after the case file. */
#ifndef HW_TESTS_GRID_SMALL_CASE_H
#define HW_TESTS_GRID_SMALL_CASE_H

#include "models/grid/case.h"

/* Buses 30, 10, 20 and the isolated 7. Generators 1 and 3 are at bus 10, and the others at bus 30.
 * Generator 4 and branch 2 are out of service. */
static const hw_case small_case = {
    .path = "small.m",
    .base_mva = 100,
    .buses = (const hw_case_bus[]){{30, HW_BUS_REFERENCE, 11},
                                   {10, HW_BUS_PV, 12},
                                   {20, HW_BUS_PQ, 13},
                                   {7, HW_BUS_ISOLATED, 14}},
    .generators = (const hw_case_generator[]){{1, 21, true, 40, 100},
                                              {0, 22, true, -250, (double)INFINITY},
                                              {1, 23, true, 250, 200},
                                              {0, 24, false, 0, 900},
                                              {0, 25, true, 0, 0}},
    .branches = (const hw_case_branch[]){{0, 1, 31, true, 10}, {1, 2, 32}, {0, 2, 33, true, 5}},
    .bus_count = 4,
    .generator_count = 5,
    .branch_count = 3,
    .by_number = (const uint32_t[]){3, 1, 2, 0},
};

#endif
