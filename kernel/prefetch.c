/* In a large model, an event's process has long left the cache. It is reached by a chain of
 * pointers, so it is fetched one link further as its event nears the front of the queue. */
#include "kernel/internal.h"

enum { LAG = 3, MOST_LINES = 10 };

/* Where the process is listed whose event has `ahead` others before it, or else the last one. */
static hw_process *const *listing(const hw_kernel *kernel, size_t ahead) {
    const hw_entries *present = &kernel->queue.present;
    hw_id id =
        hw_entry_target(&present->items[ahead < present->count ? present->count - 1 - ahead : 0]);
    return &kernel->settings.processes[id < kernel->settings.id_count ? id : 0];
}

static void fetch_process(const hw_process *process) {
    if (process) hw_prefetch_process(process);
}

/* A snapshot reads all of both. */
static void fetch_state_and_heap(const hw_process *process) {
    if (!process || !process->heap) return;
    size_t lines = (process->behaviour->state_offset + process->behaviour->state_size) / 64 + 1;
    hw_prefetch_lines(process, lines < MOST_LINES ? lines : MOST_LINES);
    hw_prefetch_lines(process->heap, MOST_LINES);
}

/* The nearer process has been the further one before. */
static void fetch_attachments(const hw_process *further, const hw_process *nearer) {
    if (further && further->attachment) hw_prefetch_attachment(further->attachment);
    if (nearer && nearer->attachment) nearer->behaviour->prefetch(nearer->attachment);
}

void hw_kernel_prefetch_after(const hw_kernel *kernel, size_t position) {
    enum { FURTHER = 16, NEARER = 8 };
    if (kernel->settings.own_count - position <= FURTHER) return;
    hw_process *const *processes = kernel->settings.own + position;
    fetch_attachments(processes[FURTHER], processes[NEARER]);
}

/* The first events of a bucket were never further back. */
static void catch_up(hw_kernel *kernel) {
    kernel->fetched_bucket = kernel->queue.bucket;
    for (size_t ahead = 0; ahead < (size_t)4 * LAG; ahead++)
        __builtin_prefetch(listing(kernel, ahead));
    for (size_t ahead = 0; ahead < (size_t)3 * LAG; ahead++) fetch_process(*listing(kernel, ahead));
}

void hw_kernel_prefetch(hw_kernel *kernel) {
    if (kernel->fetched_bucket != kernel->queue.bucket) catch_up(kernel);
    __builtin_prefetch(listing(kernel, (size_t)4 * LAG));
    fetch_process(*listing(kernel, (size_t)3 * LAG));
    const hw_entries *present = &kernel->queue.present;
    if (present->items[present->count - 1].time == kernel->now.time) {
        /* These have probably jumped the queue. */
        fetch_state_and_heap(*listing(kernel, 0));
        fetch_state_and_heap(*listing(kernel, 1));
    } else {
        fetch_state_and_heap(*listing(kernel, 2));
    }
    if (kernel->searchers)
        fetch_attachments(*listing(kernel, (size_t)2 * LAG), *listing(kernel, LAG));
}
