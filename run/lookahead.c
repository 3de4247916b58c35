/* The lookahead of a rank: the least delay of any message that it can send to another. */
#include "run/population.h"

static double through_couplings(const hw_population *population, const hw_wiring *wiring,
                                int rank) {
    double least = INFINITY;
    for (size_t i = 0; wiring && i < wiring->link_count; i++) {
        const hw_link *link = &wiring->links[i];
        if (link->delay != HW_RECORDED && population->owners[link->to] != rank)
            least = fmin(least, link->delay);
    }
    return least;
}

double hw_population_lookahead(const hw_population *population, int rank) {
    double least = INFINITY;
    for (hw_id id = 0; id < population->id_count && least > 0; id++) {
        const hw_component *component = (const hw_component *)population->components[id];
        if (!component) continue;
        least = fmin(least, hw_promised_lookahead(component));
        least = fmin(least, through_couplings(population, component->wiring, rank));
    }
    return least;
}
