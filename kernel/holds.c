#include "kernel/holds.h"

#include "support/grow.h"

static void place(hw_holds *holds, size_t at, hw_hold hold) {
    holds->items[at] = hold;
    hold.process->hold = (uint32_t)at + 1;
}

static void settle(hw_holds *holds, size_t at, hw_hold moving) {
    const hw_hold *items = holds->items;
    for (; at > 0 && moving.key < items[(at - 1) / 2].key; at = (at - 1) / 2)
        place(holds, at, items[(at - 1) / 2]);
    for (size_t child = 2 * at + 1; child < holds->count; child = 2 * at + 1) {
        child += child + 1 < holds->count && items[child + 1].key < items[child].key;
        if (moving.key <= items[child].key) break;
        place(holds, at, items[child]);
        at = child;
    }
    place(holds, at, moving);
}

bool hw_holds_set(hw_holds *holds, hw_process *process, double time) {
    if (!process->hold) {
        if (!HW_RESERVE(holds->items, holds->capacity, holds->count + 1)) return false;
        process->hold = (uint32_t)++holds->count;
    } else if (time >= holds->items[process->hold - 1].key) {
        holds->items[process->hold - 1].time = time;
        return true;
    }
    settle(holds, process->hold - 1, (hw_hold){time, time, process});
    return true;
}

hw_stamp hw_holds_earliest(hw_holds *holds) {
    while (holds->count > 0) {
        hw_hold first = holds->items[0];
        if (first.time == INFINITY) {
            first.process->hold = 0;
            if (--holds->count > 0) settle(holds, 0, holds->items[holds->count]);
        } else if (first.key < first.time) {
            settle(holds, 0, (hw_hold){first.time, first.time, first.process});
        } else {
            return (hw_stamp){first.time, HW_TICK_PROBE};
        }
    }
    return HW_STAMP_NEVER;
}
