/* Finding a file whose path was written on another system. */
#ifndef HW_TEXT_PATH_H
#define HW_TEXT_PATH_H

#include <stdbool.h>
#include <stddef.h>

/* For a path that names no file: looks for the one that it means if backslashes part its folders,
 * or if the disk encodes its accents in another way. Returns whether `found` has it. */
bool hw_path_respell(const char *path, char *found, size_t size);

#endif
