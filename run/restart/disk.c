#include "run/restart/disk.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>
#include <zlib.h>

enum { BLOCK_BYTES = 32 * 1024 };

void hw_extent_add(hw_extent *extent, const void *bytes, size_t size) {
    if (size == 0) return; /* zlib starts afresh for NULL */
    extent->checksum = (uint32_t)crc32_z(extent->checksum, bytes, size);
    extent->size += size;
}

static bool read_on(hw_extent *extent, FILE *stream, uint64_t size, FILE *copy) {
    char block[BLOCK_BYTES];
    if (fseeko(stream, (off_t)extent->size, SEEK_SET) != 0) return false;
    while (extent->size < size && !feof(stream)) {
        uint64_t left = size - extent->size;
        size_t count = fread(block, 1, left < sizeof block ? left : sizeof block, stream);
        if (ferror(stream) || (copy && fwrite(block, 1, count, copy) != count)) return false;
        hw_extent_add(extent, block, count);
    }
    return true;
}

bool hw_extent_read(hw_extent *extent, const char *path, uint64_t size, FILE *copy) {
    FILE *stream = fopen(path, "rb");
    if (!stream) return false;
    bool succeeded = read_on(extent, stream, size, copy);
    int cause = errno;
    if (fclose(stream) != 0) return false;
    errno = cause;
    return succeeded;
}

/* Some file systems cannot, and say so. */
static bool sync_file(int file) {
    return fsync(file) == 0 || errno == EINVAL || errno == ENOTSUP;
}

bool hw_sync_stream(FILE *stream) {
    return fflush(stream) == 0 && sync_file(fileno(stream));
}

bool hw_sync_folder(const char *path) {
    int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0) return false;
    bool synced = sync_file(folder);
    return close(folder) == 0 && synced;
}
