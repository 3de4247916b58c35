/* The names that an automaton declares: symbols for its expressions, ports and modes. */
#include "expr/parse.h"
#include "models/automaton/draft.h"
#include "text/excerpt.h"
#include "text/utf8.h"

#include <stdlib.h>
#include <string.h>

static const char *const kind_names[HW_SYMBOL_KINDS] = {
    [HW_SYMBOL_STATE] = "a state",
    [HW_SYMBOL_SIGNAL] = "a signal",
    [HW_SYMBOL_VARIABLE] = "a variable",
    [HW_SYMBOL_SIGNAL_INPUT] = "a signal input",
};

static int by_text(const void *a, const void *b) {
    return strcmp(((const hw_draft_name *)a)->text, ((const hw_draft_name *)b)->text);
}

static int by_text_and_position(const void *a, const void *b) {
    int order = by_text(a, b);
    if (order != 0) return order;
    return ((const hw_draft_name *)a)->position < ((const hw_draft_name *)b)->position ? -1 : 1;
}

bool hw_draft_find(const hw_draft_names *names, const char *text, size_t *position) {
    if (!names->sorted) return false;
    hw_draft_name key = {.text = text};
    const hw_draft_name *found = bsearch(&key, names->sorted, names->count, sizeof key, by_text);
    if (found) *position = found->position;
    return found;
}

bool hw_draft_find_parameter(const hw_draft *draft, const char *name, size_t *position) {
    for (size_t i = 0; draft->parameters && draft->parameters[i].name; i++) {
        if (strcmp(draft->parameters[i].name, name) != 0) continue;
        *position = i;
        return true;
    }
    return false;
}

static const char *name_text(hw_draft *draft, const hw_value *name, const char *what) {
    const char *text = hw_value_text(name);
    if (text && text[0]) return text;
    hw_model_fail(draft->model, name, "expected the name of one %s here", what);
    return NULL;
}

static bool fail_unknown(hw_draft *draft, const hw_value *name, const char *what,
                         const hw_suggestion *suggestion) {
    hw_model_fail(draft->model, name, "unknown %s '%s'%s", what, hw_excerpt(suggestion->word).text,
                  suggestion->nearest ? hw_suggestion_hint(suggestion).text
                                      : "; this automaton declares none");
    return false;
}

bool hw_draft_require(hw_draft *draft, const hw_draft_names *names, const hw_value *name,
                      const char *what, size_t *position) {
    hw_suggestion suggestion = {.word = name_text(draft, name, what)};
    if (!suggestion.word) return false;
    if (hw_draft_find(names, suggestion.word, position)) return true;
    for (size_t i = 0; i < names->count; i++)
        hw_suggestion_offer(&suggestion, names->written[i].text);
    return fail_unknown(draft, name, what, &suggestion);
}

bool hw_draft_require_symbol(hw_draft *draft, const hw_value *name, unsigned kinds,
                             const char *what, size_t *position) {
    hw_suggestion suggestion = {.word = name_text(draft, name, what)};
    if (!suggestion.word) return false;
    if (hw_draft_find(&draft->names, suggestion.word, position)) {
        hw_symbol_kind kind = draft->symbols[*position].kind;
        if (kinds & 1U << kind) return true;
        hw_model_fail(draft->model, name, "'%s' is %s, but only a %s can stand here",
                      hw_excerpt(suggestion.word).text, kind_names[kind], what);
        return false;
    }
    for (size_t i = 0; i < draft->names.count; i++)
        if (kinds & 1U << draft->symbols[i].kind)
            hw_suggestion_offer(&suggestion, draft->names.written[i].text);
    return fail_unknown(draft, name, what, &suggestion);
}

static bool reserve(hw_draft *draft, hw_draft_names *names, size_t count) {
    names->written = hw_draft_alloc(draft, 2 * count, sizeof *names->written);
    if (names->written) names->sorted = names->written + count;
    return names->written;
}

static void add_name(hw_draft *draft, hw_draft_names *names, const hw_value *source,
                     const char *what) {
    const char *text = name_text(draft, source, what);
    if (!text) return;
    names->written[names->count] = (hw_draft_name){text, source, names->count};
    names->sorted[names->count] = names->written[names->count];
    names->count++;
}

/* Returns the second of two equal names, which then follows the first, or NULL. */
static const hw_draft_name *sort(hw_draft_names *names) {
    qsort(names->sorted, names->count, sizeof *names->sorted, by_text_and_position);
    for (size_t i = 1; i < names->count; i++)
        if (by_text(&names->sorted[i - 1], &names->sorted[i]) == 0) return &names->sorted[i];
    return NULL;
}

