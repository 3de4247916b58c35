/* In a large model, an event's process has long left the cache. It is reached by a chain of
 * pointers, so it is fetched one link further with every few events that are sighted after it. */
#include "kernel/internal.h"

enum { PROCESS_LINES = 3, LAG = 4 };

static hw_process *const *entry_sighted(const hw_kernel *kernel, size_t links) {
    hw_id id = kernel->queue.sighted[(kernel->fetched - links * LAG) % HW_QUEUE_SIGHTINGS];
    return &kernel->settings.processes[id < kernel->settings.id_count ? id : 0];
}

/* The nearer process has been the further one before. */
static void fetch_attachments(const hw_process *further, const hw_process *nearer) {
    if (further && further->attachment) hw_prefetch_attachment(further->attachment);
    if (nearer && nearer->attachment) nearer->behaviour->prefetch(nearer->attachment);
}

void hw_kernel_prefetch_after(const hw_kernel *kernel, size_t position) {
    if (kernel->settings.own_count - position <= (size_t)4 * LAG) return;
    hw_process *const *processes = kernel->settings.own + position;
    fetch_attachments(processes[(size_t)4 * LAG], processes[(size_t)2 * LAG]);
}

void hw_kernel_prefetch(hw_kernel *kernel) {
    for (; kernel->fetched != kernel->queue.sightings; kernel->fetched++) {
        __builtin_prefetch(entry_sighted(kernel, 0));
        const hw_process *process = *entry_sighted(kernel, 1);
        if (process) hw_prefetch_lines(process, PROCESS_LINES);
        if (kernel->searchers)
            fetch_attachments(*entry_sighted(kernel, 2), *entry_sighted(kernel, 3));
    }
}
