/* Quoting a user's text in a message. */
#ifndef HW_TEXT_EXCERPT_H
#define HW_TEXT_EXCERPT_H

#include <stddef.h>

/* Returned by value, so that hw_excerpt(text).text can be an argument. */
typedef struct {
    char text[100];
} hw_excerpt_buffer;

/* The text on one line. If it is long, it is cut between characters and ends with "...". */
hw_excerpt_buffer hw_excerpt(const char *text);
hw_excerpt_buffer hw_excerpt_part(const char *text, size_t length);
/* The same in a buffer of another size, which is at least 4. */
void hw_excerpt_into(char *excerpt, size_t size, const char *text, size_t length);

#endif
