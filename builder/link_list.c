#include "builder/link_list.h"

#include "support/grow.h"
#include "support/random.h"

#include <stdlib.h>

static uint64_t port_code(hw_terminal terminal) {
    return (uint64_t)terminal.port << 2 | (uint64_t)terminal.is_output << 1 | terminal.passes_on;
}

static uint64_t ports_code(const hw_written_link *link) {
    return port_code(link->from) << 32 | port_code(link->to) << 8 | link->role;
}

static uint64_t hash_link(const hw_written_link *link) {
    return hw_mix(hw_mix(ports_code(link)) +
                  ((uint64_t)link->place.line << 32 | link->place.column));
}

static uint64_t hash_form(const void *forms, size_t position) {
    return hash_link(&((const hw_link_form *)forms)[position].link);
}

static hw_link_form *find_form(const hw_link_list *list, const hw_written_link *link) {
    size_t at = 0;
    for (uint64_t cursor = hash_link(link);
         hw_position_index_next(&list->form_index, &cursor, &at);) {
        const hw_written_link *form = &list->forms[at].link;
        if (ports_code(form) == ports_code(link) && form->place.source == link->place.source &&
            form->place.line == link->place.line && form->place.column == link->place.column)
            return &list->forms[at];
    }
    return NULL;
}

static hw_link_form *add_form(hw_link_list *list, const hw_written_link *link) {
    if (!HW_RESERVE(list->forms, list->form_capacity, list->form_count + 1)) return NULL;
    list->forms[list->form_count] = (hw_link_form){*link};
    if (!hw_position_index_add(&list->form_index, list->form_count, hash_form, list->forms))
        return NULL;
    return &list->forms[list->form_count++];
}

static bool extend(hw_link_run *run, const hw_written_link *link) {
    if (run->delay != link->delay) return false;
    if (run->count == 1) {
        run->from_step = link->from.component - run->from;
        run->to_step = link->to.component - run->to;
    }
    bool continues = link->from.component == run->from + run->count * run->from_step &&
                     link->to.component == run->to + run->count * run->to_step;
    run->count += continues;
    return continues;
}

bool hw_link_list_add(hw_link_list *list, const hw_written_link *link) {
    hw_link_form *form = find_form(list, link);
    if (form && extend(&list->runs[form->last_run], link)) return true;
    if (!HW_RESERVE(list->runs, list->run_capacity, list->run_count + 1)) return false;
    if (!form) form = add_form(list, link);
    if (!form) return false;
    form->last_run = (uint32_t)list->run_count;
    list->runs[list->run_count++] = (hw_link_run){.from = link->from.component,
                                                  .to = link->to.component,
                                                  .count = 1,
                                                  .form = (uint32_t)(form - list->forms),
                                                  .delay = link->delay};
    return true;
}

void hw_link_list_free(hw_link_list *list) {
    free(list->runs);
    free(list->forms);
    free(list->form_index.slots);
}
