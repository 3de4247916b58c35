#include "text/utf8.h"

size_t hw_utf8_decode(const char *text, uint32_t *character) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    unsigned char lead = (unsigned char)text[0];
    *character = lead;
    if (lead < 0x80) return 1;
    if (lead < 0xC0 || lead > 0xF4) return 0;
    size_t length = 2 + (size_t)(lead >= 0xE0) + (size_t)(lead >= 0xF0);
    uint32_t code = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (!hw_utf8_continues(text[i])) return 0;
        code = code << 6 | ((unsigned char)text[i] & 0x3FU);
    }
    if (code < smallest[length] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return 0;
    *character = code;
    return length;
}

size_t hw_utf8_encode(uint32_t character, char *bytes) {
    static const unsigned char leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t length = 1 + (size_t)(character >= 0x80) + (size_t)(character >= 0x800) +
                    (size_t)(character >= 0x10000);
    for (size_t i = length - 1; i > 0; i--) {
        bytes[i] = (char)(0x80 | (character & 0x3F));
        character >>= 6;
    }
    bytes[0] = (char)(leads[length] | character);
    return length;
}

static bool is_word_character(uint32_t character) {
    static const struct {
        uint32_t first, last;
    } letters[] = {
        {'0', '9'},       {'A', 'Z'},       {'_', '_'},         {'a', 'z'},
        {0xAA, 0xAA},     {0xB5, 0xB5},     {0xBA, 0xBA},       {0xC0, 0xD6},
        {0xD8, 0xF6},     {0xF8, 0x167F},   {0x1681, 0x1FFF},   {0x2070, 0x209F},
        {0x2100, 0x214F}, {0x2C00, 0x2DFF}, {0x3005, 0x3007},   {0x3040, 0xD7FF},
        {0xF900, 0xFDFF}, {0xFE70, 0xFEFC}, {0xFF10, 0xFF19},   {0xFF21, 0xFF3A},
        {0xFF41, 0xFF5A}, {0xFF66, 0xFFDC}, {0x10000, 0x1EFFF}, {0x20000, 0x3FFFF},
    };
    for (size_t i = 0; i < sizeof letters / sizeof *letters; i++) {
        if (character <= letters[i].last) return character >= letters[i].first;
    }
    return false;
}

size_t hw_utf8_word_character(const char *text) {
    uint32_t character = 0;
    size_t length = hw_utf8_decode(text, &character);
    return is_word_character(character) ? length : 0;
}

size_t hw_utf8_space_length(const char *text) {
    if ((unsigned char)*text < 0x80) return hw_is_space(*text);
    uint32_t code = 0;
    size_t length = hw_utf8_decode(text, &code);
    bool is_space = code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F ||
                    code == 0x3000 || hw_is_invisible(code);
    return is_space ? length : 0;
}

const char *hw_utf8_skip_blanks(const char *text) {
    for (size_t length = 0; *text != '\n' && (length = hw_utf8_space_length(text)) > 0;)
        text += length;
    return text;
}

bool hw_is_plain_name(const char *text) {
    do {
        size_t length = *text == '-' ? 1 : hw_utf8_word_character(text);
        if (length == 0) return false;
        text += length;
    } while (*text);
    return true;
}

void hw_utf8_mend(char *text) {
    while (*text) {
        uint32_t character = 0;
        size_t length = hw_utf8_decode(text, &character);
        if (length == 0) *text = '?';
        text += length ? length : 1;
    }
}
