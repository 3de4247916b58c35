#include "support/grow.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

bool hw_grow(void *items_pointer, size_t *capacity, size_t needed, size_t item_size) {
    if (needed <= *capacity) return true;
    if (needed > SIZE_MAX / 2 / item_size) return false;
    size_t wanted = 2 * *capacity < needed ? needed : 2 * *capacity;
    if (wanted < 4) wanted = 4;
    void *items = NULL;
    memcpy(&items, items_pointer, sizeof items);
    items = realloc(items, wanted * item_size);
    if (!items) return false;
    memcpy(items_pointer, &items, sizeof items);
    *capacity = wanted;
    return true;
}

void hw_shrink(void *items_pointer, size_t *capacity, size_t count, size_t item_size) {
    if (count + 1 >= *capacity) return;
    void *items = NULL;
    memcpy(&items, items_pointer, sizeof items);
    items = realloc(items, (count + 1) * item_size);
    if (!items) return;
    memcpy(items_pointer, &items, sizeof items);
    *capacity = count + 1;
}
