/* Making and marking lots. */
#include "models/factory/flow.h"

#include <string.h>

hw_lot hw_lot_new(hw_context *context, const hw_part *parts, uint32_t count) {
    hw_lot lot = {hw_alloc(context, count * sizeof *parts), count};
    if (!lot.parts) return (hw_lot){0};
    memcpy(hw_lot_parts(context, lot), parts, count * sizeof *parts);
    return lot;
}

void hw_lot_count_step(hw_context *context, hw_lot lot) {
    hw_part *parts = hw_lot_parts(context, lot);
    for (uint32_t i = 0; i < lot.count; i++) parts[i].steps++;
}
