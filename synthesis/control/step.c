/* A step is chosen in turn: which parts fire, which messages arrive, whether the command comes, and
 * how each input is taken. What is left out must still have time. Each function here returns false
 * only for an obstacle; a choice that leaves no zone just gives no step. */
#include "synthesis/control/step.h"

#include "synthesis/control/names.h"
#include "synthesis/control/sketch.h"

#include <stdlib.h>

typedef struct {
    hw_composite *plant;
    uint32_t state;
    hw_intent plan;
    hw_steps *steps;
    hw_rows *seen; /* sketches that have blurred messages */
} stepper;

static bool choose_parts(const stepper *s, hw_sketch *sketch, size_t part);
static bool deliver(const stepper *s, hw_sketch *sketch);

static const hw_net_state *state_of(const stepper *s, const hw_sketch *sketch, size_t part) {
    return &s->plant->net->parts[part].states[sketch->words[part]];
}

static const hw_state_timing *timing_of(const stepper *s, const hw_sketch *sketch, size_t part) {
    return &s->plant->timing.parts[part][sketch->words[part]];
}

static hw_net_port end_of(const hw_net *net, uint32_t route) {
    return route < net->link_count ? net->links[route].to
                                   : net->commands[route - hw_first_command_route(net)].input;
}

/* What an internal transition sends arrives in the same step, and an answer in the next. */
static void send(const stepper *s, hw_sketch *sketch, size_t part, const hw_net_transition *by) {
    const hw_net *net = s->plant->net;
    for (size_t i = 0; i < by->output_count; i++)
        for (uint32_t route = 0; route < hw_first_command_route(net); route++) {
            hw_net_port from = route < net->link_count ? net->links[route].from
                                                       : net->sensors[route - net->link_count];
            hw_tick_span delay = hw_route_delay(s->plant, route);
            if (from.part != part || from.port != by->outputs[i].port || delay.latest == HW_FOREVER)
                continue;
            hw_sketch_post(sketch, route, by->outputs[i].value,
                           by->is_external || delay.latest ? HW_UNDER_WAY : HW_DELIVERED);
        }
}

static bool go_on(const stepper *s, hw_sketch *sketch, size_t part,
                  const hw_net_transition *after) {
    return after->is_external ? deliver(s, sketch) : choose_parts(s, sketch, part + 1);
}

/* A clock that is kept may be past the new deadline, which is then due at once. */
static bool go_on_overdue(const stepper *s, const hw_sketch *sketch, size_t part,
                          const hw_net_transition *after) {
    hw_sketch *late = hw_sketch_copy(s->plant, sketch);
    if (!late) return false;
    int64_t deadline = timing_of(s, sketch, part)->deadline;
    bool ok = true;
    if (hw_zone_above(hw_sketch_zone(late), HW_FIRST_PART_CLOCK + part, deadline)) {
        hw_zone_set(hw_sketch_zone(late), HW_FIRST_PART_CLOCK + part, deadline);
        ok = go_on(s, late, part, after);
    }
    free(late);
    return ok;
}

static bool fire(const stepper *s, hw_sketch *sketch, size_t part, size_t which) {
    const hw_net_transition *transition = &state_of(s, sketch, part)->transitions[which];
    const hw_state_timing *old = timing_of(s, sketch, part);
    hw_zone zone = hw_sketch_zone(sketch);
    size_t clock = HW_FIRST_PART_CLOCK + part;
    if (!hw_zone_at_least(zone, clock, old->spans[which].earliest) ||
        !hw_zone_at_most(zone, clock, old->spans[which].latest))
        return true;
    if (!transition->is_external && state_of(s, sketch, part)->is_drawn &&
        !hw_zone_above(zone, clock, 0))
        return true;
    sketch->has_event = true;
    sketch->words[part] = transition->next;
    send(s, sketch, part, transition);
    int64_t deadline = timing_of(s, sketch, part)->deadline;
    if (!transition->keeps_clock)
        hw_zone_set(zone, clock, 0);
    else if (deadline < old->deadline && !go_on_overdue(s, sketch, part, transition))
        return false;
    return !hw_zone_at_most(zone, clock, deadline) || go_on(s, sketch, part, transition);
}

