#include "text/encoding.h"

#include "text/accents.h"
#include "text/utf8.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CTRL_Z = 0x1A, ESCAPE = 0x1B, SNIFFED_BYTES = 4096 };

typedef enum { UTF8, WINDOWS_1252, UTF16_LITTLE, UTF16_BIG } encoding;

typedef struct {
    const char *next;
    const char *end;
    encoding encoding;
} reader;

static bool skip_mark(reader *from, const char *mark, size_t size) {
    if ((size_t)(from->end - from->next) < size || memcmp(from->next, mark, size) != 0) {
        return false;
    }
    from->next += size;
    return true;
}

/* Windows-1252 spells well-formed UTF-8 by chance where a word ends with an accent and punctuation
 * or a no-break space follows, as in the German for foot between quotes. */
static bool may_be_chance(const char *sequence, size_t length) {
    static const char after_words[] = "\x85\x91\x92\x93\x94\x96\x97\x99\xA0\xAB\xAE\xB2\xB3\xBB";
    return (unsigned char)*sequence > 0xC3 && strspn(sequence + 1, after_words) >= length - 1;
}

/* Also if it has stray bytes, as when a comment was added in another editor. */
static bool is_utf8(const reader *from) {
    bool has_stray_byte = false;
    for (const char *at = from->next; at < from->end;) {
        uint32_t character = 0;
        size_t length = hw_utf8_decode(at, &character);
        if (length > 1 && !may_be_chance(at, length)) return true;
        has_stray_byte |= length == 0;
        at += length ? length : 1;
    }
    return !has_stray_byte;
}

/* Text that is mostly ASCII has, in UTF-16, a zero on the same side of most pairs of bytes. */
static encoding guess_encoding(const reader *from) {
    size_t size = (size_t)(from->end - from->next);
    size_t pairs = (size < SNIFFED_BYTES ? size : SNIFFED_BYTES) / 2;
    size_t little = 0;
    size_t big = 0;
    for (const char *pair = from->next; pair < from->next + 2 * pairs; pair += 2) {
        little += pair[0] && !pair[1];
        big += !pair[0] && pair[1];
    }
    if (3 * little > pairs && little > 8 * big) return UTF16_LITTLE;
    if (3 * big > pairs && big > 8 * little) return UTF16_BIG;
    return is_utf8(from) ? UTF8 : WINDOWS_1252;
}

static encoding detect_encoding(reader *from) {
    if (skip_mark(from, "\xEF\xBB\xBF", 3)) return UTF8;
    if (skip_mark(from, "\xFF\xFE", 2)) return UTF16_LITTLE;
    if (skip_mark(from, "\xFE\xFF", 2)) return UTF16_BIG;
    return guess_encoding(from);
}

