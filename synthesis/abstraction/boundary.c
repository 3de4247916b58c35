#include "synthesis/abstraction/boundary.h"

#include "builder/model.h"
#include "support/grow.h"

/* Each end is a message, and composition takes no more at once. */
enum { MAX_ENDS = 64, MAX_VISITS = 4096 };

typedef struct {
    hw_plant *plant;
    hw_terminal origin;
    hw_port_ends *ends;
    size_t visits;
} walker;

hw_net_port hw_port_of_part(const hw_plant *plant, hw_id component, uint32_t port, bool is_output) {
    hw_net_port place = plant->places[component];
    const hw_plant_member *member = &plant->parts[place.part].members[place.port];
    return (hw_net_port){place.part,
                         port + (is_output ? member->first_output : member->first_input)};
}

static bool add_end(const walker *w, hw_terminal end, double delay) {
    hw_port_ends *ends = w->ends;
    if (!hw_plant_has_memory(w->plant, HW_RESERVE(ends->items, ends->capacity, ends->count + 1)))
        return false;
    ends->items[ends->count++] =
        (hw_port_end){hw_port_of_part(w->plant, end.component, end.port, end.is_output), delay};
    return true;
}

/* Flattening has refused circles. */
static bool walk(walker *w, hw_terminal at, double delay) {
    if (w->ends->count == MAX_ENDS || ++w->visits > MAX_VISITS) {
        hw_failure_set(&w->plant->failure, HW_BAD_INPUT,
                       "too many couplings lie behind '%s'; synthesis takes %d paths",
                       hw_terminal_name(w->plant->model, w->origin, false).text, MAX_ENDS);
        return false;
    }
    if (!at.passes_on) return add_end(w, at, delay);
    const hw_link_list *links = &w->plant->model->couplings;
    bool goes_back = w->origin.is_output;
    for (size_t run = 0; run < links->run_count; run++) {
        for (uint32_t i = 0; i < links->runs[run].count; i++) {
            hw_written_link link = hw_run_link(links, &links->runs[run], i);
            if (link.role == HW_LINK_PASSES && link.delay < INFINITY &&
                hw_terminal_key(goes_back ? link.to : link.from) == hw_terminal_key(at) &&
                !walk(w, goes_back ? link.from : link.to, delay + link.delay))
                return false;
        }
    }
    return true;
}

bool hw_find_port_ends(hw_plant *plant, hw_terminal port, hw_port_ends *ends) {
    return walk(&(walker){plant, port, ends}, port, 0);
}
