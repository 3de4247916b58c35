/* Turning the bytes of a text file into UTF-8. */
#ifndef HW_TEXT_ENCODING_H
#define HW_TEXT_ENCODING_H

#include <stddef.h>

/* Does for `size` bytes, which a NUL must follow, what hw_text_read_file does for a file. */
char *hw_text_decode(const char *bytes, size_t size, size_t *length, char *error,
                     size_t error_size);

#endif
