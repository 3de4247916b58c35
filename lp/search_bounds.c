/* Searching by bounds. The search strides along the step, and passes a piece only when each guard's
 * enclosure shows that it does not change there, or changes just once. Excursions no larger than a
 * guard's own rounding errors do not count. */
#include "lp/search.h"

enum { TRIES_PER_CALL = 64, TICKS_TO_WALK = 96 };

/* The step's polynomial about the middle of the piece, by repeated synthetic division. */
static HW_ALWAYS_INLINE hw_enclosure enclose_state(const double *coefficients, size_t degree,
                                                   double middle, double radius) {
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
    /* For the usual degree, the compiler can unroll the loops. */
    for (size_t i = 0, count = hw_guarded_count(system); i < count; i++) {
        const double *coefficients = &step->coefficients[i * (step->degree + 1)];
        x[i] = step->degree == HW_USUAL_DEGREE
                   ? enclose_state(coefficients, HW_USUAL_DEGREE, middle, radius)
                   : enclose_state(coefficients, step->degree, middle, radius);
    }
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

static bool is_monotonic(const hw_enclosure *g) {
    const double *terms = g->terms;
    double bend = 2 * fabs(terms[2]) + 3 * fabs(terms[3]) + 4 * fabs(terms[4]);
    return fabs(terms[1]) * (1 + 0x1p-30) >= bend && g->error <= g->noise + 4 * DBL_MIN;
}

static doubt doubt_about(double level, const hw_enclosure *g) {
    const doubt none = {2, 0};
    const double *terms = g->terms;
    hw_interval range = hw_enclosure_interval(g);
    if (range.high + g->noise < level || range.low >= level) return none;
    /* Near zero, the numbers themselves run out of precision. */
    double noise = g->noise + 4 * DBL_MIN;
    if (range.high - range.low <= 4 * noise || is_monotonic(g)) return none;

    /* The crossing lies where the straight part comes within the rest of the level. */
    double slope = fabs(terms[1]);
    double rest = fabs(terms[2]) + fabs(terms[3]) + fabs(terms[4]) + g->error + noise;
    if (!(8 * rest < slope)) return (doubt){0, 0};
    double centre = ((level - terms[0]) / terms[1] + 1) / 2;
    return (doubt){hw_smaller(hw_larger(centre - rest / slope, 0), 1), 2 * rest / slope};
}

static doubt earlier(doubt first, doubt second) {
    if (first.start != second.start) return first.start < second.start ? first : second;
    return first.width < second.width ? first : second;
}

static doubt first_doubt(const hw_search *s, const hw_enclosure *g) {
    doubt first = {2, 0};
    for (size_t i = 0; i < s->count; i++) {
        const hw_guard *guard = &s->guards[i];
        if (guard->off || g[i].error == HW_NOT_ENCLOSED) continue;
        first = earlier(first, doubt_about(guard->level, &g[i]));
        /* A guard that is leaving its boundary must also be seen to get clear of it. */
        if (guard->level > 0) first = earlier(first, doubt_about(0, &g[i]));
    }
    return first;
}

typedef struct {
    bool touches_at_start; /* some guard is within rounding of zero there */
    bool touches_at_end;
    double turn;        /* a fraction of the piece to sample, or 0 */
    bool needs_samples; /* some guard has no bounds */
} piece_notes;

/* The least that the guard can be in size, at the start (-1) or the end (1) of the piece. */
static double size_at(const hw_enclosure *g, double end) {
    const double *terms = g->terms;
    double size = fabs(terms[0] + terms[2] + terms[4] + end * (terms[1] + terms[3]));
    return size - g->error;
}

static piece_notes inspect_piece(hw_search *s, const hw_enclosure *g, const double *at_end) {
    piece_notes notes = {0};
    for (size_t i = 0; i < s->count; i++) {
        hw_guard *guard = &s->guards[i];
        if (guard->off) continue;
        notes.needs_samples |= g[i].error == HW_NOT_ENCLOSED;
        if (g[i].error == HW_NOT_ENCLOSED) continue;
        double rounding = hw_smaller(16 * g[i].noise, FLT_MAX);
        guard->rounding = (float)hw_larger(rounding, guard->least_rounding);
        /* A guard that only touches zero does so where it turns round. */
        const double *terms = g[i].terms;
        if (fabs(terms[0]) < rounding && !(terms[1] != 0 && is_monotonic(&g[i])))
            notes.turn =
                fabs(terms[1]) < 2 * fabs(terms[2]) ? (1 - terms[1] / terms[2] / 2) / 2 : 0.5;
        if (guard->level > 0) continue;
        /* At a jump, the point and the enclosure may be on different sides. */
        notes.touches_at_start |= hw_smaller(fabs(guard->value), size_at(&g[i], -1)) < rounding;
        notes.touches_at_end |= hw_smaller(fabs(at_end[i]), size_at(&g[i], 1)) < rounding;
    }
    return notes;
}

/* Neither tau nor the clock could tell apart what happens within this. */
static double least_stride(const hw_search *s, const hw_frontier *frontier) {
    double by_tau = hw_larger(4 * DBL_EPSILON * frontier->tau, 0x1p-60 * frontier->first_stride);
    double by_clock = hw_smaller(DBL_EPSILON * s->system->origin, frontier->first_stride / 256);
    /* The states may still move within a tick, so the clock counts only once it has got in the way.
     */
    return hw_larger(hw_larger(by_tau, frontier->blind_pieces ? by_clock / 4 : 0), DBL_MIN);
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

static bool cross(hw_search *s, double from, hw_sample to, bool needs_samples) {
    return needs_samples ? hw_search_by_samples(s, from, to) : hw_search_cross(s, from, to);
}

static bool walk(hw_search *s, double from, hw_sample to, double tick) {
    while (from < to.tau) {
        double next = hw_smaller(hw_larger(from + tick, nextafter(from, INFINITY)), to.tau);
        hw_search_sample(s, next, to.g);
        if (hw_search_cross(s, from, (hw_sample){next, to.g})) return true;
        from = next;
    }
    return false;
}

/* A guard such as (t - 5)^2 <= 0 holds at one double only, so near zero each is tried. */
static bool cross_piece(hw_search *s, const hw_enclosure *g, double from, hw_sample to,
                        bool is_blind) {
    hw_search_sample(s, to.tau, to.g);
    piece_notes notes = inspect_piece(s, g, to.g);
    notes.touches_at_start |= is_blind;
    if (!notes.touches_at_start && !notes.touches_at_end && notes.turn == 0)
        return cross(s, from, to, notes.needs_samples);
    double tick = DBL_EPSILON / 4 * (s->system->origin + to.tau);
    double margin = TICKS_TO_WALK * tick;
    hw_sample head = {notes.touches_at_start ? hw_smaller(from + margin, to.tau) : from, to.g};
    hw_sample body = {notes.touches_at_end ? hw_larger(to.tau - margin, head.tau) : to.tau, to.g};
    if (walk(s, from, head, tick)) return true;
    hw_sample turn = {from + notes.turn * (to.tau - from), to.g};
    if (turn.tau > head.tau && turn.tau < body.tau) {
        hw_search_sample(s, turn.tau, turn.g);
        if (cross(s, head.tau, turn, notes.needs_samples)) return true;
        head = turn;
    }
    hw_search_sample(s, body.tau, body.g);
    return (body.tau > head.tau && cross(s, head.tau, body, notes.needs_samples)) ||
           walk(s, body.tau, to, tick);
}

bool hw_search_by_bounds(hw_search *s, hw_frontier *frontier, double *g) {
    double end = s->step->end;
    for (int tries = 0; tries < TRIES_PER_CALL && frontier->tau < end; tries++) {
        double from = frontier->tau;
        double least = least_stride(s, frontier);
        hw_sample to = {hw_smaller(from + hw_larger(frontier->stride, least), end), g};
        const hw_enclosure *bounds = enclose_guards(s, from, to.tau);
        doubt where = first_doubt(s, bounds);
        bool is_blind = where.start <= 1;
        if (is_blind && frontier->stride > least) {
            shorten_stride(frontier, where, hw_smaller(frontier->stride, end - from));
            continue;
        }
        if (cross_piece(s, bounds, from, to, is_blind)) return true;
        move_frontier(frontier, to.tau, is_blind);
        if (hw_frontier_gave_up(frontier)) break;
    }
    return false;
}
