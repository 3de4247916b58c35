/* Arrays that grow. */
#ifndef HW_SUPPORT_GROW_H
#define HW_SUPPORT_GROW_H

#include <stdbool.h>
#include <stddef.h>

/* Leaves an array alone that has room for `needed` items already. */
bool hw_grow(void *items_pointer, size_t *capacity, size_t needed, size_t item_size);

/* Gives back the room beyond `count` items, if it can. */
void hw_shrink(void *items_pointer, size_t *capacity, size_t count, size_t item_size);

/* Makes room for `needed` items. On failure the array is left as it was. */
#define HW_RESERVE(items, capacity, needed) \
    ((needed) <= (capacity) ||              \
     hw_grow(&(items), &(capacity), (needed), sizeof(__typeof__(*(items)))))

#endif
