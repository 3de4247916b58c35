/* Reading transitions. */
#include "models/automaton/draft.h"

static const char *const keys[] = {[HW_ON_WHEN] = "when",
                                   [HW_ON_AFTER] = "after",
                                   [HW_ON_INPUT] = "input",
                                   "if",
                                   "emit",
                                   "set",
                                   "goto",
                                   NULL};

static const hw_value *written(const hw_draft_block *block, size_t position) {
    return hw_setting_item(hw_setting(block->settings, "transitions"), position);
}

static hw_trigger find_trigger(hw_draft *draft, const hw_value *settings) {
    const hw_value *found = NULL;
    hw_trigger trigger = HW_ON_INPUT;
    for (int each = HW_ON_WHEN; each <= HW_ON_INPUT; each++) {
        const hw_value *cause = hw_value_get(settings, keys[each]);
        if (!cause) continue;
        if (found)
            hw_model_fail(draft->model, cause,
                          "this transition has both '%s' and '%s'; write two transitions, or "
                          "restrict one with 'if'",
                          keys[trigger], keys[each]);
        found = cause;
        trigger = (hw_trigger)each;
    }
    if (!found)
        hw_model_fail(draft->model, settings,
                      "a transition needs one of 'when', 'after' and 'input'");
    return trigger;
}

static void read_trigger(hw_draft *draft, const hw_value *settings, hw_transition *transition) {
    hw_value_check_keys(draft->model, settings, "a transition", keys);
    transition->trigger = find_trigger(draft, settings);
    const hw_value *cause = hw_value_get(settings, keys[transition->trigger]);
    size_t port = 0;
    if (transition->trigger == HW_ON_WHEN) {
        const hw_expr *condition =
            hw_draft_resolve(draft, hw_draft_parse(draft, cause, HW_IN_WHEN));
        transition->cause = hw_draft_guard(draft, hw_draft_when(draft, condition), NULL);
    } else if (transition->trigger == HW_ON_INPUT &&
               hw_draft_require(draft, &draft->inputs, cause, "input", &port)) {
        transition->cause.target = (uint32_t)port;
    }
}

void hw_draft_triggers(hw_draft *draft, hw_draft_block *block) {
    size_t count = hw_setting_count(hw_setting(block->settings, "transitions"));
    block->transitions = hw_draft_alloc(draft, count, sizeof *block->transitions);
    if (!block->transitions) return;
    block->transition_count = count;
    block->when_switches.first = draft->switch_count;
    for (size_t i = 0; i < count && hw_draft_ok(draft); i++)
        read_trigger(draft, written(block, i), &block->transitions[i]);
    block->when_switches.end = draft->switch_count;
}

static hw_equations read_emits(hw_draft *draft, const hw_value *settings, hw_usage usage) {
    const hw_value *ports = hw_setting(settings, "emit");
    size_t count = hw_setting_name_count(ports);
    hw_equations emits = {hw_draft_alloc(draft, count, sizeof *emits.items), 0};
    for (size_t i = 0; emits.items && i < count; i++) {
        size_t port = 0;
        if (!hw_draft_require(draft, &draft->outputs, hw_setting_name(ports, i), "output", &port))
            break;
        emits.items[emits.count++] =
            hw_value_kind_of(ports) == HW_VALUE_MAP
                ? hw_draft_action(draft, hw_value_item(ports, i), usage, port)
                : hw_draft_equation(draft, hw_draft_constant(draft, 1), port);
    }
    return emits;
}

static hw_equations read_sets(hw_draft *draft, const hw_value *settings, hw_usage usage) {
    const hw_value *map = hw_setting_map(draft, settings, "set", "{x: x + 1}");
    hw_equations sets = {hw_draft_alloc(draft, hw_value_count(map), sizeof *sets.items), 0};
    for (size_t i = 0; sets.items && i < hw_value_count(map); i++) {
        size_t symbol = 0;
        if (!hw_draft_require_symbol(draft, hw_value_key(map, i),
                                     1U << HW_SYMBOL_STATE | 1U << HW_SYMBOL_VARIABLE,
                                     "state or variable", &symbol))
            break;
        uint32_t slot = hw_draft_meaning(draft, symbol)->slot;
        sets.items[sets.count++] = hw_draft_action(draft, hw_value_item(map, i), usage, slot);
        if (usage != HW_IN_INPUT_ACTION && hw_slot_bank(slot) == HW_BANK_STATES)
            draft->automaton->defers_states = true;
    }
    return sets;
}

static void read_actions(hw_draft *draft, const hw_value *settings, hw_transition *transition) {
    hw_usage usage = transition->trigger == HW_ON_INPUT ? HW_IN_INPUT_ACTION : HW_IN_ACTION;
    const hw_value *condition = hw_value_get(settings, "if");
    if (condition) transition->condition = hw_draft_action(draft, condition, usage, 0);
    transition->emits = read_emits(draft, settings, usage);
    transition->sets = read_sets(draft, settings, usage);
    const hw_value *next = hw_value_get(settings, "goto");
    transition->next_mode = HW_NO_GOTO;
    if (next) hw_draft_require(draft, &draft->modes, next, "mode", &transition->next_mode);
}

typedef struct {
    uint32_t deadlines_end;
    size_t sets; /* the most in one transition */
} cell_needs;

static void read_block(hw_draft *draft, const hw_draft_block *block, bool at_start,
                       uint32_t deadline, cell_needs *needs) {
    for (size_t i = 0; i < block->transition_count && hw_draft_ok(draft); i++) {
        hw_transition *transition = &block->transitions[i];
        if (transition->trigger == HW_ON_AFTER) {
            const hw_value *delay = hw_value_get(written(block, i), "after");
            transition->cause = hw_draft_action(draft, delay, HW_IN_ACTION, deadline++);
            draft->automaton->has_timers = true;
            if (at_start)
                hw_draft_forbid_signal_inputs(draft, &transition->cause,
                                              "an 'after' of the initial mode");
        }
        read_actions(draft, written(block, i), transition);
        if (transition->sets.count > needs->sets) needs->sets = transition->sets.count;
    }
    if (deadline > needs->deadlines_end) needs->deadlines_end = deadline;
}

/* Every variable has its cell by now. The modes share the cells for their own deadlines. */
void hw_draft_actions(hw_draft *draft) {
    hw_automaton *automaton = draft->automaton;
    cell_needs needs = {0};
    automaton->deadline_cells = draft->cell_count;
    read_block(draft, &draft->top, true, draft->cell_count, &needs);
    uint32_t shared = needs.deadlines_end;
    for (size_t i = 0; i < draft->block_count; i++)
        read_block(draft, &draft->blocks[i], i == automaton->initial_mode, shared, &needs);
    automaton->entered_cell = needs.deadlines_end;
    automaton->scratch_cells = automaton->entered_cell + 1;
    automaton->deferred_cells = automaton->scratch_cells + (uint32_t)needs.sets;
    draft->cell_count = automaton->deferred_cells;
    if (automaton->defers_states) draft->cell_count += (uint32_t)automaton->state_count;
}
