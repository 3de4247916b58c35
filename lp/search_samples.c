/* Searching by samples: five or more. A piece is halved again while some guard bends enough to
 * cross between its samples. */
#include "lp/search.h"

enum { MAX_SAMPLES = 4096 };

static bool might_hide_crossing(const hw_search *s, const double *middle, const double *end) {
    for (size_t i = 0; i < s->count; i++) {
        double level = s->guards[i].level;
        if (!s->guards[i].off &&
            hw_might_hide_crossing(s->guards[i].value - level, middle[i] - level, end[i] - level))
            return true;
    }
    return false;
}

/* The guards stand at `from`. `spare` has a vector for each level that may follow. */
static bool scan(hw_search *s, double from, hw_sample to, unsigned depth, double *spare) {
    hw_sample middle = {hw_split(from, to.tau), spare};
    if (!(middle.tau > from && middle.tau < to.tau)) return hw_search_cross(s, from, to);
    hw_search_sample(s, middle.tau, middle.g);
    bool may_split = depth < HW_LOCATOR_MAX_DEPTH && s->samples < MAX_SAMPLES;
    if (depth == 0 || (may_split && might_hide_crossing(s, middle.g, to.g)))
        return scan(s, from, middle, depth + 1, spare + s->count) ||
               scan(s, middle.tau, to, depth + 1, spare + s->count);
    return hw_search_cross(s, from, middle) || hw_search_cross(s, middle.tau, to);
}

bool hw_search_by_samples(hw_search *s, double from, hw_sample to) {
    s->samples = 0;
    return scan(s, from, to, 0, s->spare);
}
