/* Turning the bytes of a text file into UTF-8. */
#ifndef HW_TEXT_ENCODING_H
#define HW_TEXT_ENCODING_H

#include <stddef.h>

/* Does for `size` bytes, which a NUL must follow, what hw_text_read_file does for a file. */
char *hw_text_decode(const char *bytes, size_t size, size_t *length, char *error,
                     size_t error_size);
/* The same for a part of a file that starts on the given line. */
char *hw_text_decode_from(size_t line, const char *bytes, size_t size, size_t *length, char *error,
                          size_t error_size);

#endif
