/* An endless instant ends in transitions that each come again and again. Each round keeps those
 * that can take no time, and that what the last round kept can both lead to and follow. */
#include "synthesis/control/standstill.h"

enum { MOST_ROUNDS = 64 };

/* Each is the number of rounds that have found it so. */
typedef struct {
    unsigned *is_entered, *is_left; /* by state */
    unsigned *sends;                /* by output */
} marks;

typedef struct {
    const hw_net *net;
    const hw_timing *timing;
    marks *parts;
    unsigned round;
} sieve;

static bool is_fed_at_once(const sieve *s, size_t part, uint32_t input) {
    for (size_t i = 0; i < s->net->link_count; i++) {
        hw_net_link link = s->net->links[i];
        if (link.to.part == part && link.to.port == input && s->timing->links[i].earliest == 0 &&
            s->parts[link.from.part].sends[link.from.port] >= s->round)
            return true;
    }
    return false;
}

static bool may_recur(const sieve *s, size_t part, size_t from, size_t which) {
    const hw_net_state *state = &s->net->parts[part].states[from];
    const hw_net_transition *way = &state->transitions[which];
    if (s->parts[part].is_entered[from] < s->round || s->parts[part].is_left[way->next] < s->round)
        return false;
    if (way->is_external) return is_fed_at_once(s, part, way->input.port);
    return way->keeps_clock ||
           (s->timing->parts[part][from].spans[which].earliest == 0 && !state->is_drawn);
}

static bool sift_part(const sieve *s, size_t p) {
    const hw_net_part *part = &s->net->parts[p];
    marks own = s->parts[p];
    bool keeps_any = false;
    for (size_t from = 0; from < part->state_count; from++)
        for (size_t t = 0; t < part->states[from].transition_count; t++) {
            if (!may_recur(s, p, from, t)) continue;
            const hw_net_transition *way = &part->states[from].transitions[t];
            keeps_any = true;
            own.is_left[from] = own.is_entered[way->next] = s->round + 1;
            for (size_t i = 0; i < way->output_count; i++)
                own.sends[way->outputs[i].port] = s->round + 1;
        }
    return keeps_any;
}

bool hw_suspect_standstill(const hw_net *net, const hw_timing *timing, hw_arena *arena,
                           bool *is_suspect) {
    sieve s = {net, timing, hw_arena_alloc(arena, net->part_count, sizeof(marks))};
    if (!s.parts) return false;
    for (size_t p = 0; p < net->part_count; p++) {
        size_t states = net->parts[p].state_count;
        unsigned *all = hw_arena_alloc(arena, 2 * states + net->parts[p].output_count, sizeof *all);
        if (!all) return false;
        s.parts[p] = (marks){all, all + states, all + 2 * states};
    }
    for (*is_suspect = true; *is_suspect && s.round < MOST_ROUNDS; s.round++) {
        *is_suspect = false;
        for (size_t p = 0; p < net->part_count; p++) *is_suspect |= sift_part(&s, p);
    }
    return true;
}
