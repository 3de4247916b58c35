/* Holding back what a callback sends, records and stops, to compare it and to let it happen. */
#ifndef HW_LP_CHECK_RECORDER_H
#define HW_LP_CHECK_RECORDER_H

#include "kernel/kernel.h"
#include "lp/check/bytes.h"

typedef struct {
    hw_witness witness; /* first, so that it leads here */
    hw_bytes actions;
    bool lacks_memory;
} hw_recorder;

/* Returns false without memory. The caller frees the actions. */
bool hw_recorder_open(hw_recorder *recorder);

hw_difference hw_actions_compare(const hw_bytes *first, const hw_bytes *second);
void hw_actions_perform(const hw_bytes *actions, hw_kernel *kernel);

#endif
