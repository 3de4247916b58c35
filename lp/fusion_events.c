/* The events of a fusion: which members are due, whose turn it is, and whose messages are whose. */
#include "lp/fusion.h"

#include "lp/combined.h"
#include "lp/devs.h"
#include "lp/watch.h"

#include <string.h>

static uint32_t id_of(const hw_member *member) {
    return member->component->process.id;
}

static uint32_t first_port_of(const hw_member *member) {
    return member->first_port;
}

static uint32_t first_guard_of(const hw_member *member) {
    return member->offsets.guard;
}

static uint32_t first_state_of(const hw_member *member) {
    return member->offsets.state;
}

static hw_member *find_member(const hw_fusion *fusion, uint32_t (*key)(const hw_member *),
                              size_t wanted) {
    size_t low = 0;
    for (size_t high = fusion->member_count; high - low > 1;) {
        size_t middle = (low + high) / 2;
        *(key(&fusion->members[middle]) <= wanted ? &low : &high) = middle;
    }
    return &fusion->members[low];
}

hw_member *hw_member_by_id(const hw_fusion *fusion, hw_id id) {
    return find_member(fusion, id_of, id);
}

static hw_member *member_by_port(const hw_fusion *fusion, uint32_t port) {
    return find_member(fusion, first_port_of, port);
}

hw_member *hw_member_by_guard(const hw_fusion *fusion, size_t guard) {
    return find_member(fusion, first_guard_of, guard);
}

hw_member *hw_member_by_state(const hw_fusion *fusion, size_t state) {
    return find_member(fusion, first_state_of, state);
}

static hw_fusion *fusion_of(const hw_context *context) {
    return hw_kind_of(context->whole)->fusion;
}

static void focus(hw_context *context, const hw_member *member) {
    hw_context_focus(context, member->component);
    context->offsets = member->offsets;
}

static void focus_on_whole(hw_context *context) {
    hw_context_focus(context, context->whole);
    context->offsets = (hw_offsets){0};
}

/* Also notes in the context why it is due. */
static bool focus_if_due(hw_context *context, const hw_member *member) {
    focus(context, member);
    if (member->type->receive) return false;
    context->time_is_up = hw_devs_time_is_up(context);
    context->state_event = context->whole_state_event;
    bool any_fired = false;
    for (size_t i = 0; context->state_event && i < member->type->guard_count && !any_fired; i++)
        any_fired = hw_guard_fired(context, i);
    context->state_event = any_fired;
    return context->time_is_up || context->state_event;
}

/* A member is blocked if, under any `select` above it, another part that is due comes first. */
static void choose_members(hw_context *context) {
    hw_fusion *fusion = fusion_of(context);
    for (size_t i = 0; i < fusion->select_count; i++) fusion->best_ranks[i] = UINT32_MAX;
    for (size_t i = 0; i < fusion->member_count; i++) {
        hw_member *member = &fusion->members[i];
        member->is_due = focus_if_due(context, member);
        for (size_t j = 0; member->is_due && j < member->standing_count; j++) {
            uint32_t *best = &fusion->best_ranks[member->standings[j].select];
            if (member->standings[j].rank < *best) *best = member->standings[j].rank;
        }
    }
    for (size_t i = 0; i < fusion->member_count; i++) {
        hw_member *member = &fusion->members[i];
        member->is_blocked = false;
        for (size_t j = 0; member->is_due && j < member->standing_count; j++)
            member->is_blocked |=
                member->standings[j].rank > fusion->best_ranks[member->standings[j].select];
    }
}

/* A blocked member is due again in the next step. If an input comes first, as in classic DEVS, its
 * guards fire then only if they still hold. */
static void postpone(hw_context *context, const hw_member *member, bool has_input) {
    hw_stamp now = context->kernel.now;
    if (context->time_is_up)
        hw_clock_of(member->component)->time_event = hw_stamp_step_at(now, now.time);
    for (size_t i = 0; i < member->type->guard_count; i++)
        if (hw_guard_fired(context, i))
            hw_combined_arm(context, i, has_input ? HW_ARM_ANEW : HW_ARM_FIRED);
    context->time_is_up = context->state_event = false;
}

static int by_member_then_position(const void *first, const void *second) {
    uint64_t a = *(const uint64_t *)first;
    uint64_t b = *(const uint64_t *)second;
    return (a > b) - (a < b);
}

