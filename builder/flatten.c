/* Taking the hierarchy out of a model. A recorded output of a composite is treated as one more link
 * from that output, so the search that finds couplings finds the taps too. */
#include "builder/model.h"
#include "builder/signals.h"
#include "support/grow.h"

#include <stdlib.h>
#include <string.h>

static bool append_all(hw_link_list *list, const hw_written_link *links, size_t count) {
    if (count == 0) return true;
    if (!HW_RESERVE(list->items, list->capacity, list->count + count)) return false;
    memcpy(list->items + list->count, links, count * sizeof *links);
    list->count += count;
    return true;
}

static bool append_usual_outputs(hw_link_list *list, const hw_array_entry *entry) {
    const hw_array *array = &entry->array;
    const hw_port *outputs = array->type->build ? array->type->outputs : NULL;
    for (uint16_t port = 0; outputs && outputs[port].name; port++) {
        for (uint32_t i = 0; outputs[port].usual && i < array->count; i++) {
            hw_written_link link = hw_recording_link(array->first + i, port, entry->place);
            if (!append_all(list, &link, 1)) return false;
        }
    }
    return true;
}

static int compare_recordings(const void *first, const void *second) {
    const hw_written_link *a = first, *b = second;
    uint64_t a_key = hw_terminal_key(a->from), b_key = hw_terminal_key(b->from);
    if (a_key != b_key) return a_key < b_key ? -1 : 1;
    return (a->place.line > b->place.line) - (a->place.line < b->place.line);
}

/* An output that several patterns name is recorded once. */
static void drop_repeats(hw_link_list *list) {
    if (list->count == 0) return;
    qsort(list->items, list->count, sizeof *list->items, compare_recordings);
    size_t kept = 1;
    for (size_t i = 1; i < list->count; i++) {
        if (hw_terminal_key(list->items[i].from) != hw_terminal_key(list->items[kept - 1].from))
            list->items[kept++] = list->items[i];
    }
    list->count = kept;
}

static bool gather_links(const hw_model *model, hw_link_list *links) {
    if (!append_all(links, model->recordings.items, model->recordings.count)) return false;
    drop_repeats(links);
    for (size_t i = 0; hw_description_records_usual(model) && i < model->array_count; i++) {
        if (!append_usual_outputs(links, model->arrays[i])) return false;
    }
    return append_all(links, model->passages.items, model->passages.count);
}

static hw_status flatten_events(const hw_flattening *job, hw_flat_model *flat) {
    const hw_model *model = job->model;
    hw_link_list links = {0};
    hw_paths paths = {0};
    hw_status status = gather_links(model, &links)
                           ? hw_paths_find(job, links, false, model->coupling_count, &paths)
                           : hw_flattening_out_of_memory(job);
    free(links.items);
    if (status != HW_OK) return status;
    for (size_t i = 0; i < model->coupling_count; i++) paths.couplings[i] = model->couplings[i];
    flat->couplings = paths.couplings;
    flat->coupling_count = paths.coupling_count;
    flat->taps = paths.taps;
    flat->tap_count = paths.tap_count;
    return HW_OK;
}

hw_status hw_description_flatten(const hw_model *model, hw_arena *arena, hw_flat_model *flat,
                                 char *error, size_t error_size) {
    hw_arena scratch = {0};
    const hw_flattening job = {model, arena, &scratch, error, error_size};
    if (error_size > 0) error[0] = '\0';
    *flat = (hw_flat_model){.couplings = model->couplings, .coupling_count = model->coupling_count};
    hw_status status = model->passages.count > 0 ? flatten_events(&job, flat) : HW_OK;
    if (status == HW_OK) status = hw_flatten_signals(&job, flat);
    hw_arena_free(&scratch);
    return status;
}

void hw_flat_visit(const hw_flat_model *flat, const hw_flat_visitor *visitor) {
    for (size_t i = 0; visitor->coupling && i < flat->coupling_count; i++)
        if (!visitor->wants || visitor->wants(visitor->user, flat->couplings[i].from))
            visitor->coupling(visitor->user, &flat->couplings[i]);
    for (size_t i = 0; visitor->tap && i < flat->tap_count; i++)
        if (!visitor->wants || visitor->wants(visitor->user, flat->taps[i].from))
            visitor->tap(visitor->user, &flat->taps[i]);
}
