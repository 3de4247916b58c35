#include "kernel/ledger.h"

#include <string.h>

static void add_to(hw_ledger_entry *entry, hw_ledger_entry part) {
    entry->latest = hw_stamp_max(entry->latest, part.latest);
    entry->bytes += part.bytes;
    entry->sent += part.sent;
}

static void join_in_pairs(hw_ledger *ledger) {
    ledger->count /= 2;
    for (size_t i = 0; i < ledger->count; i++) {
        ledger->closed[i] = ledger->closed[2 * i];
        add_to(&ledger->closed[i], ledger->closed[2 * i + 1]);
    }
}

void hw_ledger_close_entry(hw_ledger *ledger) {
    if (ledger->count == HW_LEDGER_ENTRIES) join_in_pairs(ledger);
    size_t at = ledger->count++;
    for (; at > 0 && hw_stamp_before(ledger->open.latest, ledger->closed[at - 1].latest); at--)
        ledger->closed[at] = ledger->closed[at - 1];
    ledger->closed[at] = ledger->open;
    ledger->bytes += ledger->open.bytes;
    ledger->sent += ledger->open.sent;
    ledger->open = (hw_ledger_entry){0};
}

void hw_ledger_advance(hw_ledger *ledger, hw_stamp gvt) {
    if (hw_stamp_before(ledger->open.latest, gvt)) ledger->open = (hw_ledger_entry){0};
    size_t passed = 0;
    for (; passed < ledger->count && hw_stamp_before(ledger->closed[passed].latest, gvt);
         passed++) {
        ledger->bytes -= ledger->closed[passed].bytes;
        ledger->sent -= ledger->closed[passed].sent;
    }
    if (passed == 0) return;
    ledger->count -= passed;
    memmove(ledger->closed, ledger->closed + passed, ledger->count * sizeof *ledger->closed);
}

hw_stamp hw_ledger_latest(const hw_ledger *ledger) {
    if (ledger->count == 0) return ledger->open.latest;
    return hw_stamp_max(ledger->open.latest, ledger->closed[ledger->count - 1].latest);
}
