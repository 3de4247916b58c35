/* Links as runs: those that one line makes for all elements of an array take the room of one. */
#ifndef HW_BUILDER_LINK_LIST_H
#define HW_BUILDER_LINK_LIST_H

#include "builder/link.h"
#include "support/position_index.h"

/* What links share that differ only in their components and delays. */
typedef struct {
    hw_written_link link; /* without those */
    uint32_t last_run;
} hw_link_form;

/* Links whose two ends advance by fixed steps, which wrap round to go backwards. */
typedef struct {
    hw_id from, to;
    hw_id from_step, to_step;
    uint32_t count;
    uint32_t form;
    double delay;
} hw_link_run;

/* Starts as zeros. The runs are in the order in which they were begun. */
typedef struct {
    hw_link_run *runs;
    size_t run_count, run_capacity;
    hw_link_form *forms;
    size_t form_count, form_capacity;
    hw_position_index form_index;
} hw_link_list;

bool hw_link_list_add(hw_link_list *list, const hw_written_link *link); /* false without memory */
void hw_link_list_free(hw_link_list *list);

static inline const hw_written_link *hw_run_form(const hw_link_list *list, const hw_link_run *run) {
    return &list->forms[run->form].link;
}

static inline hw_written_link hw_run_link(const hw_link_list *list, const hw_link_run *run,
                                          uint32_t position) {
    hw_written_link link = *hw_run_form(list, run);
    link.from.component = run->from + position * run->from_step;
    link.to.component = run->to + position * run->to_step;
    link.delay = run->delay;
    return link;
}

#endif
