/* Keeps two runs from writing into one folder, as a requeued job and its predecessor might. */
#ifndef HW_RUN_CLAIM_H
#define HW_RUN_CLAIM_H

#include "run/failure.h"

#include <stdbool.h>

/* Starts as zeros. */
typedef struct {
    bool is_open;
    int folder;
} hw_claim;

/* Does nothing if it has the folder already, the folder does not exist, or its file system has no
 * locks. Fails if another run does not let go of it within some seconds. */
void hw_claim_take(hw_claim *claim, const char *folder, hw_failure *failure);
void hw_claim_release(hw_claim *claim);

#endif
