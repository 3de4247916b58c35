/* What a rank must remember to undo its events.
 *
 * Records are appended in the order of execution, to epochs. A process's first record in an epoch
 * has a snapshot, so no epoch needs another, and fossil collection frees each whole and unread.
 * An epoch is one page of records, unless snapshots are to be rarer than that would allow.
 */
#ifndef HW_KERNEL_HISTORY_H
#define HW_KERNEL_HISTORY_H

#include "kernel/process.h"

enum {
    HW_RECORD_SNAPSHOT = 1,
    HW_RECORD_TRANSITION = 2,
    HW_RECORD_EFFECTS = 4,
    HW_RECORD_HALTS = 8,
    HW_RECORD_ATTACHED = 16, /* the event replaced the attachment */
    HW_RECORD_UNDONE = 32,
};

/* Enough of a sent message to cancel it. */
typedef struct {
    double time;
    uint32_t tick;
    hw_id target;
    hw_id sender;
    uint32_t order;
} hw_receipt;

/* In memory it is followed by its inputs, then by the state and the heap from before the event. */
typedef struct hw_record {
    struct hw_record *previous; /* of the same process; gone, perhaps, so its stamp is here */
    double previous_time;
    uint32_t previous_tick;
    uint32_t flags;
    uint32_t input_count;
    uint32_t heap_size;
    uint32_t sent_count;
    uint32_t content_words;
    hw_receipt *sent; /* under lazy cancellation, followed by their contents */
    void *old_attachment;
} hw_record;

static inline hw_event *hw_record_inputs(hw_record *record) {
    return (hw_event *)(record + 1);
}

static inline char *hw_record_snapshot(hw_record *record) {
    return (char *)(hw_record_inputs(record) + record->input_count);
}

static inline hw_stamp hw_record_previous_stamp(const hw_record *record) {
    return (hw_stamp){record->previous_time, record->previous_tick};
}

enum { HW_EPOCH_RECORDS = 256 };

typedef struct hw_epoch {
    struct hw_epoch *next;
    struct hw_epoch *earlier_page;
    size_t earlier_pages;
    size_t earlier_bytes;
    struct hw_chunk *chunks;
    size_t bytes;
    double earliest; /* these two include the earlier pages */
    hw_stamp latest;
    bool owns_memory; /* blobs or attachments */
    size_t count;
    struct {
        hw_record *record;
        hw_stamp stamp;
    } entries[HW_EPOCH_RECORDS];
} hw_epoch;

/* Starts as zeros, but for the last four fields, and must then be fitted. */
typedef struct {
    hw_epoch *open; /* the newest, or NULL */
    char *next;
    size_t room;
    uint32_t number; /* of the open epoch */
    hw_epoch *epochs;
    hw_epoch *spare_epochs;
    struct hw_chunk *spare_chunks;
    size_t bytes;
    size_t bytes_after_review;
    size_t page_bytes; /* a page or an epoch with more is complete */
    size_t epoch_bytes;
    size_t extra_pages; /* that an epoch should have */
    void (*dispose)(void *host, void *attachment);
    void *host;
    hw_pool *pool;
} hw_history;

/* Keeps the epochs small beside the bytes that the whole may take. */
void hw_history_fit(hw_history *history, size_t budget);
bool hw_history_open_epoch(hw_history *history);
bool hw_history_add_chunk(hw_history *history, size_t size);
/* Frees the epochs that lie wholly before GVT. Returns the earliest time of those that stay. */
double hw_history_collect(hw_history *history, hw_stamp gvt);
/* Frees also those that have nothing but undone records from GVT on. */
void hw_history_review(hw_history *history, hw_stamp gvt);
/* Frees the spare pages and chunks. */
void hw_history_release(hw_history *history);
void hw_history_free(hw_history *history);

/* Memory that lasts as long as the open epoch. `size` is a multiple of 8, and not 0. */
static inline void *hw_history_alloc(hw_history *history, size_t size) {
    if (size > history->room && !hw_history_add_chunk(history, size)) return NULL;
    void *memory = history->next;
    history->next += size;
    history->room -= size;
    return memory;
}

/* Makes sure that the open epoch can take one more record. */
static inline bool hw_history_prepare(hw_history *history) {
    return (history->open && history->open->count < HW_EPOCH_RECORDS &&
            history->open->bytes < history->page_bytes) ||
           hw_history_open_epoch(history);
}

/* Counts memory that the open epoch will free, such as a blob. */
static inline void hw_history_adopt(hw_history *history, size_t bytes) {
    history->open->owns_memory = true;
    history->open->bytes += bytes;
    history->bytes += bytes;
}

static inline void hw_history_enter(hw_history *history, hw_record *record, hw_stamp stamp) {
    hw_epoch *epoch = history->open;
    epoch->entries[epoch->count].record = record;
    epoch->entries[epoch->count++].stamp = stamp;
    if (stamp.time < epoch->earliest) epoch->earliest = stamp.time;
    epoch->latest = hw_stamp_max(epoch->latest, stamp);
}

#endif
