/* A step while it is put together. Each choice goes on with a copy. */
#ifndef HW_SYNTHESIS_CONTROL_SKETCH_H
#define HW_SYNTHESIS_CONTROL_SKETCH_H

#include "synthesis/control/step.h"

enum { HW_MAX_MESSAGES = 64 };

/* A blurred message has lost its time and its number; see hope.h. */
typedef enum { HW_UNDER_WAY, HW_DELIVERED, HW_TAKEN, HW_BLURRED } hw_stage;

typedef struct {
    uint32_t route;
    uint32_t clock; /* 0 if it was sent in this step */
    hw_stage stage;
    double value;
} hw_mail;

typedef struct {
    hw_mail messages[HW_MAX_MESSAGES];
    size_t message_count;
    size_t most_in_route;
    uint32_t flooded_route; /* or HW_NONE */
    uint32_t notice;
    bool has_event;
    bool is_obeyed;
    size_t part_count;
    size_t clock_count;
    int64_t words[]; /* the parts' states, then the zone */
} hw_sketch;

/* Free each with free(). */
hw_sketch *hw_sketch_of(hw_composite *plant, uint32_t state);
hw_sketch *hw_sketch_copy(hw_composite *plant, const hw_sketch *sketch);

static inline hw_zone hw_sketch_zone(const hw_sketch *sketch) {
    return (hw_zone){(int64_t *)sketch->words + sketch->part_count, sketch->clock_count};
}

hw_tick_span hw_route_delay(const hw_composite *plant, uint32_t route);
void hw_sketch_post(hw_sketch *sketch, uint32_t route, double value, hw_stage stage);

/* Whether an earlier message on its route is at that stage. */
bool hw_sketch_is_behind(const hw_sketch *sketch, size_t message, hw_stage stage);

/* Enters it among those `seen`, and tells whether it was not there yet. */
bool hw_sketch_note(const hw_sketch *sketch, hw_composite *plant, hw_rows *seen, bool *is_new);

/* Appends the step that it makes from `state`. */
bool hw_sketch_finish(const hw_sketch *sketch, hw_composite *plant, uint32_t state, hw_intent plan,
                      hw_steps *steps);

#endif
