/* Reading modes and their flows, and joining each with what holds in every mode. */
#include "models/automaton/draft.h"
#include "text/excerpt.h"

#include <stdio.h>
#include <string.h>

void hw_draft_open_blocks(hw_draft *draft) {
    static const char *const keys[] = {"flow", "signals", "transitions", NULL};
    size_t count = draft->modes.count ? draft->modes.count : 1;
    draft->top.settings = draft->settings;
    draft->blocks = hw_draft_alloc(draft, count, sizeof *draft->blocks);
    if (!draft->blocks) return;
    draft->block_count = count;
    for (size_t i = 0; i < draft->modes.count; i++) {
        const char *name = draft->modes.written[i].text;
        char what[sizeof(hw_excerpt_buffer) + sizeof "mode ''"];
        snprintf(what, sizeof what, "mode '%s'", hw_excerpt(name).text);
        draft->blocks[i].settings = hw_setting(hw_value_get(draft->settings, "modes"), name);
        hw_value_check_keys(draft->model, draft->blocks[i].settings, what, keys);
    }
    const hw_value *initial = hw_setting(draft->settings, "initial");
    if (initial)
        hw_draft_require(draft, &draft->modes, initial, "mode", &draft->automaton->initial_mode);
}

void hw_draft_flows(hw_draft *draft, hw_draft_block *block) {
    const hw_value *map = hw_setting_map(draft, block->settings, "flow", "{x: -x}");
    block->flows.items = hw_draft_alloc(draft, hw_value_count(map), sizeof *block->flows.items);
    block->flow_switches = hw_draft_alloc(draft, hw_value_count(map), sizeof *block->flow_switches);
    for (size_t i = 0; i < hw_value_count(map) && hw_draft_ok(draft); i++) {
        size_t state = 0;
        if (!hw_draft_require_symbol(draft, hw_value_key(map, i), 1U << HW_SYMBOL_STATE, "state",
                                     &state))
            return;
        size_t first = draft->switch_count;
        const hw_expr *parsed = hw_draft_parse(draft, hw_value_item(map, i), HW_IN_FLOW);
        const hw_expr *flow = hw_draft_latch(draft, parsed, hw_draft_constant(draft, 1));
        block->flows.items[block->flows.count++] = hw_draft_equation(draft, flow, state);
        block->flow_switches[i] = (hw_switch_range){first, draft->switch_count};
    }
}

static size_t switches_of(const hw_draft_block *block) {
    size_t count = block->when_switches.end - block->when_switches.first;
    for (size_t i = 0; i < block->flows.count; i++)
        count += block->flow_switches[i].end - block->flow_switches[i].first;
    return count;
}

static bool make_room(hw_draft *draft, const hw_draft_block *own, hw_automaton_mode *mode) {
    const hw_draft_block *top = &draft->top;
    size_t switches = draft->signal_switches.end + switches_of(top) + switches_of(own);
    size_t transitions = top->transition_count + own->transition_count;
    mode->flows.items =
        hw_draft_alloc(draft, top->flows.count + own->flows.count, sizeof *mode->flows.items);
    mode->guards.items = hw_draft_alloc(draft, switches + transitions, sizeof *mode->guards.items);
    mode->switches = hw_draft_alloc(draft, switches, sizeof *mode->switches);
    mode->transitions = hw_draft_alloc(draft, transitions, sizeof *mode->transitions);
    return hw_draft_ok(draft);
}

static void take_switches(const hw_draft *draft, hw_switch_range range, hw_automaton_mode *mode) {
    for (size_t i = range.first; i < range.end; i++) {
        mode->switches[mode->switch_count++] = draft->switches[i];
        mode->guards.items[mode->guards.count++] = draft->switches[i].guard;
    }
}

/* Leaves out the flows of the states that `overrides` has as keys. */
static void take_flows(const hw_draft *draft, const hw_draft_block *block,
                       const hw_value *overrides, hw_automaton_mode *mode) {
    for (size_t i = 0; i < block->flows.count; i++) {
        const hw_equation *flow = &block->flows.items[i];
        if (hw_value_get(overrides, draft->names.written[flow->target].text)) continue;
        mode->flows.items[mode->flows.count++] = *flow;
        take_switches(draft, block->flow_switches[i], mode);
    }
}

static void take_transitions(const hw_draft *draft, const hw_draft_block *block,
                             hw_automaton_mode *mode) {
    take_switches(draft, block->when_switches, mode);
    for (size_t i = 0; i < block->transition_count; i++) {
        const hw_transition *transition = &block->transitions[i];
        mode->transitions[mode->transition_count++] = *transition;
        if (transition->trigger == HW_ON_WHEN)
            mode->guards.items[mode->guards.count++] = transition->cause;
    }
}

static bool modes_are_written_first(const hw_value *settings) {
    for (size_t i = 0; i < hw_value_count(settings); i++) {
        const char *key = hw_value_text(hw_value_key(settings, i));
        if (strcmp(key, "transitions") == 0) return false;
        if (strcmp(key, "modes") == 0) break;
    }
    return true;
}

void hw_draft_join_modes(hw_draft *draft) {
    hw_automaton_mode *modes = hw_draft_alloc(draft, draft->block_count, sizeof *modes);
    bool own_first = modes_are_written_first(draft->settings);
    /* The one place where the order of the automaton's keys has a meaning. */
    if (!own_first && hw_value_get(draft->settings, "modes")) hw_model_digest(draft->model, 1);
    draft->automaton->modes = modes;
    for (size_t i = 0; modes && i < draft->block_count; i++) {
        const hw_draft_block *own = &draft->blocks[i];
        if (!make_room(draft, own, &modes[i])) return;
        take_switches(draft, draft->signal_switches, &modes[i]);
        take_flows(draft, &draft->top, hw_value_get(own->settings, "flow"), &modes[i]);
        take_flows(draft, own, NULL, &modes[i]);
        take_transitions(draft, own_first ? own : &draft->top, &modes[i]);
        take_transitions(draft, own_first ? &draft->top : own, &modes[i]);
    }
}
