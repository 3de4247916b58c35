#include "cli/names.h"

#include "support/grow.h"

#include <stdlib.h>
#include <string.h>

bool names_number(name_list *list, const char *name, size_t *number) {
    if (hw_name_index_find(&list->index, name, number)) return true;
    *number = list->count;
    if (list->limit > 0 && list->count == list->limit) return true;
    size_t size = strlen(name) + 1;
    char *copy = hw_arena_alloc(&list->arena, size, 1);
    if (!copy || !HW_RESERVE(list->names, list->capacity, list->count + 1)) return false;
    list->names[list->count++] = memcpy(copy, name, size);
    return hw_name_index_put(&list->index, &list->arena, copy, *number);
}

void names_free(name_list *list) {
    free(list->names);
    hw_arena_free(&list->arena);
}
