#include "models/factory/measure.h"
#include "models/factory/protocol.h"

const char *const hw_route_names[] = {[HW_FIRST_FREE] = "first_free",
                                      [HW_IN_TURN] = "in_turn",
                                      [HW_AT_RANDOM] = "random",
                                      [HW_SHORTEST_QUEUE] = "shortest_queue",
                                      NULL};

typedef struct {
    uint32_t places; /* that are promised or lent to it, or HW_UNLIMITED */
    uint32_t queue;  /* its lots at the receiver, as far as it hears of their leaving */
    uint32_t last_loan;
    bool is_shared;
    bool has_asked;
    bool must_wait; /* the receiver has said so */
} link;

static bool is_fixed(const hw_outlet *outlet) {
    return outlet->route == HW_IN_TURN || outlet->route == HW_AT_RANDOM;
}

static void tell(hw_context *context, const hw_outlet *outlet, uint32_t position, hw_word word) {
    hw_target target = hw_target_at(context, outlet->output, position);
    const link *links = hw_at(context, outlet->links);
    hw_note note = {word, outlet->output, position, links[position].last_loan};
    hw_send_note(context, target.component, target.port, note);
}

static void choose_next(hw_context *context, hw_outlet *outlet) {
    if (outlet->route == HW_IN_TURN) outlet->chosen = (uint32_t)(outlet->sent % outlet->link_count);
    if (outlet->route != HW_AT_RANDOM) return;
    double unit = hw_draw_unit(context, outlet->output % HW_FIRST_FREE_STREAM, outlet->sent);
    outlet->chosen = (uint32_t)(unit * outlet->link_count);
}

void hw_outlet_open(hw_context *context, hw_outlet *outlet, unsigned output, hw_route route) {
    uint32_t count = (uint32_t)hw_target_count(context, output);
    *outlet = (hw_outlet){.output = output, .route = route};
    if (count == 0) {
        hw_fail(context, "an output for parts leads to no station; couple it to the next one, or "
                         "to a sink");
        return;
    }
    outlet->links = hw_alloc(context, count * sizeof(link));
    if (!outlet->links) return;
    outlet->link_count = count;
    for (uint32_t i = 0; i < count; i++) tell(context, outlet, i, HW_HELLO);
    choose_next(context, outlet);
}

void hw_outlet_hear(hw_context *context, hw_outlet *outlet, const hw_message *message) {
    const hw_note *note = hw_note_in(context, message);
    if (!note || note->output != outlet->output || note->link >= outlet->link_count) return;
    link *heard = (link *)hw_at(context, outlet->links) + note->link;
    if (note->word == HW_SHARED) heard->is_shared = true;
    if (note->word == HW_LEND)
        *heard =
            (link){.places = 1, .queue = heard->queue, .last_loan = note->count, .is_shared = true};
    if (note->word == HW_WAIT) heard->must_wait = true;
    if (note->word == HW_PROMISE) heard->places += note->count;
    if (note->word == HW_DEPARTED && heard->queue > 0) heard->queue--;
    if (note->word == HW_ARRIVED)
        hw_level_set(context, &outlet->under_way, outlet->under_way.value - note->count);
}

/* The route's choice among the receivers that have room or may have, or `link_count`. A shared one
 * may until it has said otherwise. */
static uint32_t best_link(const hw_outlet *outlet, const link *links) {
    if (is_fixed(outlet) && links) return outlet->chosen;
    uint32_t best = outlet->link_count;
    for (uint32_t i = 0; i < outlet->link_count; i++) {
        if (links[i].places == 0 && (!links[i].is_shared || links[i].must_wait)) continue;
        if (outlet->route == HW_FIRST_FREE) return i;
        if (best == outlet->link_count || links[i].queue < links[best].queue) best = i;
    }
    return best;
}

/* The link that the next lot would take now, or `link_count`. */
static uint32_t clear_link(hw_context *context, const hw_outlet *outlet) {
    const link *links = hw_at(context, outlet->links);
    uint32_t best = best_link(outlet, links);
    return best < outlet->link_count && links[best].places > 0 ? best : outlet->link_count;
}

static void start_journey(hw_context *context, hw_outlet *outlet, double delay, uint32_t parts) {
    hw_note note = {HW_ARRIVED, outlet->output, 0, parts};
    hw_level_set(context, &outlet->under_way, outlet->under_way.value + parts);
    hw_send_data(context, hw_self(context), HW_ROOM_PORT, delay, 0, &note, sizeof note);
}

bool hw_outlet_is_clear(hw_context *context, const hw_outlet *outlet) {
    return clear_link(context, outlet) < outlet->link_count;
}

void hw_outlet_send(hw_context *context, hw_outlet *outlet, hw_lot lot) {
    uint32_t position = clear_link(context, outlet);
    hw_part *parts = hw_lot_parts(context, lot);
    if (position == outlet->link_count || !parts) {
        hw_fail(context, "a lot was sent that does not exist, or for which there is no room");
        return;
    }
    link *taken = (link *)hw_at(context, outlet->links) + position;
    if (taken->places != HW_UNLIMITED) taken->places--;
    taken->queue++;
    hw_target target = hw_target_at(context, outlet->output, position);
    for (uint32_t i = 0; i < lot.count; i++)
        parts[i].way_back = (hw_way_back){i == 0 && outlet->route == HW_SHORTEST_QUEUE,
                                          hw_self(context), outlet->output, position};
    if (target.delay > 0) start_journey(context, outlet, target.delay, lot.count);
    hw_send_data(context, target.component, target.port, target.delay, (double)parts->number, parts,
                 lot.count * sizeof *parts);
    hw_emit(context, outlet->output, (double)parts->number);
    hw_free(context, lot.parts);
    outlet->sent++;
    choose_next(context, outlet);
}

void hw_outlet_settle(hw_context *context, hw_outlet *outlet, uint32_t waiting) {
    link *links = hw_at(context, outlet->links);
    for (uint32_t i = 0; i < outlet->link_count; i++) {
        if (!links[i].is_shared || links[i].places == 0) continue;
        tell(context, outlet, i, HW_DECLINE);
        links[i].places = 0;
    }
    uint32_t best = best_link(outlet, links);
    if (waiting == 0 || best == outlet->link_count || !links[best].is_shared ||
        links[best].has_asked)
        return;
    links[best].has_asked = true;
    tell(context, outlet, best,
         outlet->link_count > 1 && !is_fixed(outlet) ? HW_ASK_FOR_NOW : HW_ASK);
}
