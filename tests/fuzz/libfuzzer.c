/* The entry points of libFuzzer. HYWARP_FUZZ_TARGET names the target. */
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static fuzz_target *target;

/* MPI starts here, since what it keeps would pass for a leak of the first input. */
int LLVMFuzzerInitialize(int *argc, char ***argv) {
    (void)argc, (void)argv;
    target = fuzz_start(getenv("HYWARP_FUZZ_TARGET"));
    fuzz_start_mpi();
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    fuzz_ask(target, bytes, size);
    return 0;
}
