/* What restart needs of files: their checksums, and that they last. Failures leave errno set. */
#ifndef HW_RUN_RESTART_DISK_H
#define HW_RUN_RESTART_DISK_H

#include "run/files.h"

#define HW_CHECKPOINT_FOLDER "checkpoint"

void hw_extent_add(hw_extent *extent, const void *bytes, size_t size);

/* Reads a file on from the end of `extent` until that has `size` bytes or the file ends, and also
 * writes what it reads to `copy`, unless that is NULL. */
bool hw_extent_read(hw_extent *extent, const char *path, uint64_t size, FILE *copy);

static inline bool hw_extent_equal(hw_extent first, hw_extent second) {
    return first.size == second.size && first.checksum == second.checksum;
}

/* Both wait for the disk. */
bool hw_sync_stream(FILE *stream);
bool hw_sync_folder(const char *path);

#endif
