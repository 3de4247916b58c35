#include "support/archive.h"

#include "support/grow.h"

#include <string.h>

void hw_archive_put(hw_archive *archive, const void *bytes, size_t size) {
    if (size == 0 || archive->failed) return;
    archive->failed = !HW_RESERVE(archive->bytes, archive->capacity, archive->size + size);
    if (archive->failed) return;
    memcpy(archive->bytes + archive->size, bytes, size);
    archive->size += size;
}

char *hw_archive_take(hw_archive *archive, size_t size) {
    archive->failed |= size > archive->size - archive->position;
    if (archive->failed) return NULL;
    archive->position += size;
    return archive->bytes + archive->position - size;
}

void hw_archive_bytes(hw_archive *archive, void *bytes, size_t size) {
    if (size == 0) return;
    if (!archive->reads) {
        hw_archive_put(archive, bytes, size);
        return;
    }
    const char *stored = hw_archive_take(archive, size);
    if (stored) {
        memcpy(bytes, stored, size);
    } else {
        memset(bytes, 0, size);
    }
}
