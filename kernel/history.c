#include "kernel/history.h"

#include <stdlib.h>

enum { CHUNK_BYTES = 16 * 1024, MAX_PAGE_BYTES = 4 << 20, MAX_EPOCH_BYTES = 16 << 20 };

typedef struct hw_chunk {
    struct hw_chunk *next;
    size_t size;
    double data[];
} hw_chunk;

static size_t clamped(size_t bytes, size_t most) {
    enum { LEAST = 2 * CHUNK_BYTES };
    return bytes < LEAST ? LEAST : bytes > most ? most : bytes;
}

void hw_history_fit(hw_history *history, size_t budget) {
    history->page_bytes = clamped(budget / 8, MAX_PAGE_BYTES);
    history->epoch_bytes = clamped(budget / 4, MAX_EPOCH_BYTES);
}

static bool wants_more_pages(const hw_history *history, const hw_epoch *epoch) {
    return epoch && epoch == history->open && epoch->earlier_pages < history->extra_pages &&
           epoch->earlier_bytes + epoch->bytes < history->epoch_bytes;
}

/* The newest page stands for its epoch in the list. */
static void continue_epoch(hw_epoch *page, hw_epoch *full) {
    page->next = full->next;
    page->earlier_page = full;
    page->earlier_pages = full->earlier_pages + 1;
    page->earlier_bytes = full->earlier_bytes + full->bytes;
    page->earliest = full->earliest;
    page->latest = full->latest;
}

bool hw_history_open_epoch(hw_history *history) {
    hw_epoch *epoch = history->spare_epochs;
    if (epoch) {
        history->spare_epochs = epoch->next;
    } else if (epoch = malloc(sizeof *epoch), !epoch) {
        return false;
    }
    epoch->next = history->epochs;
    epoch->earlier_page = NULL;
    epoch->earlier_pages = epoch->earlier_bytes = 0;
    epoch->chunks = NULL;
    epoch->bytes = sizeof *epoch;
    epoch->earliest = INFINITY;
    epoch->latest = HW_STAMP_DAWN;
    epoch->owns_memory = false;
    epoch->count = 0;
    if (wants_more_pages(history, history->open)) {
        continue_epoch(epoch, history->open);
    } else {
        history->number++;
    }
    history->epochs = history->open = epoch;
    history->bytes += epoch->bytes;
    history->room = 0;
    return true;
}

static hw_chunk *take_chunk(hw_history *history, size_t size) {
    hw_chunk *chunk = history->spare_chunks;
    if (chunk && size == CHUNK_BYTES) {
        history->spare_chunks = chunk->next;
        return chunk;
    }
    chunk = malloc(sizeof *chunk + size);
    if (chunk) chunk->size = size;
    return chunk;
}

bool hw_history_add_chunk(hw_history *history, size_t size) {
    hw_chunk *chunk = take_chunk(history, size < CHUNK_BYTES ? CHUNK_BYTES : size);
    if (!chunk) return false;
    chunk->next = history->open->chunks;
    history->open->chunks = chunk;
    history->open->bytes += chunk->size;
    history->bytes += chunk->size;
    history->next = (char *)chunk->data;
    history->room = chunk->size;
    return true;
}

/* An undone record has given back what it owned. */
static void free_possessions(hw_history *history, hw_record *record) {
    if (record->flags & HW_RECORD_UNDONE) return;
    if (record->flags & HW_RECORD_ATTACHED) history->dispose(history->host, record->old_attachment);
    const hw_event *inputs = hw_record_inputs(record);
    for (size_t i = 0; i < record->input_count; i++)
        if (inputs[i].flags & HW_EVENT_BLOB) hw_blob_free(history->pool, inputs[i].data.blob);
}

/* Asking for all at once lets the waits overlap. */
static void prefetch_possessions(const hw_epoch *epoch) {
    for (size_t i = 0; i < epoch->count; i++) {
        hw_record *record = epoch->entries[i].record;
        if (record->flags & HW_RECORD_ATTACHED) hw_prefetch_attachment(record->old_attachment);
        const hw_event *first = hw_record_inputs(record);
        if (record->input_count && first->flags & HW_EVENT_BLOB)
            hw_prefetch_lines(first->data.blob, 1);
    }
}

static void recycle_page(hw_history *history, hw_epoch *epoch) {
    if (epoch->owns_memory) prefetch_possessions(epoch);
    for (size_t i = 0; epoch->owns_memory && i < epoch->count; i++)
        free_possessions(history, epoch->entries[i].record);
    for (hw_chunk *chunk = epoch->chunks, *next; chunk; chunk = next) {
        next = chunk->next;
        if (chunk->size == CHUNK_BYTES) {
            chunk->next = history->spare_chunks;
            history->spare_chunks = chunk;
        } else {
            free(chunk);
        }
    }
    if (epoch == history->open) history->open = NULL;
    history->bytes -= epoch->bytes;
    epoch->next = history->spare_epochs;
    history->spare_epochs = epoch;
}

static void recycle(hw_history *history, hw_epoch *epoch) {
    for (hw_epoch *earlier; epoch; epoch = earlier) {
        earlier = epoch->earlier_page;
        recycle_page(history, epoch);
    }
}

/* A record that was undone in the far future must not keep its epoch until then. */
static void review(hw_epoch *epoch) {
    epoch->latest = HW_STAMP_DAWN;
    for (const hw_epoch *page = epoch; page; page = page->earlier_page)
        for (size_t i = 0; i < page->count; i++)
            if (!(page->entries[i].record->flags & HW_RECORD_UNDONE))
                epoch->latest = hw_stamp_max(epoch->latest, page->entries[i].stamp);
}

static double collect(hw_history *history, hw_stamp gvt, bool reviewing) {
    double earliest = INFINITY;
    for (hw_epoch **link = &history->epochs; *link;) {
        hw_epoch *epoch = *link;
        if (reviewing) review(epoch);
        if (hw_stamp_before(epoch->latest, gvt) && !wants_more_pages(history, epoch)) {
            *link = epoch->next;
            recycle(history, epoch);
        } else {
            if (epoch->earliest < earliest) earliest = epoch->earliest;
            link = &epoch->next;
        }
    }
    if (reviewing || history->bytes < history->bytes_after_review)
        history->bytes_after_review = history->bytes;
    return earliest;
}

double hw_history_collect(hw_history *history, hw_stamp gvt) {
    return collect(history, gvt,
                   history->bytes > history->bytes_after_review + history->page_bytes);
}

void hw_history_review(hw_history *history, hw_stamp gvt) {
    collect(history, gvt, true);
}

void hw_history_release(hw_history *history) {
    for (hw_epoch *epoch = history->spare_epochs, *next; epoch; epoch = next) {
        next = epoch->next;
        free(epoch);
    }
    for (hw_chunk *chunk = history->spare_chunks, *next; chunk; chunk = next) {
        next = chunk->next;
        free(chunk);
    }
    history->spare_epochs = NULL;
    history->spare_chunks = NULL;
}

void hw_history_free(hw_history *history) {
    history->extra_pages = 0;
    hw_history_collect(history, HW_STAMP_NEVER);
    hw_history_release(history);
    *history = (hw_history){0};
}
