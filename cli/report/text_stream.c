#include "cli/report/text_stream.h"

#include "support/grow.h"
#include "text/encoding.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { PIECE_BYTES = 256 * 1024, LONGEST_LINE_MIB = 64, MARK_BYTES = 2 };

static bool fail_to_read(const text_stream *stream, outcome *result) {
    return fail(result, STATUS_BAD_INPUT, "%s: cannot read the file: %s", stream->path,
                strerror(errno));
}

static bool read_bytes(text_stream *stream, outcome *result) {
    if (stream->byte_count > (size_t)LONGEST_LINE_MIB << 20)
        return fail(result, STATUS_BAD_INPUT, "%s:%zu: the line is longer than %d MiB",
                    stream->path, stream->next_line, LONGEST_LINE_MIB);
    if (!HW_RESERVE(stream->bytes, stream->byte_capacity,
                    stream->byte_count + PIECE_BYTES + MARK_BYTES + 1))
        return fail_memory(result);
    size_t got = fread(stream->bytes + stream->byte_count, 1, PIECE_BYTES, stream->file);
    stream->byte_count += got;
    stream->ended = got < PIECE_BYTES;
    return !ferror(stream->file) || fail_to_read(stream, result);
}

/* Every piece of UTF-16 gets a mark, so that all are decoded alike. */
static void note_utf16(text_stream *stream) {
    static const char LITTLE[] = "\xFF\xFE", BIG[] = "\xFE\xFF";
    char *bytes = stream->bytes;
    if (stream->byte_count < MARK_BYTES) return;
    if (!bytes[0] != !bytes[1]) {
        const char *mark = bytes[0] ? LITTLE : BIG;
        memmove(bytes + MARK_BYTES, bytes, stream->byte_count);
        memcpy(bytes, mark, MARK_BYTES);
        stream->byte_count += MARK_BYTES;
    }
    if (memcmp(bytes, LITTLE, MARK_BYTES) == 0 || memcmp(bytes, BIG, MARK_BYTES) == 0)
        stream->mark_size = MARK_BYTES;
}

static unsigned unit_at(const text_stream *stream, size_t at) {
    const unsigned char *bytes = (const unsigned char *)stream->bytes;
    if (!stream->mark_size) return bytes[at];
    size_t high = bytes[0] == 0xFF;
    return (unsigned)bytes[at + high] << 8 | bytes[at + 1 - high];
}

/* 0 if no line is whole. A "\r" at the very end may still get its "\n". */
static size_t end_of_whole_lines(const text_stream *stream) {
    size_t width = stream->mark_size ? 2 : 1;
    for (size_t end = stream->byte_count; end > stream->mark_size; end -= width) {
        unsigned unit = unit_at(stream, end - width);
        if (unit == '\n' || (unit == '\r' && end < stream->byte_count)) return end;
    }
    return 0;
}

static bool append(text_stream *stream, const char *piece, size_t length, outcome *result) {
    if (!HW_RESERVE(stream->text, stream->capacity, stream->length + length + 1))
        return fail_memory(result);
    memcpy(stream->text + stream->length, piece, length);
    stream->length += length;
    stream->text[stream->length] = '\0';
    unsigned lines = 0;
    for (size_t i = 0; i < length; i++) lines += piece[i] == '\n';
    stream->next_line += lines;
    return true;
}

/* As nearly all files are. The loop has no early exit, so that the compiler can vectorise it. */
static bool is_plain_ascii(const char *bytes, size_t size) {
    unsigned char unusual = 0;
    for (size_t i = 0; i < size; i++)
        unusual |= ((unsigned char)(bytes[i] - ' ') > '~' - ' ') & (bytes[i] != '\n');
    return !unusual;
}

static bool append_decoded(text_stream *stream, size_t size, outcome *result) {
    char error[256], following = '\0';
    if (size < stream->byte_count) following = stream->bytes[size];
    stream->bytes[size] = '\0';
    size_t length = 0;
    char *piece =
        hw_text_decode_from(stream->next_line, stream->bytes, size, &length, error, sizeof error);
    stream->bytes[size] = following;
    if (!piece) return fail(result, STATUS_BAD_INPUT, "%s: %s", stream->path, error);
    bool appended = append(stream, piece, length, result);
    free(piece);
    return appended;
}

static bool decode(text_stream *stream, size_t size, outcome *result) {
    bool appended = is_plain_ascii(stream->bytes, size)
                        ? append(stream, stream->bytes, size, result)
                        : append_decoded(stream, size, result);
    size_t left = stream->byte_count - size;
    memmove(stream->bytes + stream->mark_size, stream->bytes + size, left);
    stream->byte_count = stream->mark_size + left;
    return appended;
}

static bool decode_whole_lines(text_stream *stream, outcome *result) {
    while (!stream->ended && !end_of_whole_lines(stream))
        if (!read_bytes(stream, result)) return false;
    size_t size =
        stream->ended && !stream->unfinished ? stream->byte_count : end_of_whole_lines(stream);
    return decode(stream, size > stream->mark_size ? size : stream->mark_size, result);
}

bool text_stream_open(text_stream *stream, input_file input, outcome *result) {
    *stream = (text_stream){input.path, fopen(input.path, "rb"), .next_line = 1,
                            .unfinished = input.unfinished};
    if (!stream->file) return fail_to_read(stream, result);
    if (!read_bytes(stream, result)) return false;
    note_utf16(stream);
    return decode_whole_lines(stream, result);
}

bool text_stream_advance(text_stream *stream, size_t used, outcome *result) {
    stream->length -= used;
    memmove(stream->text, stream->text + used, stream->length + 1);
    return read_bytes(stream, result) && decode_whole_lines(stream, result);
}

void text_stream_close(text_stream *stream) {
    if (stream->file) fclose(stream->file);
    free(stream->text);
    free(stream->bytes);
}
