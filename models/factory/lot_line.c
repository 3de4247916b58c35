/* A ring that doubles when it is full. */
#include "models/factory/lot_line.h"

#include <string.h>

static bool grow(hw_context *context, hw_lot_line *line) {
    uint32_t capacity = line->capacity ? 2 * line->capacity : 1;
    hw_ref ring = hw_resize(context, line->ring, capacity * sizeof(hw_lot));
    if (ring == HW_NULL_REF) return false;
    hw_lot *lots = hw_at(context, ring);
    memcpy(lots + line->capacity, lots, line->first * sizeof *lots);
    line->ring = ring;
    line->capacity = capacity;
    return true;
}

static hw_lot *place(hw_context *context, const hw_lot_line *line, uint32_t position) {
    hw_lot *lots = hw_at(context, line->ring);
    return &lots[(line->first + position) % line->capacity];
}

void hw_lot_line_add(hw_context *context, hw_lot_line *line, hw_lot lot) {
    if (line->count == line->capacity && !grow(context, line)) return;
    *place(context, line, line->count++) = lot;
}

hw_lot hw_lot_line_at(hw_context *context, const hw_lot_line *line, uint32_t position) {
    return *place(context, line, position);
}

hw_lot hw_lot_line_take(hw_context *context, hw_lot_line *line) {
    hw_lot lot = *place(context, line, 0);
    line->first = (line->first + 1) % line->capacity;
    line->count--;
    return lot;
}
