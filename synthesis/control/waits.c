#include "synthesis/control/waits.h"

#include "synthesis/control/rows.h"

#include <stdlib.h>

/* Each mark gives two waits. Half of them are kept for differences. */
enum { MAX_MARKS = HW_MAX_DELAYS / 2, MAX_PLAIN_MARKS = MAX_MARKS / 2 };

typedef struct {
    int64_t ticks[MAX_MARKS + 1]; /* the first is 0 */
    size_t count;
} marks;

static int compare_ticks(const void *a, const void *b) {
    int64_t left = *(const int64_t *)a, right = *(const int64_t *)b;
    return (left > right) - (left < right);
}

static bool add_end(hw_rows *ends, int64_t ticks) {
    return ticks >= HW_FOREVER || hw_rows_add(ends, &ticks, 1) != HW_NONE;
}

static bool add_span(hw_rows *ends, hw_tick_span span) {
    return add_end(ends, span.earliest) && add_end(ends, span.latest);
}

/* 0, each end of a window and each delay, thinned if they are too many. */
static bool find_plain_marks(const hw_timing *timing, const hw_net *net, marks *plain) {
    hw_rows ends = {0};
    bool ok = add_end(&ends, 0);
    for (size_t i = 0; i < net->link_count; i++) ok = ok && add_span(&ends, timing->links[i]);
    for (size_t p = 0; p < net->part_count; p++)
        for (size_t s = 0; s < net->parts[p].state_count; s++)
            for (size_t t = 0; t < net->parts[p].states[s].transition_count; t++)
                ok = ok && add_span(&ends, timing->parts[p][s].spans[t]);
    if (ok) {
        qsort(ends.words, ends.count, sizeof *ends.words, compare_ticks);
        size_t gaps = ends.count - 1, taken = gaps < MAX_PLAIN_MARKS ? gaps : MAX_PLAIN_MARKS;
        for (size_t i = 1; i <= taken; i++) plain->ticks[i] = ends.words[i * gaps / taken];
        plain->count = taken + 1;
    }
    hw_rows_free(&ends);
    return ok;
}

/* Adds each of `from`, moved by `shift`. Returns false if they would be more than `most`. */
static bool add_shifted(marks *all, const marks *from, int64_t shift, size_t most) {
    for (size_t i = 0; i < from->count; i++) {
        int64_t ticks = from->ticks[i] + shift;
        size_t known = 0;
        while (known < all->count && all->ticks[known] != ticks) known++;
        if (ticks < 0 || known < all->count) continue;
        if (all->count > most) return false;
        all->ticks[all->count++] = ticks;
    }
    return true;
}

/* All sums of two plain marks, or with a `sign` of -1 all differences; or none, if too many. */
static void add_pairs(marks *all, const marks *plain, int sign, size_t most) {
    marks more = *all;
    for (size_t i = 0; i < plain->count; i++)
        if (!add_shifted(&more, plain, sign * plain->ticks[i], most)) return;
    *all = more;
}

static void subtract_delays(marks *all, const marks *from, const hw_timing *timing,
                            const hw_net *net) {
    for (size_t i = 0; i < net->link_count; i++)
        add_shifted(all, from, -timing->links[i].latest, MAX_MARKS);
}

/* The widest first, and of those the earliest. */
static int compare_gaps(const void *a, const void *b) {
    const hw_tick_span *left = a, *right = b;
    int64_t widths[] = {left->latest - left->earliest, right->latest - right->earliest};
    int order = compare_ticks(&widths[1], &widths[0]);
    return order ? order : compare_ticks(&left->earliest, &right->earliest);
}

/* The middles of wide gaps between marks come first, as they leave most margin on both sides. So a
 * minute wait, which would keep a controller busy, is the last resort. */
bool hw_choose_waits(hw_timing *timing, const hw_net *net) {
    marks plain = {{0}};
    if (!find_plain_marks(timing, net, &plain)) return false;
    marks all = plain;
    add_pairs(&all, &plain, 1, MAX_PLAIN_MARKS);
    marks sums = all;
    subtract_delays(&all, &plain, timing, net);
    subtract_delays(&all, &sums, timing, net);
    add_pairs(&all, &plain, -1, MAX_MARKS);
    qsort(all.ticks, all.count, sizeof *all.ticks, compare_ticks);
    hw_tick_span gaps[MAX_MARKS];
    size_t count = all.count - 1;
    for (size_t i = 0; i < count; i++) gaps[i] = (hw_tick_span){all.ticks[i], all.ticks[i + 1]};
    qsort(gaps, count, sizeof *gaps, compare_gaps);
    for (size_t i = 0; i < count; i++) {
        timing->delays[i] = (gaps[i].earliest + gaps[i].latest) / 2;
        timing->delays[count + i] = gaps[i].latest;
    }
    timing->delay_count = 2 * count;
    return true;
}
