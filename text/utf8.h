/* Characters in UTF-8. */
#ifndef HW_TEXT_UTF8_H
#define HW_TEXT_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Reads the first character of text that ends with NUL. Returns its length, or 0 if malformed. */
size_t hw_utf8_decode(const char *text, uint32_t *character);
/* Writes one to four bytes, and returns their number. */
size_t hw_utf8_encode(uint32_t character, char *bytes);

/* Turns the bytes that are no UTF-8 into question marks. */
void hw_utf8_mend(char *text);

/* The length of the letter, digit or `_` that starts `text`, or 0. Beyond ASCII, whatever lies
 * outside the blocks of spaces, punctuation and symbols counts as a letter. */
size_t hw_utf8_word_character(const char *text);
/* Whether text can name a component or a port: one or more of those, and `-`. */
bool hw_is_plain_name(const char *text);

/* The length of the space that starts `text`, be it a no-break or an invisible one, or 0. */
size_t hw_utf8_space_length(const char *text);

/* Passes such spaces, up to the end of the line. */
const char *hw_utf8_skip_blanks(const char *text);

/* Zero-width spaces, marks of direction and a byte-order mark, which come along with pasted text.
 */
static inline bool hw_is_invisible(uint32_t character) {
    return (character >= 0x200B && character <= 0x200F) || character == 0x2060 ||
           character == 0xFEFF;
}

static inline bool hw_utf8_continues(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

/* Unlike <ctype.h>, these do not depend on the locale. */
static inline bool hw_is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

static inline bool hw_is_space(char byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

#endif
