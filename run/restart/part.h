/* One rank's file of a checkpoint: a row of records, each for one process. */
#ifndef HW_RUN_RESTART_PART_H
#define HW_RUN_RESTART_PART_H

#include "run/restart/index.h"
#include "support/archive.h"

typedef enum { HW_RECORD_OF_PROCESS = 1, HW_RECORD_OF_MESSAGE } hw_part_record_kind;

typedef struct {
    hw_id process;
    uint32_t kind;
    uint64_t size; /* of what follows */
} hw_part_record;

/* Writes this rank's processes and their messages. A failure goes to the run. */
hw_extent hw_part_write(hw_run *run, const char *name);

/* Puts a record back, on the rank that owns its process. Returns whether it fitted. */
bool hw_part_restore(hw_run *run, hw_part_record record, char *bytes);

#endif
