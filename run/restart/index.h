/* The file that says what a checkpoint consists of. Replacing it is what makes a checkpoint count.
 */
#ifndef HW_RUN_RESTART_INDEX_H
#define HW_RUN_RESTART_INDEX_H

#include "builder/fingerprint.h"
#include "gvt/stamp.h"
#include "run/restart/disk.h"

typedef struct {
    char name[NAME_MAX + 1];
    hw_extent extent;
} hw_stored_output;

/* Starts as zeros. */
typedef struct {
    uint64_t generation; /* from 1 */
    hw_stamp stamp;      /* all before it has happened, and nothing else */
    uint64_t digest;
    hw_fingerprint model;
    uint32_t part_count;
    hw_extent *parts;
    uint32_t output_count;
    hw_stored_output *outputs;
} hw_checkpoint_index;

/* Within the output folder. */
typedef struct {
    char text[64];
} hw_part_name;
hw_part_name hw_part_name_of(uint64_t generation, uint32_t part);

/* On rank 0. Returns whether the new index is in place, even if a later step has failed. */
bool hw_index_write(hw_checkpoint_index *index, hw_files *files);
/* Collective. */
hw_status hw_index_read(hw_checkpoint_index *index, const hw_files *source, MPI_Comm ranks);
void hw_index_free(hw_checkpoint_index *index);

/* On rank 0: removes the parts of every other generation. With 0, the whole checkpoint goes. */
void hw_index_keep_only(hw_files *files, uint64_t generation);

/* Fails with HW_BAD_INPUT, for a reason that concerns a file of the folder. Returns false. */
bool hw_refuse_to_resume(const hw_files *source, const char *name, const char *format, ...)
    HW_PRINTF(3, 4);

#endif
