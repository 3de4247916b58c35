/* The transitions of an island. Its outputs have the numbers of the grid's first three. */
#ifndef HW_MODELS_GRID_ELECTRICAL_EVENTS_H
#define HW_MODELS_GRID_ELECTRICAL_EVENTS_H

#include <hywarp/type.h>

void hw_island_init(hw_context *context, void *state);
void hw_island_internal(hw_context *context, void *state);
void hw_island_external(hw_context *context, void *state, const hw_message *bag, size_t count);
void hw_island_confluent(hw_context *context, void *state, const hw_message *bag, size_t count);

#endif
