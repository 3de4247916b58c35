/* In a large model, an event's process has long left the cache. It is reached by a chain of
 * pointers, so it is fetched one link further with every few events that are sighted after it. */
#include "kernel/internal.h"

enum { CACHE_LINE = 64, PROCESS_LINES = 3, ATTACHMENT_LINES = 9, LAG = 4 };

static void fetch_lines(const void *start, size_t lines) {
    for (size_t i = 0; i < lines; i++) __builtin_prefetch((const char *)start + i * CACHE_LINE);
}

static hw_process *const *entry_sighted(const hw_kernel *kernel, size_t links) {
    hw_id id = kernel->queue.sighted[(kernel->fetched - links * LAG) % HW_QUEUE_SIGHTINGS];
    return &kernel->settings.processes[id < kernel->settings.id_count ? id : 0];
}

static void fetch_attachments(const hw_kernel *kernel) {
    const hw_process *process = *entry_sighted(kernel, 2);
    if (process && process->attachment) fetch_lines(process->attachment, ATTACHMENT_LINES);
    process = *entry_sighted(kernel, 3);
    if (process && process->attachment) process->behaviour->prefetch(process->attachment);
}

void hw_kernel_prefetch(hw_kernel *kernel) {
    for (; kernel->fetched != kernel->queue.sightings; kernel->fetched++) {
        __builtin_prefetch(entry_sighted(kernel, 0));
        const hw_process *process = *entry_sighted(kernel, 1);
        if (process) fetch_lines(process, PROCESS_LINES);
        if (kernel->searchers) fetch_attachments(kernel);
    }
}
