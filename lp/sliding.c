#include "lp/sliding.h"

enum { NEAREST_STEPS = 32, LOOKS = 8 };

static void move(size_t size, const double *from, double span, const double *flow, double *to) {
    for (size_t i = 0; i < size; i++) to[i] = from[i] + span * flow[i];
}

/* Rules out each state whose flow is not as expected, to a small part of its jump. */
static void require(size_t size, const double *flow, const double *expected, double *jumps) {
    for (size_t i = 0; i < size; i++)
        if (!(fabs(flow[i] - expected[i]) <= 0.05 * jumps[i])) jumps[i] = 0;
}

/* Past a jump a derivative stays where it is, however far one goes; a steep one does not. And the
 * flow on that side leads back, which it does not at a jump that is simply crossed. */
bool hw_flow_jumps_ahead(const hw_system *system, const hw_cursor *cursor, double *scratch) {
    size_t size = system->size;
    double *here = scratch;
    double *beyond = here + size;
    double *jumps = beyond + size;
    double *flow = jumps + size;
    double *x = flow + size;
    double span = NEAREST_STEPS * cursor->pace;
    hw_system_flow(system, cursor->tau, cursor->x, here);
    move(size, cursor->x, span, here, x);
    hw_system_flow(system, cursor->tau, x, beyond);
    for (size_t i = 0; i < size; i++) jumps[i] = fabs(beyond[i] - here[i]);

    move(size, x, span * (1 << LOOKS), beyond, x);
    hw_system_flow(system, cursor->tau, x, flow);
    require(size, flow, here, jumps);
    for (int look = 1; look <= LOOKS; look++) {
        move(size, cursor->x, span * (1 << look), here, x);
        hw_system_flow(system, cursor->tau, x, flow);
        require(size, flow, beyond, jumps);
    }
    for (size_t i = 0; i < size; i++)
        if (cursor->pace * jumps[i] > 0.02 * hw_tolerance(system, fabs(cursor->x[i]))) return true;
    return false;
}
