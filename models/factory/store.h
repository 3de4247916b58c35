/* Lots that wait at a station: lowest rank first, then earliest added. */
#ifndef HW_MODELS_FACTORY_STORE_H
#define HW_MODELS_FACTORY_STORE_H

#include "models/factory/flow.h"
#include "models/waiting.h"

/* Starts as zeros. */
typedef struct {
    hw_waiting_line line;
    uint32_t added; /* since it was last empty */
} hw_store;

static inline uint32_t hw_store_count(const hw_store *store) {
    return store->line.count;
}

/* Without memory the run ends, and this returns false. */
bool hw_store_add(hw_context *context, hw_store *store, hw_lot lot, double rank);
/* The store must not be empty. */
hw_lot hw_store_take(hw_context *context, hw_store *store);
/* Takes the one that `unit`, from [0, 1), falls on. The others lose their order. */
hw_lot hw_store_take_any(hw_context *context, hw_store *store, double unit);

#endif
