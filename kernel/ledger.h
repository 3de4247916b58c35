/* The bytes that a rank's events tie up until GVT passes them, here and on the ranks they send to.
 *
 * An entry sums up a run of events, and lasts until GVT has passed the latest of them. Undoing an
 * event takes nothing off, since its messages and their anti-messages may still be about.
 */
#ifndef HW_KERNEL_LEDGER_H
#define HW_KERNEL_LEDGER_H

#include "gvt/stamp.h"

#include <stddef.h>

enum { HW_LEDGER_ENTRIES = 128 };

typedef struct {
    hw_stamp latest;
    size_t bytes;
    size_t sent; /* to other ranks */
} hw_ledger_entry;

/* Starts as zeros. */
typedef struct {
    hw_ledger_entry open;
    size_t bytes; /* these two of the closed entries */
    size_t sent;
    size_t count;
    hw_ledger_entry closed[HW_LEDGER_ENTRIES]; /* sorted by stamp */
} hw_ledger;

void hw_ledger_close_entry(hw_ledger *ledger);
void hw_ledger_advance(hw_ledger *ledger, hw_stamp gvt);
/* Of all its events, or (0, 0). */
hw_stamp hw_ledger_latest(const hw_ledger *ledger);

static inline size_t hw_ledger_bytes(const hw_ledger *ledger) {
    return ledger->bytes + ledger->open.bytes;
}

static inline size_t hw_ledger_sent(const hw_ledger *ledger) {
    return ledger->sent + ledger->open.sent;
}

#endif
