/* Merging the ranks' sorted records into one stream on rank 0.
 *
 * The ranks form a binary tree, and each passes blocks up as its parent takes them. So no rank
 * needs more than three blocks, however many ranks and records there are.
 */
#ifndef HW_KERNEL_MERGE_H
#define HW_KERNEL_MERGE_H

#include <hywarp/base.h>
#include <mpi.h>

/* No packet of events has this tag. */
enum { HW_MERGE_TAG = 32767 };

typedef struct {
    const void *head;
    const char *text; /* or NULL */
} hw_merge_record;

typedef struct {
    size_t head_size;
    int (*compare)(const void *head, const void *other_head);
    /* This rank's records in order, and then one without a head. Each lasts until the next call. */
    hw_merge_record (*next)(void *user);
    void (*sink)(void *user, hw_merge_record record); /* on rank 0 */
    void *user;
} hw_merge;

/* Collective. A rank without memory for a text fails by itself, and the others carry on. */
hw_status hw_merge_ranks(const hw_merge *merge, MPI_Comm communicator);

#endif
