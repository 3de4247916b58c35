/* Bytes that are being written or read. One function can then list a record's fields for both. */
#ifndef HW_SUPPORT_ARCHIVE_H
#define HW_SUPPORT_ARCHIVE_H

#include <stdbool.h>
#include <stddef.h>

/* Starts as zeros to write, and the owner frees `bytes`. */
typedef struct {
    char *bytes;
    size_t size;
    size_t capacity;
    bool reads;
    size_t position; /* of the reading */
    bool failed;     /* memory has run out or, in reading, the bytes. What is read is then zeros */
} hw_archive;

static inline hw_archive hw_archive_reading(char *bytes, size_t size) {
    return (hw_archive){.bytes = bytes, .size = size, .reads = true};
}

void hw_archive_put(hw_archive *archive, const void *bytes, size_t size);
/* Passes over the next bytes, and returns them; NULL if there are too few. */
char *hw_archive_take(hw_archive *archive, size_t size);
/* Writes them, or reads into them. */
void hw_archive_bytes(hw_archive *archive, void *bytes, size_t size);

/* For a field without padding. */
#define HW_ARCHIVE(archive, field) hw_archive_bytes(archive, &(field), sizeof(field))

static inline bool hw_archive_is_used_up(const hw_archive *archive) {
    return !archive->failed && archive->position == archive->size;
}

#endif
