#include "lp/sliding.h"

enum { NEAREST_STEPS = 8, LOOKS = 8 };

static void flow_ahead(const hw_system *system, const hw_cursor *cursor, const double *here,
                       double span, double *x, double *flow) {
    for (size_t i = 0; i < system->size; i++) x[i] = cursor->x[i] + span * here[i];
    hw_system_flow(system, cursor->tau, x, flow);
}

/* Past a jump a derivative stays where it is, however much further one goes; a steep one does not.
 */
bool hw_flow_jumps_ahead(const hw_system *system, const hw_cursor *cursor, double h,
                         double *scratch) {
    double *here = scratch;
    double *near = here + system->size;
    double *far = near + system->size;
    double *x = far + system->size;
    double span = NEAREST_STEPS * h;
    hw_system_flow(system, cursor->tau, cursor->x, here);
    flow_ahead(system, cursor, here, span, x, near);
    for (int look = 0; look < LOOKS; look++) {
        span *= 2;
        flow_ahead(system, cursor, here, span, x, far);
        for (size_t i = 0; i < system->size; i++)
            if (!(fabs(far[i] - near[i]) <= 0.05 * fabs(near[i] - here[i]))) near[i] = NAN;
    }
    for (size_t i = 0; i < system->size; i++)
        if (h * fabs(near[i] - here[i]) > 0.1 * hw_tolerance(system, fabs(cursor->x[i])))
            return true;
    return false;
}
