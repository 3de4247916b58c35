#include "kernel/internal.h"

hw_gate_verdict hw_gate_judge(hw_kernel *kernel, hw_entry first) {
    hw_process *process = kernel->settings.processes[hw_entry_target(&first)];
    if (!process->behaviour->is_irrevocable) return HW_GATE_OPEN;
    if (!hw_stamp_before(kernel->gate.certain, hw_entry_stamp(&first))) {
        process->unsaved = 0; /* a run that fails goes back to GVT, and must not replay */
        return HW_GATE_OPEN;
    }
    if (!kernel->optimistic) return HW_GATE_SHUT;
    hw_queue_pop(&kernel->queue);
    if (!hw_entries_heap_push(&kernel->gate.waiting, &first)) hw_kernel_fail(kernel, HW_NO_MEMORY);
    return HW_GATE_SET_ASIDE;
}

void hw_gate_release(hw_kernel *kernel, hw_stamp last) {
    hw_entries *waiting = &kernel->gate.waiting;
    while (waiting->count > 0 && !hw_stamp_before(last, hw_entry_stamp(waiting->items)))
        hw_queue_push(&kernel->queue, hw_entries_heap_pop(waiting).event);
}
