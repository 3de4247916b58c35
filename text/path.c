#include "text/path.h"

#include "text/encoding.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* NULL for a name that is no text. */
static char *decoded(const char *name) {
    char unused[1];
    return hw_text_decode(name, strlen(name), NULL, unused, sizeof unused);
}

/* Writes the entry that reads as `wanted`. Two of them would leave the choice to chance. */
static bool find_entry(DIR *folder, const char *wanted, char *name, size_t size) {
    size_t matches = 0;
    bool fits = false;
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
        char *text = decoded(entry->d_name);
        if (text && strcmp(text, wanted) == 0) {
            matches++;
            fits = (size_t)snprintf(name, size, "%s", entry->d_name) < size;
        }
        free(text);
    }
    return matches == 1 && fits;
}

/* The last name of the path starts at `start`, after a folder that exists. */
static bool respell_last_name(char *path, size_t start, size_t size) {
    char *wanted = decoded(path + start);
    path[start] = '\0';
    DIR *folder = wanted ? opendir(start > 0 ? path : ".") : NULL;
    bool found = folder && find_entry(folder, wanted, path + start, size - start);
    if (folder) closedir(folder);
    free(wanted);
    return found;
}

bool hw_path_respell(const char *path, char *found, size_t size) {
    if (!*path || access(path, F_OK) == 0) return false;
    for (size_t used = 0;; path++) {
        size_t length = strcspn(path, "/\\");
        if (used + length + 1 >= size) return false;
        memcpy(found + used, path, length);
        found[used + length] = '\0';
        if (length > 0 && access(found, F_OK) != 0 && !respell_last_name(found, used, size - 1))
            return false;
        path += length;
        if (!*path) return true;
        used = strlen(found);
        found[used++] = '/';
    }
}
