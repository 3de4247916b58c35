#include "models/factory/protocol.h"

typedef struct {
    hw_id component;
    uint32_t output;
    uint32_t link;
    uint32_t last_loan;
    bool wants_answer;
} sender;

static void answer(hw_context *context, sender to, hw_word word, uint32_t count) {
    hw_send_note(context, to.component, HW_ROOM_PORT, (hw_note){word, to.output, to.link, count});
}

/* All say hello in one bag. */
static void add_sender(hw_context *context, hw_inlet *inlet, sender added) {
    size_t count = inlet->sender_count + 1;
    inlet->senders = hw_resize(context, inlet->senders, count * sizeof added);
    if (count > 1) inlet->waiting = hw_resize(context, inlet->waiting, count * sizeof added);
    if (!inlet->senders) return;
    ((sender *)hw_at(context, inlet->senders))[inlet->sender_count++] = added;
    inlet->has_news = true;
}

static sender *waiter_at(hw_context *context, const hw_inlet *inlet, uint32_t position) {
    sender *ring = hw_at(context, inlet->waiting);
    return &ring[(inlet->first_waiting + position) % inlet->sender_count];
}

/* A link asks only once at a time, so the ring has room, unless this future is to be cancelled. */
static void add_waiter(hw_context *context, hw_inlet *inlet, sender asking) {
    if (!inlet->waiting || inlet->waiting_count == inlet->sender_count) {
        hw_fail(context, "a station has asked for room out of turn");
        return;
    }
    /* Of those that ask together, the one that was served longest ago comes first. */
    uint32_t at = inlet->waiting_count++, first_new = at - inlet->newly_waiting++;
    for (; at > first_new && waiter_at(context, inlet, at - 1)->last_loan > asking.last_loan; at--)
        *waiter_at(context, inlet, at) = *waiter_at(context, inlet, at - 1);
    *waiter_at(context, inlet, at) = asking;
}

static hw_lot take_lot(hw_context *context, hw_inlet *inlet, const hw_message *message) {
    if (inlet->promised == 0) {
        hw_fail(context, "a part has come for which no room was promised");
        return (hw_lot){0};
    }
    if (inlet->promised != HW_UNLIMITED) inlet->promised--;
    hw_lot lot = hw_lot_new(context, message->data, message->size / sizeof(hw_part));
    hw_part *parts = hw_lot_parts(context, lot);
    for (uint32_t i = 0; i < lot.count; i++) parts[i].arrived = hw_now(context);
    return lot;
}

hw_lot hw_inlet_take(hw_context *context, hw_inlet *inlet, const hw_message *message) {
    if (message->size > 0 && message->size % sizeof(hw_part) == 0)
        return take_lot(context, inlet, message);
    const hw_note *note = hw_note_in(context, message);
    if (!note) return (hw_lot){0};
    sender from = {message->sender, note->output, note->link, note->count,
                   note->word == HW_ASK_FOR_NOW};
    if (note->word == HW_HELLO) add_sender(context, inlet, from);
    if (note->word == HW_ASK || note->word == HW_ASK_FOR_NOW) add_waiter(context, inlet, from);
    if (note->word == HW_DECLINE && inlet->promised > 0) inlet->promised--;
    return (hw_lot){0};
}

static void greet_senders(hw_context *context, hw_inlet *inlet, uint32_t room) {
    const sender *senders = hw_at(context, inlet->senders);
    inlet->has_news = false;
    if (room == HW_UNLIMITED) inlet->promised = HW_UNLIMITED;
    if (room != HW_UNLIMITED && inlet->sender_count == 1) return;
    for (uint32_t i = 0; i < inlet->sender_count; i++)
        answer(context, senders[i], room == HW_UNLIMITED ? HW_PROMISE : HW_SHARED, room);
}

static void lend_places(hw_context *context, hw_inlet *inlet, uint32_t room) {
    for (; inlet->waiting_count > 0 && inlet->promised < room; inlet->waiting_count--) {
        answer(context, *waiter_at(context, inlet, 0), HW_LEND, ++inlet->loans);
        inlet->first_waiting = (inlet->first_waiting + 1) % inlet->sender_count;
        inlet->promised++;
    }
    for (uint32_t i = 0; i < inlet->newly_waiting && i < inlet->waiting_count; i++) {
        sender waiter = *waiter_at(context, inlet, inlet->waiting_count - 1 - i);
        if (waiter.wants_answer) answer(context, waiter, HW_WAIT, 0);
    }
    inlet->newly_waiting = 0;
}

void hw_inlet_settle(hw_context *context, hw_inlet *inlet, uint32_t room) {
    if (inlet->has_news) greet_senders(context, inlet, room);
    if (inlet->sender_count == 1 && room > inlet->promised) {
        answer(context, *(const sender *)hw_at(context, inlet->senders), HW_PROMISE,
               room - inlet->promised);
        inlet->promised = room;
    }
    lend_places(context, inlet, room);
}

void hw_lot_note_departure(hw_context *context, hw_lot lot) {
    const hw_part *parts = hw_lot_parts(context, lot);
    for (uint32_t i = 0; parts && i < lot.count; i++) {
        hw_way_back back = parts[i].way_back;
        if (back.is_wanted)
            answer(context, (sender){back.sender, back.output, back.link}, HW_DEPARTED, 1);
    }
}
