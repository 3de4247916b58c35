#include "kernel/internal.h"

#include <stdlib.h>

enum { FIRST_CHAINS = 256 };

typedef struct hw_doubt {
    struct hw_doubt *next; /* those of one sender and bag are in their order */
    hw_event anti;
    hw_event *deadline; /* in the queue, where it also holds GVT back */
    hw_tally *tally;
    hw_content content; /* here its data come after it */
} hw_doubt;

static hw_doubt **chain_of(const hw_doubts *doubts, const hw_event *event) {
    uint64_t hash = hw_transition_hash(event->target, event->time) + event->tick +
                    event->sender * UINT64_C(0x9e3779b97f4a7c15);
    return &doubts->chains[hash & (doubts->chain_count - 1)];
}

static bool is_rival(const hw_doubt *doubt, const hw_event *event) {
    return doubt->anti.sender == event->sender && hw_event_same_bag(&doubt->anti, event);
}

static hw_doubt *reversed(hw_doubt *list) {
    hw_doubt *result = NULL;
    for (hw_doubt *next; list; list = next) {
        next = list->next;
        list->next = result;
        result = list;
    }
    return result;
}

static bool make_room(hw_doubts *doubts) {
    if (doubts->count < doubts->chain_count) return true;
    hw_doubts old = *doubts;
    size_t chain_count = old.chain_count ? 2 * old.chain_count : FIRST_CHAINS;
    hw_doubt **chains = calloc(chain_count, sizeof(hw_doubt *));
    if (!chains) return false;
    *doubts = (hw_doubts){chains, chain_count, old.count};
    for (size_t i = 0; i < old.chain_count; i++) {
        for (hw_doubt *doubt = reversed(old.chains[i]), *next; doubt; doubt = next) {
            hw_doubt **chain = chain_of(doubts, &doubt->anti);
            next = doubt->next;
            doubt->next = *chain;
            *chain = doubt;
        }
    }
    free(old.chains);
    return true;
}

static void insert(hw_doubts *doubts, hw_doubt *doubt) {
    /* Messages are raised latest first, so the front is the place. */
    hw_doubt **chain = chain_of(doubts, &doubt->anti);
    doubt->next = *chain;
    *chain = doubt;
    doubts->count++;
}

void hw_doubts_raise(hw_kernel *kernel, const hw_event *anti, const hw_content *content,
                     hw_stamp origin, hw_tally *tally) {
    hw_doubt *doubt = make_room(&kernel->doubts) ? malloc(sizeof *doubt + content->size) : NULL;
    hw_event *deadline = doubt ? hw_pool_take(&kernel->pool) : NULL;
    if (!deadline) {
        free(doubt);
        hw_kernel_fail(kernel, HW_NO_MEMORY);
        return;
    }
    *doubt = (hw_doubt){.anti = *anti, .deadline = deadline, .tally = tally, .content = *content};
    memcpy(doubt + 1, hw_content_data(content), content->size);
    insert(&kernel->doubts, doubt);
    /* Without a target it comes after all events of its stamp. */
    *deadline = (hw_event){.time = origin.time,
                           .tick = origin.tick,
                           .target = HW_NO_ID,
                           .sender = anti->sender,
                           .order = anti->order,
                           .data.doubt = doubt};
    hw_queue_push(&kernel->queue, deadline);
}

static void drop(hw_kernel *kernel, hw_doubt **link) {
    hw_doubt *doubt = *link;
    doubt->deadline->flags |= HW_EVENT_STALE;
    kernel->chaff++;
    kernel->doubts.count--;
    *link = doubt->next;
    free(doubt);
}

static void cancel(hw_kernel *kernel, hw_doubt **link) {
    hw_kernel_send_anti(kernel, &(*link)->anti, (*link)->tally);
    drop(kernel, link);
}

static bool has_content(const hw_doubt *doubt, const hw_content *content) {
    /* Bits are compared, since a model can tell 0 from -0. */
    const void *mine = &doubt->content, *other = content;
    return memcmp(mine, other, sizeof *content) == 0 &&
           memcmp(doubt + 1, hw_content_data(content), content->size) == 0;
}

bool hw_doubts_confirm(hw_kernel *kernel, hw_event *message, const hw_content *content) {
    if (kernel->doubts.count == 0) return false;
    for (hw_doubt **link = chain_of(&kernel->doubts, message); *link;) {
        hw_doubt *doubt = *link;
        if (!is_rival(doubt, message)) {
            link = &doubt->next;
        } else if (!has_content(doubt, content)) {
            cancel(kernel, link);
        } else {
            message->order = doubt->anti.order;
            doubt->tally->anti_messages_spared++;
            kernel->counts.anti_messages_spared++;
            drop(kernel, link);
            return true;
        }
    }
    return false;
}

void hw_doubts_expire(hw_kernel *kernel, hw_event *deadline) {
    hw_queue_pop(&kernel->queue);
    if (!(deadline->flags & HW_EVENT_STALE)) {
        hw_doubt **link = chain_of(&kernel->doubts, &deadline->data.doubt->anti);
        while (*link != deadline->data.doubt) link = &(*link)->next;
        cancel(kernel, link);
    }
    kernel->chaff--;
    hw_pool_return(&kernel->pool, deadline);
}

void hw_doubts_cancel_all(hw_kernel *kernel) {
    for (size_t i = 0; kernel->doubts.count > 0; i++)
        while (kernel->doubts.chains[i]) cancel(kernel, &kernel->doubts.chains[i]);
}

void hw_doubts_free(hw_doubts *doubts) {
    for (size_t i = 0; i < doubts->chain_count; i++) {
        for (hw_doubt *doubt = doubts->chains[i], *next; doubt; doubt = next) {
            next = doubt->next;
            free(doubt);
        }
    }
    free(doubts->chains);
    *doubts = (hw_doubts){0};
}
