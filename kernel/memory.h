/* Keeping a rank within its memory.
 *
 * Work beyond GVT has a budget, which is a share of what the process leaves of its limit. Messages
 * to other ranks have an allowance, so small that all ranks together fit the budget of any one.
 * A rank that has spent either is full: it runs only the events at GVT, which are never held up.
 */
#ifndef HW_KERNEL_MEMORY_H
#define HW_KERNEL_MEMORY_H

#include "gvt/gvt.h"
#include "kernel/ledger.h"

#include <stdbool.h>

struct hw_kernel;

typedef struct {
    size_t entry_bytes; /* at which the ledger's open entry is closed */
    size_t entry_sent;
    size_t budget;
    size_t allowance;
    bool is_full;
    double measure_at; /* wall time */
    unsigned measures;
    size_t released_down_to; /* resident bytes after the last release, or fewer */
    size_t swept_down_to;    /* bytes of pending events after the last sweep, or fewer */
    uint64_t packets;        /* those that the ledger has heard of */
    size_t crawled_rounds;   /* in which the rank was full and held GVT back */
    /* Set if the process has outgrown its limit, which fails the kernel. */
    bool is_exceeded;
    size_t pending_bytes; /* of its messages at that moment */
    hw_ledger ledger;
} hw_memory;

/* `packets` counts all that the rank has sent. */
static inline void hw_memory_book_packets(hw_memory *memory, uint64_t packets) {
    enum { BYTES_PER_PACKET = 8 << 10 }; /* what the transport and MPI keep, however empty it is */
    memory->ledger.open.bytes += (packets - memory->packets) * BYTES_PER_PACKET;
    memory->packets = packets;
}

void hw_memory_open(struct hw_kernel *kernel);
/* Between two batches. Brings the budget and `is_full` up to date. */
void hw_memory_tend(struct hw_kernel *kernel, double wall);
/* Caps the throttle if that makes the rank full. */
void hw_memory_close_entry(struct hw_kernel *kernel);
/* After a round of GVT, before the rank joins the next. May undo all that it has run beyond GVT. */
void hw_memory_conclude(struct hw_kernel *kernel, const hw_gvt_report *agreed, bool has_advanced);

/* A full rank has a little more for the searches that GVT waits for. */
bool hw_memory_allows_searches(const struct hw_kernel *kernel);
/* Whether cancelled messages may take more of the queue than the budget can spare. */
bool hw_memory_wants_sweep(struct hw_kernel *kernel);
void hw_memory_note_sweep(struct hw_kernel *kernel);
bool hw_memory_wants_delivery(const struct hw_kernel *kernel);

#endif