static bool fire_copy(const stepper *s, const hw_sketch *sketch, size_t part, size_t which,
                      bool obeys) {
    hw_sketch *copy = hw_sketch_copy(s->plant, sketch);
    if (!copy) return false;
    copy->is_obeyed |= obeys;
    bool ok = fire(s, copy, part, which);
    free(copy);
    return ok;
}

static bool takes(const hw_net_transition *transition, hw_net_message input) {
    return transition->is_external && transition->input.port == input.port &&
           transition->input.value == input.value;
}

/* Ignores an input in the gap between its windows that starts just after `start`, if one does. */
static bool ignore_after(const stepper *s, const hw_sketch *sketch, size_t part,
                         hw_net_message input, int64_t start) {
    const hw_net_state *state = state_of(s, sketch, part);
    int64_t end = HW_FOREVER;
    for (size_t t = 0; t < state->transition_count; t++) {
        hw_tick_span span = timing_of(s, sketch, part)->spans[t];
        if (takes(&state->transitions[t], input) && span.latest > start && span.earliest < end)
            end = span.earliest;
    }
    if (end <= start || end == 0) return true;
    hw_sketch *copy = hw_sketch_copy(s->plant, sketch);
    if (!copy) return false;
    hw_zone zone = hw_sketch_zone(copy);
    bool ok = !hw_zone_above(zone, HW_FIRST_PART_CLOCK + part, start) ||
              !hw_zone_below(zone, HW_FIRST_PART_CLOCK + part, end) || deliver(s, copy);
    free(copy);
    return ok;
}

/* A blurred message may come again, until the one behind it has. */
static void use_up(hw_sketch *sketch, hw_mail *message) {
    if (message->stage == HW_BLURRED) return;
    message->stage = HW_TAKEN;
    for (hw_mail *older = sketch->messages; older < message; older++)
        if (older->route == message->route && older->stage == HW_BLURRED) older->stage = HW_TAKEN;
}

/* A part that has entered a forbidden state stays there, so that the step cannot hide it. */
static bool take_input(const stepper *s, hw_sketch *sketch, hw_mail *message) {
    hw_net_port to = end_of(s->plant->net, message->route);
    hw_net_message input = {to.port, message->value};
    const hw_net_state *state = state_of(s, sketch, to.part);
    bool is_command = message->route >= s->plant->net->link_count;
    use_up(sketch, message);
    if (hw_judge_forbids_alone(s->plant->objectives, state)) return deliver(s, sketch);
    for (size_t t = 0; t < state->transition_count; t++) {
        if (!takes(&state->transitions[t], input)) continue;
        bool obeys = is_command && state->transitions[t].next != sketch->words[to.part];
        if (!fire_copy(s, sketch, to.part, t, obeys) ||
            !ignore_after(s, sketch, to.part, input,
                          timing_of(s, sketch, to.part)->spans[t].latest))
            return false;
    }
    return ignore_after(s, sketch, to.part, input, -1);
}

static bool take_in_copy(const stepper *s, const hw_sketch *sketch, size_t message) {
    hw_sketch *copy = hw_sketch_copy(s->plant, sketch);
    bool ok = copy && take_input(s, copy, &copy->messages[message]);
    free(copy);
    return ok;
}

/* One part after another takes its inputs, those of different routes in any order. */
static bool deliver_arrived(const stepper *s, hw_sketch *sketch) {
    const hw_net *net = s->plant->net;
    uint32_t part = HW_NONE;
    for (size_t i = 0; i < sketch->message_count; i++) {
        const hw_mail *message = &sketch->messages[i];
        if (message->stage != HW_DELIVERED || hw_route_is_sensor(net, message->route)) continue;
        if (part == HW_NONE) part = end_of(net, message->route).part;
        if (end_of(net, message->route).part != part ||
            hw_sketch_is_behind(sketch, i, HW_DELIVERED))
            continue;
        if (!take_in_copy(s, sketch, i)) return false;
    }
    return part != HW_NONE || hw_sketch_finish(sketch, s->plant, s->state, s->plan, s->steps);
}

