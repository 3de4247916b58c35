/* Lazy cancellation. The messages of an undone event are only in doubt: they stand if the sender
 * sends the same again before it has passed that event's stamp.
 *
 * A bag is ordered by its senders' counts, and a message that stands keeps its old one. So a send
 * cancels every doubt about its bag that it would otherwise leave ahead of itself.
 */
#ifndef HW_KERNEL_DOUBTS_H
#define HW_KERNEL_DOUBTS_H

#include "kernel/process.h"

struct hw_kernel;

/* What a receipt does not say of a message. Its data come before it, padded to a multiple of 8,
 * so that a row of these can be read from its end. */
typedef struct {
    double value;
    uint32_t size;
    uint32_t port;
} hw_content;

static inline size_t hw_content_bytes(size_t data_size) {
    return sizeof(hw_content) + (data_size + 7) / 8 * 8;
}

static inline const void *hw_content_data(const hw_content *content) {
    return (const char *)(content + 1) - hw_content_bytes(content->size);
}

/* A hash table by sender and bag. Starts as zeros. */
typedef struct {
    struct hw_doubt **chains;
    size_t chain_count; /* a power of two, or 0 */
    size_t count;
} hw_doubts;

/* `origin` is the stamp of the event that sent the message. */
void hw_doubts_raise(struct hw_kernel *kernel, const hw_event *anti, const hw_content *content,
                     hw_stamp origin, hw_tally *tally);
/* Returns whether a message in doubt is the same as this one, which then gets its order. */
bool hw_doubts_confirm(struct hw_kernel *kernel, hw_event *message, const hw_content *content);
/* Takes an event without a target, which says that the time for a doubt is up. */
void hw_doubts_expire(struct hw_kernel *kernel, hw_event *deadline);
void hw_doubts_cancel_all(struct hw_kernel *kernel);
void hw_doubts_free(hw_doubts *doubts);

#endif