/* Sorts the bag's positions by member, into the context's keys. */
static bool sort_bag(hw_context *context, hw_event *const *bag, size_t count) {
    const hw_fusion *fusion = fusion_of(context);
    if (!hw_devs_reserve_bag(context, count)) return false;
    for (size_t i = 0; i < count; i++) {
        uint64_t member = (uint64_t)(member_by_port(fusion, bag[i]->port) - fusion->members);
        context->keys[i] = member << 32 | i;
    }
    if (count > 1) qsort(context->keys, count, sizeof *context->keys, by_member_then_position);
    return true;
}

static void run_transitions(hw_context *context, hw_event *const *bag, size_t count) {
    const hw_fusion *fusion = fusion_of(context);
    size_t next = 0;
    for (size_t i = 0; i < fusion->member_count && !context->failed; i++) {
        const hw_member *member = &fusion->members[i];
        size_t own = 0;
        for (; next < count && context->keys[next] >> 32 == i; next++) {
            context->messages[own] = hw_message_of(bag[(uint32_t)context->keys[next]]);
            context->messages[own++].port -= member->first_port;
        }
        if (!member->is_due && own == 0) continue;
        focus_if_due(context, member);
        if (member->is_blocked) postpone(context, member, own > 0);
        if (!member->is_blocked || own > 0) hw_devs_transition(context, own);
    }
}

static void copy_modes(hw_context *context, bool from_members) {
    const hw_fusion *fusion = fusion_of(context);
    for (size_t i = 0; i < fusion->member_count; i++) {
        hw_component *component = fusion->members[i].component;
        void *own = hw_user_state(component);
        void *copy = (char *)hw_user_state(context->whole) + fusion->members[i].mode_offset;
        memcpy(from_members ? copy : own, from_members ? own : copy,
               hw_kind_of(component)->mode_size);
    }
}

void hw_fusion_scatter_modes(hw_context *context) {
    copy_modes(context, false);
}

static void settle(hw_context *context) {
    const hw_fusion *fusion = fusion_of(context);
    hw_stamp earliest = HW_STAMP_NEVER;
    for (size_t i = 0; i < fusion->member_count; i++)
        if (!fusion->members[i].type->receive)
            earliest =
                hw_stamp_min(earliest, hw_clock_of(fusion->members[i].component)->time_event);
    hw_clock_of(context->whole)->time_event = earliest;
    focus_on_whole(context);
    copy_modes(context, true);
    hw_combined_settle(context);
}

static void run_outputs(hw_context *context) {
    const hw_fusion *fusion = fusion_of(context);
    for (size_t i = 0; i < fusion->member_count && !context->failed; i++) {
        const hw_member *member = &fusion->members[i];
        if (member->is_due && !member->is_blocked && focus_if_due(context, member))
            hw_devs_output(context);
    }
}

static void take_samples(hw_context *context, hw_event *const *bag, size_t count) {
    for (size_t i = 0; i < count; i++) {
        focus(context, hw_member_by_id(fusion_of(context), bag[i]->sender));
        hw_watch_sample(context);
    }
}

/* An endless loop is put down to a member that takes part in it. */
static bool is_endless(hw_context *context, hw_event *const *bag, size_t count) {
    const hw_fusion *fusion = fusion_of(context);
    const hw_member *suspect = count ? member_by_port(fusion, bag[0]->port) : fusion->members;
    for (size_t i = fusion->member_count; count == 0 && i-- > 0;)
        if (fusion->members[i].is_due && !fusion->members[i].is_blocked)
            suspect = &fusion->members[i];
    focus_if_due(context, suspect);
    return hw_devs_is_endless(context, bag, count);
}

bool hw_fusion_handle(void *host, hw_process *process, hw_event *const *bag, size_t count) {
    hw_context *context = host;
    if (!hw_devs_enter(context, process)) return false;
    if (context->callback == HW_IN_READ) {
        take_samples(context, bag, count);
        return false;
    }
    choose_members(context);
    if (is_endless(context, bag, count) || !sort_bag(context, bag, count)) return false;
    if (context->callback == HW_IN_OUTPUT) {
        run_outputs(context);
        return false;
    }
    run_transitions(context, bag, count);
    settle(context);
    return true;
}

void hw_fusion_for_each_member(hw_context *context, void (*visit)(hw_context *)) {
    const hw_fusion *fusion = fusion_of(context);
    for (size_t i = 0; i < fusion->member_count && !context->failed; i++) {
        focus(context, &fusion->members[i]);
        visit(context);
    }
}

void hw_fusion_start(hw_context *context) {
    hw_fusion_for_each_member(context, hw_devs_init);
    settle(context);
    hw_fusion_for_each_member(context, hw_watch_start);
}

void hw_fusion_finish(hw_context *context) {
    hw_fusion_for_each_member(context, hw_devs_finish);
}
