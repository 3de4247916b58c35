#include "text/excerpt.h"

#include "text/utf8.h"

#include <string.h>

hw_excerpt_buffer hw_excerpt_part(const char *text, size_t length) {
    hw_excerpt_buffer excerpt = {{0}};
    if (length >= sizeof excerpt.text) {
        length = sizeof excerpt.text - sizeof "...";
        while (length > 0 && hw_utf8_continues(text[length])) length--;
        memcpy(excerpt.text + length, "...", sizeof "...");
    }
    for (size_t i = 0; i < length; i++) {
        excerpt.text[i] = (unsigned char)text[i] < ' ' ? ' ' : text[i];
    }
    return excerpt;
}

hw_excerpt_buffer hw_excerpt(const char *text) {
    return hw_excerpt_part(text, strlen(text));
}
