/* Following a port of a coupled model to the components behind it. */
#ifndef HW_SYNTHESIS_ABSTRACTION_BOUNDARY_H
#define HW_SYNTHESIS_ABSTRACTION_BOUNDARY_H

#include "builder/link.h"
#include "synthesis/abstraction/plant.h"

typedef struct {
    hw_net_port port; /* of a part */
    double delay;     /* on the way */
} hw_port_end;

/* Starts as zeros. Free its `items`. */
typedef struct {
    hw_port_end *items;
    size_t count, capacity;
} hw_port_ends;

/* Adds the inputs that an input feeds, or the outputs that feed an output. A port of an ordinary
 * component is its own end. Returns false if the plant has failed. */
bool hw_find_port_ends(hw_plant *plant, hw_terminal port, hw_port_ends *ends);

/* The same port of an ordinary component, among those of its part. */
hw_net_port hw_port_of_part(const hw_plant *plant, hw_id component, uint32_t port, bool is_output);

#endif
