#include "text/file.h"

#include "support/grow.h"
#include "text/encoding.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_BYTES = HW_MAX_FILE_MIB * 1024 * 1024, CHUNK_BYTES = 64 * 1024 };

typedef struct {
    char *bytes;
    size_t size;
    size_t capacity;
} contents;

/* Returns 0 or an errno value. It reads to the end, since a pipe does not know its size. */
static int read_all(int descriptor, contents *file) {
    struct stat about;
    if (fstat(descriptor, &about) != 0) return errno;
    if (S_ISDIR(about.st_mode)) return EISDIR;
    if (S_ISREG(about.st_mode) && about.st_size > MAX_BYTES) return EFBIG;
    while (file->size <= MAX_BYTES) {
        if (!HW_RESERVE(file->bytes, file->capacity, file->size + CHUNK_BYTES + 1)) return ENOMEM;
        ssize_t got = read(descriptor, file->bytes + file->size, CHUNK_BYTES);
        if (got < 0 && errno != EINTR) return errno;
        if (got > 0) file->size += (size_t)got;
        file->bytes[file->size] = '\0';
        if (got == 0) return 0;
    }
    return EFBIG;
}

static void explain(int cause, char *error, size_t error_size) {
    char reason[128] = "unknown error";
    if (cause == ENOENT) {
        snprintf(error, error_size, "no such file; check the path");
    } else if (cause == EISDIR) {
        snprintf(error, error_size, "is a directory, not a file");
    } else if (cause == EFBIG) {
        snprintf(error, error_size, "the file is larger than the limit of %d MiB", HW_MAX_FILE_MIB);
    } else {
        strerror_r(cause, reason, sizeof reason);
        snprintf(error, error_size, "cannot read the file: %s", reason);
    }
}

/* Readers keep something for each line, so short ones would take many times the file's size. */
static bool has_too_many_lines(const char *text) {
    size_t lines = 0;
    for (; *text && lines < HW_MAX_FILE_LINES; text++) lines += *text == '\n';
    return *text != '\0';
}

char *hw_text_read_file(const char *path, size_t *length, char *error, size_t error_size) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        explain(errno, error, error_size);
        return NULL;
    }
    contents file = {0};
    int cause = read_all(descriptor, &file);
    close(descriptor);
    if (cause) explain(cause, error, error_size);
    char *text = cause ? NULL : hw_text_decode(file.bytes, file.size, length, error, error_size);
    free(file.bytes);
    if (!text || !has_too_many_lines(text)) return text;
    snprintf(error, error_size, "the file has more lines than the limit of %d", HW_MAX_FILE_LINES);
    free(text);
    return NULL;
}
