/* Couplings and connections as they were made, before the hierarchy is flattened. */
#ifndef HW_BUILDER_LINK_H
#define HW_BUILDER_LINK_H

#include "builder/description.h"
#include "builder/limits.h"

/* A port or a signal. A link starts at an output, or inside a composite at one of its inputs. */
typedef struct {
    hw_id component; /* HW_NO_ID as a target: the source is recorded */
    uint16_t port;
    bool is_output;
    bool passes_on; /* it belongs to a composite */
} hw_terminal;

typedef struct {
    hw_terminal from;
    hw_terminal to;
    double delay;
    hw_place place;
} hw_written_link;

typedef struct {
    hw_written_link *items;
    size_t count, capacity;
} hw_link_list;

/* Stands for the recording of a composite's output. */
static inline hw_written_link hw_recording_link(hw_id composite, uint16_t output, hw_place place) {
    return (hw_written_link){{composite, output, true, true}, {HW_NO_ID}, 0, place};
}

/* Orders by component, then inputs before outputs, then by port. */
static inline uint64_t hw_terminal_key(hw_terminal terminal) {
    return (uint64_t)terminal.component << 32 | (uint64_t)terminal.is_output << 16 | terminal.port;
}

typedef struct {
    char text[2 * HW_NAME_SIZE];
} hw_terminal_text;

/* Such as "line[2].start". */
hw_terminal_text hw_terminal_name(const hw_model *model, hw_terminal terminal, bool is_signal);

#endif
