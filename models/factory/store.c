#include "models/factory/store.h"

bool hw_store_add(hw_context *context, hw_store *store, hw_lot lot, double rank) {
    hw_ref entry = hw_alloc(context, sizeof lot);
    if (entry == HW_NULL_REF) return false;
    *(hw_lot *)hw_at(context, entry) = lot;
    if (store->line.count == 0) store->added = 0;
    return hw_waiting_add(context, &store->line, (hw_waiter){rank, store->added++, entry});
}

hw_lot hw_store_take(hw_context *context, hw_store *store) {
    hw_ref entry = hw_waiting_take(context, &store->line).detail;
    hw_lot lot = *(const hw_lot *)hw_at(context, entry);
    hw_free(context, entry);
    return lot;
}

hw_lot hw_store_take_any(hw_context *context, hw_store *store, double unit) {
    hw_waiter *waiters = hw_at(context, store->line.block);
    size_t position = (size_t)(unit * store->line.count);
    hw_waiter chosen = waiters[position];
    waiters[position] = waiters[0];
    waiters[0] = chosen;
    return hw_store_take(context, store);
}
