#include "synthesis/abstraction/outlook.h"

#include "synthesis/abstraction/entries.h"
#include "synthesis/abstraction/swing.h"

#define SETTLED 1e-4      /* of the way that a state has come */
#define LEAST_EFFORT 0.02 /* before a run may be cut short */
#define LOST 1e15         /* times its size at the start */

typedef struct {
    const double *start;
    const double *looks;
    size_t size;
    size_t count;
} course;

static double time_of_look(size_t look) {
    return ldexp(1, HW_FIRST_LOOK + (int)look);
}

static bool has_gone(const course *c, size_t look, double factor) {
    for (size_t i = 0; i < c->size; i++)
        if (fabs(c->looks[look * c->size + i] - c->start[i]) > factor * (1 + fabs(c->start[i])))
            return true;
    return false;
}

/* The first look from which on no state differs much from the last. */
static size_t first_settled_look(const course *c, double strictness) {
    size_t first = 0;
    for (size_t i = 0; i < c->size; i++) {
        double last = c->looks[(c->count - 1) * c->size + i];
        double way = fabs(last - c->start[i]);
        for (size_t k = 0; k < c->count; k++)
            way = fmax(way, fabs(last - c->looks[k * c->size + i]));
        double tolerance = strictness * (SETTLED * way + hw_negligible(fabs(last)));
        for (size_t k = first; k < c->count; k++)
            if (fabs(last - c->looks[k * c->size + i]) > tolerance) first = k + 1;
    }
    return first;
}

/* A slow motion also seems to rest while the steps of a fast one run out, so it must have moved. */
static hw_outlook judge(const course *c, bool is_complete) {
    if (c->count < 3) return (hw_outlook){HW_OUTLOOK_UNKNOWN};
    size_t settled = first_settled_look(c, 1);
    if (settled + 2 < c->count && (is_complete || settled > 0))
        return (hw_outlook){HW_OUTLOOK_SETTLES, settled ? time_of_look(settled) : 0};
    if (!is_complete) return (hw_outlook){HW_OUTLOOK_UNKNOWN};
    size_t far = 0;
    while (far + 1 < c->count && !has_gone(c, far, 1)) far++;
    return (hw_outlook){HW_OUTLOOK_RUNS_AWAY, time_of_look(far)};
}

_Static_assert((int)HW_LOOKS >= (int)HW_SWING_VECTORS, "the room of the looks is used again");

static hw_outlook judge_unfinished(hw_bench *bench, const course *c, double *scratch) {
    hw_outlook outlook = judge(c, false);
    if (outlook.kind != HW_OUTLOOK_UNKNOWN || c->count == 0 || !hw_plant_is_ok(bench->plant))
        return outlook;
    double period = hw_swing_period(bench, c->start, time_of_look(c->count - 1), scratch);
    return period > 0 ? (hw_outlook){HW_OUTLOOK_SWINGS, period} : outlook;
}

/* An explicit solver cannot lengthen its steps at rest, and would use them all. With a share of the
 * steps, that share of the tolerance lets no faster drift pass. */
static bool rests_already(const hw_bench *bench, const course *c) {
    double effort = hw_bench_effort(bench);
    return effort > LEAST_EFFORT && first_settled_look(c, fmin(effort, 1)) + 2 < c->count &&
           first_settled_look(c, 1) > 0;
}

static hw_outlook reach_event(hw_bench *bench) {
    if (!hw_bench_advance(bench, hw_bench_due(bench))) return (hw_outlook){HW_OUTLOOK_UNKNOWN};
    return (hw_outlook){HW_OUTLOOK_EVENT, hw_bench_due(bench)};
}

hw_outlook hw_look_ahead(hw_bench *bench, const hw_moment *moment, double *looks) {
    course c = {moment->x, looks, bench->part->continuous_count, 0};
    while (c.count < HW_LOOKS && !(c.count && has_gone(&c, c.count - 1, LOST))) {
        double time = time_of_look(c.count);
        if (hw_bench_due(bench) == INFINITY && !hw_bench_advance(bench, time))
            return judge_unfinished(bench, &c, looks);
        if (hw_bench_due(bench) < INFINITY) return reach_event(bench);
        if (!hw_bench_peek(bench, time, looks + c.count * c.size)) /* it has overflowed */
            return judge(&c, c.count && has_gone(&c, c.count - 1, 1));
        c.count++;
        if (rests_already(bench, &c)) return judge(&c, false);
    }
    return judge(&c, true);
}
