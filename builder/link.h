/* Couplings and connections as they were made, before the hierarchy is flattened. */
#ifndef HW_BUILDER_LINK_H
#define HW_BUILDER_LINK_H

#include "builder/description.h"
#include "builder/limits.h"

/* A port or a signal. A link starts at an output, or inside a composite at one of its inputs. */
typedef struct {
    hw_id component;
    uint16_t port;
    bool is_output;
    bool passes_on; /* it belongs to a composite */
} hw_terminal;

typedef enum {
    HW_LINK_PASSES,
    HW_LINK_RECORDS, /* an output of a composite; it has no target */
    HW_LINK_USUAL,   /* the same, unless the model says what to record */
} hw_link_role;

typedef struct {
    hw_terminal from;
    hw_terminal to;
    double delay;
    hw_place place;
    hw_link_role role;
} hw_written_link;

/* Orders by component, then inputs before outputs, then by port. */
static inline uint64_t hw_terminal_key(hw_terminal terminal) {
    return (uint64_t)terminal.component << 32 | (uint64_t)terminal.is_output << 16 | terminal.port;
}

typedef struct {
    char text[2 * HW_NAME_SIZE];
} hw_terminal_text;

/* Such as "line[2].start". */
hw_terminal_text hw_terminal_name(const hw_model *model, hw_terminal terminal, bool is_signal);

/* Records an output of the composites `first` to `first + count - 1`, or fails the model. */
hw_status hw_record_composites(hw_model *model, hw_id first, uint32_t count, uint16_t output,
                               hw_link_role role, hw_place place);

#endif
