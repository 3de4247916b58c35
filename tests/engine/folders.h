/* Scratch folders for the tests that compare files. Every rank calls these, and gets the same. */
#ifndef HW_TESTS_ENGINE_FOLDERS_H
#define HW_TESTS_ENGINE_FOLDERS_H

#include <stdbool.h>

typedef struct {
    char path[256];
} folder;

folder make_folder(void);
void remove_folder(const folder *scratch);
/* Whether the second has every file of the first, byte for byte, but those about how it ran. */
bool same_files(const folder *expected, const folder *actual);

#endif