/* Windows-1252 is Latin-1 with printable characters in place of 32 controls. */
static uint32_t read_windows_1252(reader *from) {
    static const uint16_t replaced[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    unsigned char byte = (unsigned char)*from->next++;
    return byte >= 0x80 && byte < 0xA0 ? replaced[byte - 0x80] : byte;
}

static bool read_utf16_unit(reader *from, uint32_t *unit) {
    if (from->end - from->next < 2) return false;
    uint32_t first = (unsigned char)*from->next++;
    uint32_t second = (unsigned char)*from->next++;
    *unit = from->encoding == UTF16_BIG ? first << 8 | second : second << 8 | first;
    return true;
}

static bool read_utf16(reader *from, uint32_t *character) {
    if (!read_utf16_unit(from, character)) return false;
    if (*character < 0xD800 || *character > 0xDFFF) return true;
    uint32_t low = 0;
    if (*character > 0xDBFF || !read_utf16_unit(from, &low) || low < 0xDC00 || low > 0xDFFF) {
        return false;
    }
    *character = 0x10000 + ((*character - 0xD800) << 10) + (low - 0xDC00);
    return true;
}

static bool read_character(reader *from, uint32_t *character) {
    if (from->encoding == UTF16_LITTLE || from->encoding == UTF16_BIG) {
        return read_utf16(from, character);
    }
    size_t length = from->encoding == UTF8 ? hw_utf8_decode(from->next, character) : 0;
    from->next += length;
    if (length == 0) *character = read_windows_1252(from);
    return true;
}

/* Old editors mark the end with Ctrl-Z, and some add a line end after it. */
static bool only_padding_is_left(reader from) {
    uint32_t character = 0;
    while (from.next < from.end) {
        if (!read_character(&from, &character)) return false;
        if (character != CTRL_Z && character != '\r' && character != '\n') return false;
    }
    return true;
}

static bool is_binary(uint32_t character) {
    return character < ' ' && character != ESCAPE && !hw_is_space((char)character);
}

static bool is_plain_ascii(const reader *from) {
    unsigned char byte = (unsigned char)*from->next;
    bool is_wide = from->encoding == UTF16_LITTLE || from->encoding == UTF16_BIG;
    return !is_wide && ((byte >= ' ' && byte < 0x7F) || byte == '\t');
}

static bool transcode(reader *from, size_t line, char *text, size_t *length, char *error,
                      size_t error_size) {
    uint32_t previous = 0;
    for (uint32_t character = 0; from->next < from->end; previous = character) {
        if (is_plain_ascii(from)) {
            character = (uint32_t)(text[(*length)++] = *from->next++);
            continue;
        }
        if (!read_character(from, &character)) {
            snprintf(error, error_size,
                     "not a text file, or UTF-16 that is damaged on line %zu; save it as UTF-8",
                     line);
            return false;
        }
        if (character == CTRL_Z && only_padding_is_left(*from)) break;
        if (is_binary(character)) {
            snprintf(
                error, error_size,
                "not a text file: binary data (byte 0x%02X) on line %zu; save it as UTF-8 text",
                (unsigned)character, line);
            return false;
        }
        if (character == '\n' && previous == '\r') continue;
        bool ends_line = character == '\r' || character == '\n';
        line += ends_line;
        *length += hw_utf8_encode(ends_line ? '\n' : character, text + *length);
    }
    text[*length] = '\0';
    return true;
}

/* What to say of a file whose first bytes show that it is of another format, or NULL. */
static const char *other_format(reader from) {
    if (skip_mark(&from, "\xFF\xFE\0\0", 4) || skip_mark(&from, "\0\0\xFE\xFF", 4))
        return "the file is in UTF-32; save it as UTF-8";
    if (skip_mark(&from, "PK\x03\x04", 4))
        return "not a text file, but a zip archive or a workbook; unpack it, or save it as CSV";
    if (skip_mark(&from, "\xD0\xCF\x11\xE0", 4))
        return "not a text file, but an Office document; save it as CSV or as plain text";
    if (skip_mark(&from, "\x1F\x8B", 2)) return "not a text file, but packed by gzip; unpack it";
    if (skip_mark(&from, "MATLAB 5.0 MAT-file", 19) || skip_mark(&from, "MATLAB 7.3 MAT-file", 19))
        return "not a text file, but a MAT-file; write a case to a .m file with MATPOWER's "
               "savecase";
    if (skip_mark(&from, "{\\rtf", 5)) return "the file is rich text (RTF); save it as plain text";
    return NULL;
}

char *hw_text_decode(const char *bytes, size_t size, size_t *length, char *error,
                     size_t error_size) {
    return hw_text_decode_from(1, bytes, size, length, error, error_size);
}

char *hw_text_decode_from(size_t line, const char *bytes, size_t size, size_t *length, char *error,
                          size_t error_size) {
    reader from = {.next = bytes, .end = bytes + size};
    if (line == 1 && other_format(from)) {
        snprintf(error, error_size, "%s", other_format(from));
        return NULL;
    }
    from.encoding = detect_encoding(&from);
    char *text = malloc(3 * size + 1); /* no byte grows to more than three */
    if (!text) {
        snprintf(error, error_size, "out of memory");
        return NULL;
    }
    size_t used = 0;
    if (!transcode(&from, line, text, &used, error, error_size)) {
        free(text);
        return NULL;
    }
    used = hw_accents_compose(text);
    if (length) *length = used;
    char *fitted = realloc(text, used + 1);
    return fitted ? fitted : text;
}
