#include "kernel/holds.h"

#include "support/grow.h"

static void place(hw_holds *holds, size_t at, hw_hold hold) {
    holds->items[at] = hold;
    hold.process->hold = (uint32_t)at + 1;
}

static void settle(hw_holds *holds, size_t at, hw_hold moving) {
    const hw_hold *items = holds->items;
    for (; at > 0 && moving.time < items[(at - 1) / 2].time; at = (at - 1) / 2)
        place(holds, at, items[(at - 1) / 2]);
    for (size_t child = 2 * at + 1; child < holds->count; child = 2 * at + 1) {
        child += child + 1 < holds->count && items[child + 1].time < items[child].time;
        if (moving.time <= items[child].time) break;
        place(holds, at, items[child]);
        at = child;
    }
    place(holds, at, moving);
}

bool hw_holds_set(hw_holds *holds, hw_process *process, double time) {
    if (!process->hold) {
        if (!HW_RESERVE(holds->items, holds->capacity, holds->count + 1)) return false;
        process->hold = (uint32_t)++holds->count;
    }
    settle(holds, process->hold - 1, (hw_hold){time, process});
    return true;
}

void hw_holds_lift(hw_holds *holds, hw_process *process) {
    if (!process->hold) return;
    size_t at = process->hold - 1;
    process->hold = 0;
    if (at != --holds->count) settle(holds, at, holds->items[holds->count]);
}
