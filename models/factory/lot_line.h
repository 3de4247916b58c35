/* Lots in the order of their arrival, on the heap that rolls back. */
#ifndef HW_MODELS_FACTORY_LOT_LINE_H
#define HW_MODELS_FACTORY_LOT_LINE_H

#include "models/factory/flow.h"

/* Starts as zeros. */
typedef struct {
    hw_ref ring;
    uint32_t capacity;
    uint32_t first;
    uint32_t count;
} hw_lot_line;

/* Without memory the run ends, and the line stays as it was. */
void hw_lot_line_add(hw_context *context, hw_lot_line *line, hw_lot lot);
/* Both need the lot to be there. Position 0 has waited longest. */
hw_lot hw_lot_line_at(hw_context *context, const hw_lot_line *line, uint32_t position);
hw_lot hw_lot_line_take(hw_context *context, hw_lot_line *line);

/* How many of `places` the line leaves free. */
static inline uint32_t hw_lot_line_room(const hw_lot_line *line, uint32_t places) {
    return line->count < places ? places - line->count : 0;
}

#endif
