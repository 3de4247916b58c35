#include "run/claim.h"

#include "kernel/waiting.h"
#include "support/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

/* The ranks of a job that was killed take a moment to go. */
#define SECONDS_TO_WAIT 5.0

void hw_claim_take(hw_claim *claim, const char *folder, hw_failure *failure) {
    if (claim->is_open) return;
    claim->folder = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    claim->is_open = claim->folder >= 0;
    double start = hw_wall_seconds();
    while (claim->is_open && flock(claim->folder, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        double waited = hw_wall_seconds() - start;
        if (waited > SECONDS_TO_WAIT) {
            hw_failure_set(
                failure, HW_SYSTEM_FAILED,
                "another run is writing to %s; wait for its end, or choose another folder", folder);
            return;
        }
        hw_rest(waited);
    }
}

/* Nothing was written through it, so closing cannot lose anything. */
void hw_claim_release(hw_claim *claim) {
    if (claim->is_open) (void)close(claim->folder);
    claim->is_open = false;
}