static bool deliver(const stepper *s, hw_sketch *sketch) {
    bool is_new = false;
    for (size_t i = 0; i < sketch->message_count; i++) {
        if (sketch->messages[i].stage != HW_BLURRED ||
            hw_sketch_is_behind(sketch, i, HW_UNDER_WAY) ||
            hw_sketch_is_behind(sketch, i, HW_DELIVERED))
            continue;
        if (!is_new && !hw_sketch_note(sketch, s->plant, s->seen, &is_new)) return false;
        if (!is_new) return true;
        if (!take_in_copy(s, sketch, i)) return false;
    }
    return deliver_arrived(s, sketch);
}

static bool command(const stepper *s, hw_sketch *sketch) {
    const hw_net *net = s->plant->net;
    if (!hw_zone_at_least(hw_sketch_zone(sketch), HW_CONTROLLER_CLOCK, s->plan.delay)) return true;
    if (s->plan.starts_instant) hw_zone_set(hw_sketch_zone(sketch), HW_INSTANT_CLOCK, 0);
    sketch->notice = HW_COMMANDED;
    hw_sketch_post(sketch, hw_first_command_route(net) + s->plan.command,
                   net->commands[s->plan.command].value, HW_DELIVERED);
    return deliver(s, sketch);
}

static bool choose_command(const stepper *s, hw_sketch *sketch) {
    if (s->plan.command != HW_NONE) {
        hw_sketch *copy = hw_sketch_copy(s->plant, sketch);
        bool ok = copy && command(s, copy);
        free(copy);
        if (!ok || !hw_zone_below(hw_sketch_zone(sketch), HW_CONTROLLER_CLOCK, s->plan.delay))
            return ok;
    }
    return !sketch->has_event || deliver(s, sketch);
}

static bool choose_messages(const stepper *s, hw_sketch *sketch, size_t i) {
    if (i == sketch->message_count || !sketch->messages[i].clock) return choose_command(s, sketch);
    if (sketch->messages[i].stage == HW_BLURRED) {
        sketch->has_event |= !hw_sketch_is_behind(sketch, i, HW_UNDER_WAY);
        return choose_messages(s, sketch, i + 1);
    }
    size_t clock = sketch->messages[i].clock;
    hw_tick_span delay = hw_route_delay(s->plant, sketch->messages[i].route);
    if (!hw_sketch_is_behind(sketch, i, HW_UNDER_WAY)) {
        hw_sketch *copy = hw_sketch_copy(s->plant, sketch);
        if (!copy) return false;
        copy->messages[i].stage = HW_DELIVERED;
        copy->has_event = true;
        bool ok = !hw_zone_at_least(hw_sketch_zone(copy), clock, delay.earliest) ||
                  choose_messages(s, copy, i + 1);
        free(copy);
        if (!ok) return false;
    }
    return !hw_zone_below(hw_sketch_zone(sketch), clock, delay.latest) ||
           choose_messages(s, sketch, i + 1);
}

static bool choose_parts(const stepper *s, hw_sketch *sketch, size_t part) {
    if (part == sketch->part_count) return choose_messages(s, sketch, 0);
    const hw_net_state *state = state_of(s, sketch, part);
    for (size_t t = 0; t < state->transition_count; t++)
        if (!state->transitions[t].is_external && !fire_copy(s, sketch, part, t, false))
            return false;
    return !hw_zone_below(hw_sketch_zone(sketch), HW_FIRST_PART_CLOCK + part,
                          timing_of(s, sketch, part)->deadline) ||
           choose_parts(s, sketch, part + 1);
}

