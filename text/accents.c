#include "text/accents.h"

#include <stdbool.h>
#include <string.h>
#include <utf8proc.h>

/* Sorting accents takes quadratic time, so longer words stay as they are; no name is as long. */
enum { LONGEST_WORD = 512 };

/* Every character that composes with the one before it starts with such a byte. */
static bool may_compose(char byte) {
    return (unsigned char)byte >= 0xCC;
}

static bool is_ascii(char byte) {
    return (unsigned char)byte < 0x80;
}

/* Of one character and those beyond ASCII that follow it. */
static size_t word_length(const char *word) {
    size_t length = 1;
    while (!is_ascii(word[length])) length++;
    return length;
}

/* `out` may overlap the word. One that is malformed, or would grow, stays as it is. */
static size_t put_composed(char *out, const char *word, size_t length) {
    enum { ROOM = 2 * LONGEST_WORD };
    const utf8proc_option_t options = UTF8PROC_STABLE | UTF8PROC_COMPOSE;
    utf8proc_int32_t composed[ROOM + 1];
    utf8proc_ssize_t size = 0;
    if (length <= LONGEST_WORD)
        size = utf8proc_decompose((const utf8proc_uint8_t *)word, (utf8proc_ssize_t)length,
                                  composed, ROOM, options);
    size = size > 0 && size <= ROOM ? utf8proc_reencode(composed, size, options) : 0;
    if (size <= 0 || (size_t)size > length) {
        memmove(out, word, length);
        return length;
    }
    memcpy(out, composed, (size_t)size);
    return (size_t)size;
}

size_t hw_accents_compose(char *text) {
    char *out = text;
    while (*out && !may_compose(*out)) out++;
    if (!*out) return (size_t)(out - text);
    while (out > text && !is_ascii(*out)) out--;
    for (const char *word = out; *word;) {
        size_t length = word_length(word);
        if (length == 1)
            *out++ = *word;
        else
            out += put_composed(out, word, length);
        word += length;
    }
    *out = '\0';
    return (size_t)(out - text);
}
