#include "text/excerpt.h"

#include "text/utf8.h"

#include <string.h>

void hw_excerpt_into(char *excerpt, size_t size, const char *text, size_t length) {
    memset(excerpt, 0, size);
    if (length >= size) {
        length = size - sizeof "...";
        while (length > 0 && hw_utf8_continues(text[length])) length--;
        memcpy(excerpt + length, "...", sizeof "...");
    }
    for (size_t i = 0; i < length; i++) {
        excerpt[i] = (unsigned char)text[i] < ' ' ? ' ' : text[i];
    }
}

hw_excerpt_buffer hw_excerpt_part(const char *text, size_t length) {
    hw_excerpt_buffer excerpt;
    hw_excerpt_into(excerpt.text, sizeof excerpt.text, text, length);
    return excerpt;
}

hw_excerpt_buffer hw_excerpt(const char *text) {
    return hw_excerpt_part(text, strlen(text));
}