static void declare_ports(hw_draft *draft, hw_draft_names *ports, const char *key,
                          const char *what) {
    const hw_value *list = hw_setting(draft->settings, key);
    if (hw_value_kind_of(list) == HW_VALUE_MAP)
        hw_model_fail(draft->model, list, "'%s' must be a list of names, such as [a, b]", key);
    if (!reserve(draft, ports, hw_setting_count(list))) return;
    for (size_t i = 0; i < hw_setting_count(list); i++)
        add_name(draft, ports, hw_setting_item(list, i), what);
    for (size_t i = 0; i < ports->count; i++) {
        if (hw_is_plain_name(ports->written[i].text)) continue;
        hw_model_fail(draft->model, ports->written[i].source,
                      "'%s' cannot name an %s; use letters, digits, '_' and '-'",
                      hw_excerpt(ports->written[i].text).text, what);
    }
    const hw_draft_name *twice = sort(ports);
    if (twice)
        hw_model_fail(draft->model, twice->source, "the %s '%s' is declared twice; remove one",
                      what, hw_excerpt(twice->text).text);
}

static void declare_modes(hw_draft *draft) {
    const hw_value *modes = hw_setting_map(draft, draft->settings, "modes", "{on: {}, off: {}}");
    if (!reserve(draft, &draft->modes, hw_value_count(modes))) return;
    for (size_t i = 0; i < hw_value_count(modes); i++)
        add_name(draft, &draft->modes, hw_value_key(modes, i), "mode");
    sort(&draft->modes);
}

/* What else goes by this name, or NULL. */
static const char *other_meaning(const hw_draft *draft, const char *name, hw_symbol_kind kind) {
    size_t position = 0;
    double number = 0;
    if (strcmp(name, "t") == 0) return "the time";
    if (strcmp(name, "index") == 0) return "the position in an array";
    if (strcmp(name, "value") == 0 && draft->inputs.count) return "the number in a message";
    if (hw_draft_find_parameter(draft, name, &position) ||
        hw_model_lookup(draft->model, name, &number))
        return "a parameter";
    if (kind == HW_SYMBOL_SIGNAL_INPUT && hw_draft_find(&draft->inputs, name, &position))
        return "an input";
    return NULL;
}

static void fail_clash(hw_draft *draft, const hw_draft_name *name, const char *other) {
    hw_model_fail(draft->model, name->source, "'%s' names both %s and %s; choose another name",
                  hw_excerpt(name->text).text, other,
                  kind_names[draft->symbols[name->position].kind]);
}

static void declare_symbol(hw_draft *draft, hw_symbol_kind kind, const hw_value *table, size_t at) {
    size_t position = draft->names.count;
    add_name(draft, &draft->names, hw_setting_name(table, at), kind_names[kind] + strlen("a "));
    if (!hw_draft_ok(draft)) return;
    const hw_draft_name *name = &draft->names.written[position];
    hw_symbol *symbol = &draft->symbols[position];
    symbol->kind = kind;
    if (hw_value_kind_of(table) == HW_VALUE_MAP) symbol->definition = hw_value_item(table, at);
    if (kind == HW_SYMBOL_STATE) symbol->exact = hw_draft_slot(draft, HW_BANK_STATES, at);
    if (kind == HW_SYMBOL_SIGNAL_INPUT)
        symbol->exact = hw_draft_slot(draft, HW_BANK_SIGNAL_INPUTS, at);
    if (!hw_expr_is_free_name(name->text))
        hw_model_fail(draft->model, name->source,
                      "'%s' cannot name %s; use letters, digits and '_', with no digit first, and "
                      "no word of the expression language",
                      hw_excerpt(name->text).text, kind_names[kind]);
    const char *other = other_meaning(draft, name->text, kind);
    if (other) fail_clash(draft, name, other);
}

static void declare_symbols(hw_draft *draft) {
    const hw_value *tables[HW_SYMBOL_KINDS];
    tables[HW_SYMBOL_STATE] = hw_setting_map(draft, draft->settings, "states", "{x: 0}");
    tables[HW_SYMBOL_SIGNAL] = hw_setting_map(draft, draft->settings, "signals", "{y: 2 * x}");
    tables[HW_SYMBOL_VARIABLE] = hw_setting_map(draft, draft->settings, "variables", "{n: 0}");
    tables[HW_SYMBOL_SIGNAL_INPUT] = hw_setting(draft->settings, "signal_inputs");
    size_t count = 0;
    for (int kind = 0; kind < HW_SYMBOL_KINDS; kind++)
        count += draft->symbol_counts[kind] = hw_setting_name_count(tables[kind]);
    draft->symbols = hw_draft_alloc(draft, count, sizeof *draft->symbols);
    if (!draft->symbols || !reserve(draft, &draft->names, count)) return;
    for (int kind = 0; kind < HW_SYMBOL_KINDS; kind++)
        for (size_t i = 0; i < draft->symbol_counts[kind] && hw_draft_ok(draft); i++)
            declare_symbol(draft, (hw_symbol_kind)kind, tables[kind], i);
    const hw_draft_name *twice = sort(&draft->names);
    if (twice) fail_clash(draft, twice, kind_names[draft->symbols[twice[-1].position].kind]);
}

void hw_draft_declare(hw_draft *draft) {
    declare_ports(draft, &draft->inputs, "inputs", "input");
    declare_ports(draft, &draft->outputs, "outputs", "output");
    declare_modes(draft);
    declare_symbols(draft);
    draft->automaton->state_count = draft->symbol_counts[HW_SYMBOL_STATE];
    draft->automaton->signal_input_count = draft->symbol_counts[HW_SYMBOL_SIGNAL_INPUT];
}
