#include "kernel/throttle.h"

#include <string.h>

enum { MIN_MARKS = 1, FIRST_MARKS = 32, MIN_EVENTS_TO_ADAPT = 128, PROCESSES_PER_EVENT = 24 };

/* Shares of the executed events that were undone. */
#define MOSTLY_UNDONE 0.6
#define TOO_MUCH_UNDONE 0.25
#define LITTLE_UNDONE 0.08

/* No mark is before GVT, so an event at GVT can always run. */
static void update_bound(hw_throttle *throttle) {
    throttle->bound = throttle->mark_count < throttle->allowed_marks
                          ? HW_STAMP_NEVER
                          : hw_stamp_next_tick(throttle->marks[throttle->allowed_marks - 1]);
    throttle->bound = hw_stamp_min(throttle->bound, throttle->ceiling);
}

void hw_throttle_init(hw_throttle *throttle, size_t processes) {
    size_t grain = processes / PROCESSES_PER_EVENT / HW_THROTTLE_MAX_MARKS;
    *throttle = (hw_throttle){.grain = grain > HW_THROTTLE_GRAIN ? grain : HW_THROTTLE_GRAIN,
                              .bound = HW_STAMP_NEVER,
                              .ceiling = HW_STAMP_NEVER,
                              .allowed_marks = FIRST_MARKS};
}

void hw_throttle_mark(hw_throttle *throttle, hw_stamp stamp) {
    throttle->unmarked -= throttle->grain;
    if (throttle->mark_count == HW_THROTTLE_MAX_MARKS) throttle->mark_count--;
    size_t at = throttle->mark_count++;
    for (; at > 0 && hw_stamp_before(stamp, throttle->marks[at - 1]); at--)
        throttle->marks[at] = throttle->marks[at - 1];
    throttle->marks[at] = stamp;
    update_bound(throttle);
}

void hw_throttle_advance(hw_throttle *throttle, hw_stamp gvt) {
    size_t passed = 0;
    while (passed < throttle->mark_count && hw_stamp_before(throttle->marks[passed], gvt)) passed++;
    throttle->mark_count -= passed;
    memmove(throttle->marks, throttle->marks + passed, throttle->mark_count * sizeof(hw_stamp));
    update_bound(throttle);
}

void hw_throttle_cap(hw_throttle *throttle, hw_stamp ceiling) {
    throttle->ceiling = ceiling;
    update_bound(throttle);
}

void hw_throttle_adapt(hw_throttle *throttle, uint64_t events, uint64_t undone) {
    if (events - throttle->events < MIN_EVENTS_TO_ADAPT + hw_throttle_lead(throttle)) return;
    double share = (double)(undone - throttle->undone) / (double)(events - throttle->events);
    size_t marks = throttle->allowed_marks;
    if (share > TOO_MUCH_UNDONE) marks = share > MOSTLY_UNDONE ? marks / 2 : marks * 7 / 8;
    if (share < LITTLE_UNDONE && throttle->was_felt) marks += marks / 8 + 1;
    if (marks >= MIN_MARKS && marks <= HW_THROTTLE_MAX_MARKS) throttle->allowed_marks = marks;
    throttle->events = events;
    throttle->undone = undone;
    throttle->was_felt = false;
    update_bound(throttle);
}
