#include "walk.h"

#include <mpi.h>

int main(int argc, char **argv) {
    if (MPI_Init(&argc, &argv) != MPI_SUCCESS) return 1;
    int failures = test_finite_parts();
    failures += test_sampled_parts();
    failures += test_described_types();
    failures += test_flows();
    failures += test_replays();
    failures += test_refusals();
    return MPI_Finalize() != MPI_SUCCESS || failures != 0;
}
