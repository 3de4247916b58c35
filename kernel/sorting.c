/* Sorting entries. A comparison is a branch that nothing can predict, so entries are first spread
 * over bins by arithmetic, which leaves few of them out of order. */
#include "kernel/entries.h"

#include <stdlib.h>
#include <string.h>

enum {
    FEW = 5,
    MOST_TO_SPREAD = 512, /* the bins are on the stack */
    BINS_PER_ENTRY = 2,
    CROWD = 16, /* a power of two */
    MAX_SPREADINGS = 3,
    MAX_DEPTH = 48
};

typedef struct {
    unsigned spreadings;
    unsigned depth;
} effort;

static void sort(hw_entry *items, size_t count, effort spent);

/* The two arrays may be the same. */
static void sort_by_insertion(hw_entry *sorted, const hw_entry *items, size_t count) {
    for (size_t i = 0; i < count; i++) hw_entry_insert(sorted, i, items[i]);
}

static bool bin_by_time(const hw_entry *items, size_t count, uint16_t *bin_of) {
    double least = items[0].time, most = least;
    for (size_t i = 1; i < count; i++) {
        least = items[i].time < least ? items[i].time : least;
        most = items[i].time > most ? items[i].time : most;
    }
    if (least == most) return false;
    double scale = (double)(BINS_PER_ENTRY * count - 1) / (most - least);
    bool is_usable = scale > 0 && isfinite(scale);
    for (size_t i = 0; i < count; i++)
        bin_of[i] = is_usable ? (uint16_t)((most - items[i].time) * scale) : 0;
    return true;
}

static bool bin_by_tick_and_target(const hw_entry *items, size_t count, uint16_t *bin_of) {
    uint64_t least = items[0].tick_and_target, most = least;
    for (size_t i = 1; i < count; i++) {
        least = items[i].tick_and_target < least ? items[i].tick_and_target : least;
        most = items[i].tick_and_target > most ? items[i].tick_and_target : most;
    }
    unsigned shift = 0;
    while ((most - least) >> shift >= BINS_PER_ENTRY * count) shift++;
    for (size_t i = 0; i < count; i++)
        bin_of[i] = (uint16_t)((most - items[i].tick_and_target) >> shift);
    return least != most;
}

static void sort_crowded_bins(hw_entry *spread, const uint16_t *ends, size_t bins, effort spent) {
    for (size_t bin = 0, start = 0; bin < bins; start = ends[bin++])
        if (ends[bin] - start >= CROWD) sort(spread + start, ends[bin] - start, spent);
}

/* Returns false, with nothing done, if all are of one bag. */
static bool sort_by_spreading(hw_entry *items, size_t count, effort spent) {
    uint16_t bin_of[MOST_TO_SPREAD], places[BINS_PER_ENTRY * MOST_TO_SPREAD];
    hw_entry spread[MOST_TO_SPREAD];
    if (!bin_by_time(items, count, bin_of) && !bin_by_tick_and_target(items, count, bin_of))
        return false;
    size_t bins = BINS_PER_ENTRY * count;
    memset(places, 0, bins * sizeof *places);
    unsigned sizes_seen = 0;
    for (size_t i = 0; i < count; i++) sizes_seen |= ++places[bin_of[i]];
    for (size_t bin = 0, start = 0; bin < bins; bin++) {
        size_t size = places[bin];
        places[bin] = (uint16_t)start;
        start += size;
    }
    for (size_t i = 0; i < count; i++) spread[places[bin_of[i]]++] = items[i];
    if (sizes_seen >= CROWD) sort_crowded_bins(spread, places, bins, spent);
    sort_by_insertion(items, spread, count);
    return true;
}

/* Hoare's scheme. Returns the length of the later part, which is neither none nor all. */
static size_t partition(hw_entry *items, size_t count) {
    hw_entry pivot = items[(count - 1) / 2];
    for (size_t low = 0, high = count - 1;; low++, high--) {
        while (hw_entry_before(&pivot, &items[low])) low++;
        while (hw_entry_before(&items[high], &pivot)) high--;
        if (low >= high) return high + 1;
        hw_entry swapped = items[low];
        items[low] = items[high];
        items[high] = swapped;
    }
}

static int latest_first(const void *first, const void *second) {
    return hw_entry_before(first, second) ? 1 : -(int)hw_entry_before(second, first);
}

static void sort(hw_entry *items, size_t count, effort spent) {
    if (count <= FEW) {
        sort_by_insertion(items, items, count);
        return;
    }
    if (count <= MOST_TO_SPREAD && spent.spreadings < MAX_SPREADINGS) {
        spent.spreadings++;
        if (sort_by_spreading(items, count, spent)) return;
    }
    if (spent.depth++ == MAX_DEPTH) { /* the pivots have been bad */
        qsort(items, count, sizeof *items, latest_first);
        return;
    }
    size_t later = partition(items, count);
    sort(items, later, spent);
    sort(items + later, count - later, spent);
}

void hw_entries_sort(hw_entries *entries) {
    sort(entries->items, entries->count, (effort){0});
}
