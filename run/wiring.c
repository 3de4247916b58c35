/* Sorting a model's couplings and records by component: one pass counts, and a second fills. */
#include "run/names.h"
#include "run/population.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    hw_population *population;
    const hw_model *model;
    bool failed;
    hw_arena counts; /* holds the wirings of the first pass */
    bool has_misfit;
    hw_coupling misfit; /* of the least source, so that the number of ranks does not matter */
} wirer;

static bool is_here(void *user, hw_id id) {
    return hw_population_owns(((const wirer *)user)->population, id);
}

static hw_wiring *wiring_of(wirer *w, hw_id id) {
    if (!is_here(w, id)) return NULL;
    hw_component *component = (hw_component *)w->population->components[id];
    if (!component->wiring) component->wiring = hw_arena_alloc(&w->counts, 1, sizeof(hw_wiring));
    w->failed |= !component->wiring;
    return component->wiring;
}

static void add_link(wirer *w, hw_id from, hw_link link) {
    hw_wiring *wiring = wiring_of(w, from);
    if (!wiring) return;
    if (wiring->links) wiring->links[wiring->link_count] = link;
    wiring->link_count++;
}

static void add_watch(wirer *w, hw_id id, hw_watch watch) {
    hw_wiring *wiring = wiring_of(w, id);
    if (!wiring) return;
    if (wiring->watches) wiring->watches[wiring->watch_count] = watch;
    wiring->watch_count++;
}

static void add_selection(wirer *w, hw_record_kind kind, hw_selection selection) {
    for (hw_id id = selection.first; id < selection.first + selection.count; id++) {
        if (kind == HW_RECORD_EVENTS) {
            uint16_t port = (uint16_t)selection.item;
            add_link(w, id, (hw_link){port, port, id, HW_RECORDED});
        } else {
            double every = kind == HW_RECORD_SAMPLES ? selection.every : 0;
            add_watch(w, id, (hw_watch){selection.item, every});
        }
    }
}

static void add_usual_outputs(wirer *w) {
    for (size_t i = 0; i < hw_model_array_count(w->model); i++) {
        const hw_array *array = hw_model_array(w->model, i);
        const hw_port *outputs = array->type->outputs;
        for (uint32_t port = 0; outputs && outputs[port].name; port++)
            if (outputs[port].usual)
                add_selection(w, HW_RECORD_EVENTS,
                              (hw_selection){array->first, array->count, port});
    }
}

static const hw_port *input_of(const wirer *w, const hw_coupling *c) {
    return &hw_model_array_of(w->model, c->to)->type->inputs[c->input];
}

static void add_coupling(void *user, const hw_coupling *c) {
    wirer *w = user;
    const hw_type *from = hw_model_array_of(w->model, c->from)->type;
    const char *taken = input_of(w, c)->carries, *given = from->outputs[c->output].carries;
    size_t raised = taken ? c->output + hw_port_count(from->outputs) : c->output;
    if (!taken || (given && strcmp(given, taken) == 0 && raised < UINT16_MAX)) {
        add_link(w, c->from, (hw_link){(uint16_t)raised, c->input, c->to, c->delay});
    } else if (!w->has_misfit || c->from < w->misfit.from) {
        w->has_misfit = true;
        w->misfit = *c;
    }
}

static hw_status refuse_misfit(const wirer *w) {
    const hw_coupling *c = &w->misfit;
    const hw_port *output = &hw_model_array_of(w->model, c->from)->type->outputs[c->output];
    hw_population_blame(w->population, HW_STAGE_WIRING, c->from);
    return hw_failure_set(
        w->population->failure, HW_BAD_INPUT,
        "%s.%s is coupled to %s.%s, which takes only %s; this output does not give them",
        hw_name_of(w->model, c->from).text, output->name, hw_name_of(w->model, c->to).text,
        input_of(w, c)->name, input_of(w, c)->carries);
}

static void add_tap(void *user, const hw_tap *tap) {
    add_link(user, tap->from,
             (hw_link){tap->output, tap->composite_output, tap->composite, HW_RECORDED});
}

static void add_everything(wirer *w) {
    hw_flat_visit(&w->population->flat, &(hw_flat_visitor){w, is_here, add_coupling, add_tap});
    for (hw_record_kind kind = HW_RECORD_EVENTS; kind <= HW_RECORD_RESULTS; kind++) {
        size_t count = 0;
        const hw_selection *selections = hw_description_selections(w->model, kind, &count);
        for (size_t i = 0; i < count; i++) add_selection(w, kind, selections[i]);
    }
    if (hw_description_records_usual(w->model)) add_usual_outputs(w);
}

/* The tables follow their wiring, so that one fetch from memory brings them all. */
static void allocate_tables(wirer *w, hw_component *component) {
    const hw_wiring *counted = component->wiring;
    size_t bytes = sizeof(hw_wiring) + counted->link_count * sizeof(hw_link) +
                   counted->watch_count * sizeof(hw_watch);
    hw_wiring *wiring = hw_arena_alloc(&w->population->arena, 1, bytes);
    component->wiring = wiring;
    w->failed |= !wiring;
    if (!wiring) return;
    wiring->links = (hw_link *)(wiring + 1);
    wiring->watches = (hw_watch *)(wiring->links + counted->link_count);
}

static int compare_doubles(double first, double second) {
    return (first > second) - (first < second);
}

static int compare_links(const void *first, const void *second) {
    const hw_link *a = first;
    const hw_link *b = second;
    if (a->output != b->output) return a->output - b->output;
    if (a->to != b->to) return a->to < b->to ? -1 : 1;
    return a->input != b->input ? a->input - b->input : compare_doubles(a->delay, b->delay);
}

static int compare_watches(const void *first, const void *second) {
    const hw_watch *a = first;
    const hw_watch *b = second;
    if (a->variable != b->variable) return a->variable < b->variable ? -1 : 1;
    return compare_doubles(a->every, b->every);
}

/* An output that several patterns name is recorded once. */
static void sort_tables(wirer *w, hw_component *component) {
    (void)w;
    hw_wiring *wiring = component->wiring;
    hw_link *links = wiring->links;
    qsort(links, wiring->link_count, sizeof *links, compare_links);
    qsort(wiring->watches, wiring->watch_count, sizeof(hw_watch), compare_watches);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < wiring->link_count; i++)
        if (!kept || links[i].delay != HW_RECORDED ||
            compare_links(&links[kept - 1], &links[i]) != 0)
            links[kept++] = links[i];
    wiring->link_count = kept;
}

static void for_each_wiring(wirer *w, void (*visit)(wirer *, hw_component *)) {
    for (size_t i = 0; i < w->population->own_component_count && !w->failed; i++) {
        hw_component *component = (hw_component *)w->population->own_components[i];
        if (component->wiring) visit(w, component);
    }
}

hw_status hw_wire(hw_population *population) {
    wirer w = {population, population->context->model, false};
    add_everything(&w);
    if (!w.has_misfit) for_each_wiring(&w, allocate_tables);
    hw_arena_free(&w.counts);
    if (w.has_misfit) return refuse_misfit(&w);
    if (!w.failed) add_everything(&w);
    for_each_wiring(&w, sort_tables);
    return hw_failure_note(population->failure, w.failed ? HW_NO_MEMORY : HW_OK);
}
