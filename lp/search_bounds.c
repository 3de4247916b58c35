/* Searching by bounds. The search strides along the step, and passes a piece only when each guard's
 * enclosure shows that it does not change there, or changes just once. Excursions no larger than a
 * guard's own rounding errors do not count. */
#include "lp/search.h"

enum { TRIES_PER_CALL = 64 };

/* The step's polynomial about the middle of the piece, by repeated synthetic division. */
static hw_enclosure enclose_state(const double *coefficients, size_t degree, double middle,
                                  double radius) {
    double shifted[HW_MAX_DEGREE + 1];
    if (degree > HW_MAX_DEGREE) return (hw_enclosure){.error = INFINITY};
    double magnitude = 0;
    for (size_t power = degree + 1; power-- > 0;) {
        shifted[power] = coefficients[power];
        magnitude = magnitude * (middle + radius) + fabs(coefficients[power]);
    }
    hw_enclosure state = {.noise = 2 * DBL_EPSILON * magnitude};
    double scale = 1;
    for (size_t power = 0; power <= degree; power++) {
        for (size_t i = degree; i > power; i--) shifted[i - 1] += middle * shifted[i];
        if (power < HW_ENCLOSURE_TERMS) {
            state.terms[power] = shifted[power] * scale;
        } else {
            state.error += fabs(shifted[power]) * scale;
        }
        scale *= radius;
    }
    return state;
}

static const hw_enclosure *enclose_guards(const hw_search *s, double from, double to) {
    const hw_system *system = s->system;
    const hw_step *step = s->step;
    double radius = (to - from) / 2 / (step->end - step->start);
    double middle = (from - step->start) / (step->end - step->start) + radius;
    hw_enclosure *x = system->enclosures;
    hw_enclosure *g = x + system->size;
    for (size_t i = 0; i < system->size; i++)
        x[i] = enclose_state(&step->coefficients[i * (step->degree + 1)], step->degree, middle,
                             radius);
    for (size_t i = 0; i < s->count; i++) g[i].error = HW_NOT_ENCLOSED;
    hw_span span = hw_system_span(system, from, to, x);
    system->type->guard_bounds(&span, g);
    return g;
}

/* Where a piece needs a closer look, in fractions of it. */
typedef struct {
    double start; /* above 1 if nowhere */
    double width; /* 0 if nothing is known */
} doubt;

static doubt doubt_about(const hw_guard *guard, const hw_enclosure *g) {
    const doubt none = {2, 0};
    const double *terms = g->terms;
    hw_interval range = hw_enclosure_interval(g);
    if (range.high < guard->level || range.low >= guard->level) return none;
    /* Near zero, the numbers themselves run out of precision. */
    double noise = g->noise + 4 * DBL_MIN;
    if (range.high - range.low <= 4 * noise) return none;
    double slope = fabs(terms[1]);
    double bend = 2 * fabs(terms[2]) + 3 * fabs(terms[3]) + 4 * fabs(terms[4]);
    if (slope * (1 + 0x1p-30) >= bend && g->error <= noise) return none;

    /* The crossing lies where the straight part comes within the rest of the level. */
    double rest = fabs(terms[2]) + fabs(terms[3]) + fabs(terms[4]) + g->error + noise;
    if (!(8 * rest < slope)) return (doubt){0, 0};
    double centre = ((guard->level - terms[0]) / terms[1] + 1) / 2;
    return (doubt){hw_smaller(hw_larger(centre - rest / slope, 0), 1), 2 * rest / slope};
}

typedef struct {
    doubt first;
    bool needs_samples; /* some guard has no bounds */
} verdict;

static verdict judge(const hw_search *s, double from, double to) {
    const hw_enclosure *g = enclose_guards(s, from, to);
    verdict result = {{2, 0}, false};
    for (size_t i = 0; i < s->count; i++) {
        if (s->guards[i].off) continue;
        if (g[i].error == HW_NOT_ENCLOSED) {
            result.needs_samples = true;
            continue;
        }
        doubt own = doubt_about(&s->guards[i], &g[i]);
        if (own.start < result.first.start ||
            (own.start == result.first.start && own.width < result.first.width))
            result.first = own;
    }
    return result;
}

/* Neither tau nor the clock could tell apart what happens within this. */
static double least_stride(const hw_search *s, const hw_frontier *frontier) {
    double by_tau = hw_larger(4 * DBL_EPSILON * frontier->tau, 0x1p-60 * frontier->first_stride);
    double by_clock = hw_smaller(DBL_EPSILON * s->system->origin, frontier->first_stride / 256);
    return hw_larger(hw_larger(by_tau, by_clock / 4), DBL_MIN);
}

/* Aims the next stride at the start of the doubt, and the one after it across. */
static void shorten_stride(hw_frontier *frontier, doubt where, double width) {
    bool has_lead_in = where.start > where.width && where.start < 1;
    double fraction = where.width > 0 && where.start < 1 ? 2 * where.width : 0.5;
    frontier->stride = width * (has_lead_in ? where.start : fraction);
    frontier->next_stride = has_lead_in ? width * where.width : 0;
}

static void move_frontier(hw_frontier *frontier, double tau, bool is_blind) {
    frontier->stride =
        frontier->next_stride > 0 ? frontier->next_stride : 2 * (tau - frontier->tau);
    frontier->next_stride = 0;
    frontier->tau = tau;
    frontier->blind_pieces = is_blind ? frontier->blind_pieces + 1 : 0;
}

bool hw_search_by_bounds(hw_search *s, hw_frontier *frontier, double *g) {
    double end = s->step->end;
    for (int tries = 0; tries < TRIES_PER_CALL && frontier->tau < end; tries++) {
        double from = frontier->tau;
        double least = least_stride(s, frontier);
        hw_sample to = {hw_smaller(from + hw_larger(frontier->stride, least), end), g};
        verdict piece = judge(s, from, to.tau);
        bool is_blind = piece.first.start <= 1;
        if (is_blind && frontier->stride > least) {
            shorten_stride(frontier, piece.first, hw_smaller(frontier->stride, end - from));
            continue;
        }
        hw_search_sample(s, to.tau, g);
        if (piece.needs_samples ? hw_search_by_samples(s, from, to) : hw_search_cross(s, from, to))
            return true;
        move_frontier(frontier, to.tau, is_blind);
        if (hw_frontier_gave_up(frontier)) break;
    }
    return false;
}
