/* The lookahead of a rank: the least delay of any message that it can send to another. */
#include "run/population.h"

static double through_couplings(const hw_population *population, const hw_wiring *wiring,
                                int rank) {
    double least = INFINITY;
    for (size_t i = 0; wiring && i < wiring->link_count; i++) {
        const hw_link *link = &wiring->links[i];
        if (link->delay != HW_RECORDED && hw_id_table_at(population->owners, link->to) != rank)
            least = fmin(least, link->delay);
    }
    return least;
}

double hw_population_lookahead(const hw_population *population, int rank) {
    double least = INFINITY;
    for (size_t i = 0; i < population->own_component_count && least > 0; i++) {
        const hw_component *component = (const hw_component *)population->own_components[i];
        least = fmin(least, hw_promised_lookahead(component));
        least = fmin(least, through_couplings(population, component->wiring, rank));
    }
    return least;
}
