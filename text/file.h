/* Reading text files as people save them. */
#ifndef HW_TEXT_FILE_H
#define HW_TEXT_FILE_H

#include <stddef.h>

enum { HW_MAX_FILE_MIB = 256, HW_MAX_FILE_LINES = 10000000 };

/* Reads a whole file as UTF-8 with "\n" line ends, composed accents, no byte-order mark and a final
 * NUL. The caller frees it. Returns NULL with the cause in `error`, which does not repeat the path.
 */
char *hw_text_read_file(const char *path, size_t *length, char *error, size_t error_size);

#endif
