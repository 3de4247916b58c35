#include "support/grow.h"
#include "synthesis/control/machine.h"

#include <stdlib.h>

typedef struct {
    uint32_t first, second;
} pair;

typedef struct {
    uint32_t *place;
    uint32_t old;
} change;

typedef struct {
    hw_machine *machine;
    pair *pairs; /* still to merge */
    size_t pair_count, pair_capacity;
    change *changes; /* to undo if the merge fails */
    size_t change_count, change_capacity;
    bool is_out_of_memory;
} merger;

uint32_t hw_machine_find(const hw_machine *machine, uint32_t state) {
    while (state != HW_NONE && machine->states[state].merged_into != state)
        state = machine->states[state].merged_into;
    return state;
}

static bool act_alike(const hw_machine *machine, uint32_t first, uint32_t second) {
    const hw_machine_state *a = &machine->states[first], *b = &machine->states[second];
    if (a->command != b->command || a->delay != b->delay || a->deadline != b->deadline)
        return false;
    for (size_t i = 0; machine->watches && i < machine->answer_count; i++) {
        hw_reaction x = a->reactions[i], y = b->reactions[i];
        if ((x.next == HW_NONE) != (y.next == HW_NONE) || x.span.earliest != y.span.earliest ||
            x.span.latest != y.span.latest)
            return false;
    }
    return true;
}

static void set(merger *m, uint32_t *place, uint32_t value) {
    m->changes[m->change_count++] = (change){place, *place};
    *place = value;
}

/* What cannot come in one state is taken from the other. What can in both must lead to one state.
 */
static bool merge_pair(merger *m, pair states) {
    hw_machine *machine = m->machine;
    uint32_t a = hw_machine_find(machine, states.first),
             b = hw_machine_find(machine, states.second);
    if (a == b) return true;
    if (!act_alike(machine, a, b)) return false;
    size_t width = machine->answer_count + 1;
    if (!HW_RESERVE(m->pairs, m->pair_capacity, m->pair_count + width) ||
        !HW_RESERVE(m->changes, m->change_capacity, m->change_count + width + 1)) {
        m->is_out_of_memory = true;
        return false;
    }
    hw_machine_state *kept = &machine->states[a < b ? a : b],
                     *gone = &machine->states[a < b ? b : a];
    set(m, &gone->merged_into, kept->merged_into);
    for (size_t i = 0; i < width; i++) {
        uint32_t next = gone->reactions[i].next;
        if (kept->reactions[i].next == HW_NONE)
            set(m, &kept->reactions[i].next, next);
        else if (next != HW_NONE)
            m->pairs[m->pair_count++] = (pair){kept->reactions[i].next, next};
    }
    return true;
}

static bool try_merge(merger *m, uint32_t first, uint32_t second) {
    m->pair_count = m->change_count = 0;
    bool ok = merge_pair(m, (pair){first, second});
    while (ok && m->pair_count) ok = merge_pair(m, m->pairs[--m->pair_count]);
    for (size_t i = m->change_count; !ok && i-- > 0;) *m->changes[i].place = m->changes[i].old;
    return ok;
}

static bool heeds(const hw_machine *machine, uint32_t state, size_t answer) {
    uint32_t next = hw_machine_find(machine, machine->states[state].reactions[answer].next);
    return next != HW_NONE && next != state;
}

/* States that wait for different things stay apart, although one state could serve both: so the
 * controller keeps the shape of the path. */
static bool have_one_purpose(const hw_machine *machine, uint32_t first, uint32_t second) {
    if (machine->watches || machine->states[first].command != HW_NONE) return true;
    for (size_t i = 0; i < machine->answer_count; i++)
        if (heeds(machine, first, i) != heeds(machine, second, i)) return false;
    return true;
}

static void skip_idle_answers(merger *m) {
    const hw_machine *machine = m->machine;
    for (uint32_t state = 0; state < machine->count; state++)
        for (size_t i = 0; i < machine->answer_count; i++) {
            uint32_t next = machine->states[state].reactions[i].next;
            if (next != HW_NONE) try_merge(m, state, next);
        }
}

static void merge_alike(merger *m) {
    const hw_machine *machine = m->machine;
    for (uint32_t late = 1; late < machine->count; late++)
        for (uint32_t early = 0; early < late && machine->states[late].merged_into == late; early++)
            if (machine->states[early].merged_into == early && act_alike(machine, early, late) &&
                have_one_purpose(machine, early, late))
                try_merge(m, early, late);
}

bool hw_machine_reduce(hw_machine *machine) {
    merger m = {machine};
    if (!machine->watches) skip_idle_answers(&m);
    merge_alike(&m);
    free(m.pairs);
    free(m.changes);
    return !m.is_out_of_memory;
}
