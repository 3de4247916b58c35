/* The messages between an outlet and an inlet. */
#ifndef HW_MODELS_FACTORY_PROTOCOL_H
#define HW_MODELS_FACTORY_PROTOCOL_H

#include "models/factory/flow.h"

typedef enum {
    /* To the inlet. An asker gives the `count` of its last loan. */
    HW_HELLO,       /* the first message of each link */
    HW_ASK,         /* for the loan of a place */
    HW_ASK_FOR_NOW, /* the same, but it has other receivers, and wants to hear of a wait */
    HW_DECLINE,     /* the loan, since the lot has gone elsewhere */
    /* To the outlet. */
    HW_PROMISE,  /* `count` places, or HW_UNLIMITED */
    HW_SHARED,   /* it must ask for each place */
    HW_LEND,     /* a place, to use or decline in this step; `count` numbers the loans */
    HW_WAIT,     /* there is no place yet; the request stands */
    HW_DEPARTED, /* one of its lots has left the receiver */
    HW_ARRIVED,  /* from itself: `count` parts have come to the end of a delay */
} hw_word;

/* The data of every message but a lot, which is its parts. Small enough to travel inline. */
typedef struct {
    uint32_t word;
    uint32_t output;
    uint32_t link;
    uint32_t count;
} hw_note;

static inline void hw_send_note(hw_context *context, hw_id target, unsigned port, hw_note note) {
    hw_send_data(context, target, port, 0, 0, &note, sizeof note);
}

/* NULL after failing the run. */
static inline const hw_note *hw_note_in(hw_context *context, const hw_message *message) {
    if (message->size == sizeof(hw_note)) return message->data;
    hw_fail(context, "only stations may send to the inputs for parts and for room");
    return NULL;
}

#endif
