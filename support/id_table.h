/* A number for each id, in pages of which equal ones are kept once. So a table of long stretches
 * or of short periods takes next to nothing, and any other about 4 bytes an id. */
#ifndef HW_SUPPORT_ID_TABLE_H
#define HW_SUPPORT_ID_TABLE_H

#include "support/arena.h"

#include <stdint.h>

enum { HW_ID_PAGE = 256 };

typedef struct {
    const int *const *pages;
} hw_id_table;

/* Copies `numbers` into the arena. Returns false without memory. */
bool hw_id_table_make(hw_id_table *table, const int *numbers, size_t count, hw_arena *arena);

static inline int hw_id_table_at(hw_id_table table, uint32_t id) {
    return table.pages[id / HW_ID_PAGE][id % HW_ID_PAGE];
}

#endif