static bool keep_deadlines(const stepper *s, hw_sketch *sketch) {
    hw_zone zone = hw_sketch_zone(sketch);
    for (size_t p = 0; p < sketch->part_count; p++)
        if (!hw_zone_at_most(zone, HW_FIRST_PART_CLOCK + p, timing_of(s, sketch, p)->deadline))
            return false;
    for (const hw_mail *m = sketch->messages; m < sketch->messages + sketch->message_count; m++)
        if (m->stage != HW_BLURRED &&
            !hw_zone_at_most(zone, m->clock, hw_route_delay(s->plant, m->route).latest))
            return false;
    return s->plan.command == HW_NONE || s->plan.delay == HW_AT_ANY_TIME ||
           hw_zone_at_most(zone, HW_CONTROLLER_CLOCK, s->plan.delay);
}

static bool hear(const stepper *s, hw_sketch *sketch, hw_mail *message) {
    int64_t sensor = (int64_t)(message->route - s->plant->net->link_count);
    int64_t answer[] = {sensor, hw_number_word(message->value)};
    sketch->notice = hw_composite_add_row(s->plant, &s->plant->answers, answer, 2);
    message->stage = HW_TAKEN;
    bool ok = sketch->notice != HW_NONE &&
              hw_sketch_finish(sketch, s->plant, s->state, s->plan, s->steps);
    message->stage = HW_DELIVERED;
    return ok;
}

/* Where time may stop, each step that can come at once is listed once more, without the goal of
 * letting time pass. So a run can miss that goal for ever only if it stays in one instant. */
static bool add_plant_steps(const stepper *s, hw_sketch *sketch) {
    size_t first = s->steps->count;
    hw_zone_let_time_pass(hw_sketch_zone(sketch));
    if (keep_deadlines(s, sketch) && !choose_parts(s, sketch, 0)) return false;
    if (!s->plant->time_goal) return true;
    for (size_t i = first; i < s->steps->count; i++)
        s->steps->items[i].judgement.goals |= s->plant->time_goal;
    hw_sketch *at_once = hw_sketch_of(s->plant, s->state);
    bool ok = at_once && (!keep_deadlines(s, at_once) || choose_parts(s, at_once, 0));
    free(at_once);
    return ok;
}

bool hw_steps_add(hw_steps *steps, hw_composite *plant, uint32_t state, hw_intent plan,
                  uint32_t from) {
    hw_rows seen = {0};
    stepper s = {plant, state, plan, steps, &seen};
    hw_sketch *sketch = hw_sketch_of(plant, state);
    if (!sketch) return false;
    size_t first = steps->count;
    bool ok = true;
    for (size_t i = 0; ok && i < sketch->message_count; i++)
        if (sketch->messages[i].stage == HW_DELIVERED &&
            !hw_sketch_is_behind(sketch, i, HW_DELIVERED))
            ok = hear(&s, sketch, &sketch->messages[i]);
    if (ok && steps->count == first) ok = add_plant_steps(&s, sketch);
    for (size_t i = first; i < steps->count; i++) steps->items[i].from = from;
    hw_rows_free(&seen);
    free(sketch);
    return ok;
}

uint32_t hw_intent_begin(hw_composite *plant, uint32_t state, hw_intent plan) {
    return plan.horizon < 0 ? state
                            : hw_composite_with_clock(plant, state, HW_CONTROLLER_CLOCK, true);
}

bool hw_steps_find_endless(const hw_steps *steps, size_t nodes, uint64_t goal, bool *is_endless) {
    bool *goes_on = is_endless + nodes;
    memset(is_endless, true, nodes);
    for (size_t left = nodes, before = nodes + 1; left && left < before;) {
        memset(goes_on, false, nodes);
        /* Steps are sorted by their start, so going backwards settles most nodes in one round. */
        for (size_t i = steps->count; i-- > 0;) {
            const hw_timed_step *step = &steps->items[i];
            if (step->to == HW_NONE || (step->judgement.goals & goal)) continue;
            goes_on[step->from] |= (step->to > step->from ? goes_on : is_endless)[step->to];
        }
        memcpy(is_endless, goes_on, nodes);
        before = left;
        left = 0;
        for (size_t n = 0; n < nodes; n++) left += is_endless[n];
    }
    return memchr(is_endless, true, nodes) != NULL;
}
