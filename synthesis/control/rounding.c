#include "synthesis/control/rounding.h"

#include <math.h>

/* Multiples of 2 to the minus this add up exactly until the clock passes 1e12. */
enum { FRACTION_BITS = 10 };

static bool may_round(double time) {
    double scaled = ldexp(time, FRACTION_BITS);
    return scaled != floor(scaled);
}

static bool state_may_round(const hw_net_state *state) {
    for (size_t i = 0; i < state->transition_count; i++) {
        hw_window window = state->transitions[i].window;
        if (may_round(window.earliest) || may_round(window.latest)) return true;
    }
    return state->is_drawn;
}

bool hw_net_may_round(const hw_net *net) {
    for (size_t i = 0; i < net->link_count; i++)
        if (may_round(net->links[i].delay)) return true;
    for (const hw_net_part *part = net->parts; part < net->parts + net->part_count; part++)
        for (size_t i = 0; i < part->state_count; i++)
            if (state_may_round(&part->states[i])) return true;
    return false;
}
