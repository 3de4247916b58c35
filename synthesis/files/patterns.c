#include "synthesis/files/patterns.h"

#include "modelfile/tree.h"
#include "synthesis/abstraction/library.h"
#include "text/excerpt.h"
#include "text/number.h"
#include "text/suggest.h"

#include <string.h>

#define PATTERN_EXAMPLES "tank.overflow or {tank: high, valve.open: 1}"
#define RANGE_ADVICE "to name a range, give it a mode of its own, or a threshold as in brim.above"

typedef struct {
    const hw_net *net;
    size_t part, state, fact;
} fact_cursor;

/* The facts of all states in turn, then NULL. */
static const hw_net_fact *next_fact(fact_cursor *at) {
    for (; at->part < at->net->part_count; at->part++, at->state = 0) {
        const hw_net_part *part = &at->net->parts[at->part];
        for (; at->state < part->state_count; at->state++, at->fact = 0)
            if (at->fact < part->states[at->state].fact_count)
                return &part->states[at->state].facts[at->fact++];
    }
    return NULL;
}

static hw_suggestion nearest_subject(const hw_net *net, const char *subject) {
    hw_suggestion suggestion = {.word = subject};
    fact_cursor at = {net};
    for (const hw_net_fact *fact = next_fact(&at); fact; fact = next_fact(&at))
        hw_suggestion_offer(&suggestion, fact->subject);
    return suggestion;
}

static hw_suggestion nearest_value(const hw_net *net, hw_net_fact wanted) {
    hw_suggestion suggestion = {.word = wanted.value};
    fact_cursor at = {net};
    for (const hw_net_fact *fact = next_fact(&at); fact; fact = next_fact(&at))
        if (strcmp(fact->subject, wanted.subject) == 0)
            hw_suggestion_offer(&suggestion, fact->value);
    return suggestion;
}

/* A fact with this subject and value, where NULL stands for any. */
static const hw_net_fact *find_fact(const hw_net *net, const char *subject, const char *value) {
    fact_cursor at = {net};
    const hw_net_fact *fact = next_fact(&at);
    while (fact && ((subject && strcmp(fact->subject, subject) != 0) ||
                    (value && strcmp(fact->value, value) != 0)))
        fact = next_fact(&at);
    return fact;
}

/* The array of `tank`, or of `tank[2]`; NULL if there is none. */
static const hw_array *find_array(hw_model *model, const char *component) {
    if (!component) return NULL;
    const char *last = strrchr(component, '.') ? strrchr(component, '.') : component;
    int length = (int)(last + strcspn(last, "[") - component);
    return hw_model_find(model, hw_model_format(model, "%.*s", length, component));
}

/* Whether it is a variable of a component. Those that the net does not know are continuous. */
static bool is_variable(hw_model *model, const char *name) {
    const char *dot = strrchr(name, '.');
    if (!dot) return false;
    const hw_array *array =
        find_array(model, hw_model_format(model, "%.*s", (int)(dot - name), name));
    for (const hw_variable *it = array ? array->type->variables : NULL; it && it->name; it++)
        if (strcmp(it->name, dot + 1) == 0) return true;
    return false;
}

static void fail_subject(hw_model *model, const hw_net *net, const hw_value *where,
                         const char *subject) {
    hw_suggestion suggestion = nearest_subject(net, subject);
    const hw_array *array = hw_model_find(model, subject);
    if (array && !array->single)
        hw_model_fail(model, where, "'%s' is an array; name one element, or each as %s[*]", subject,
                      subject);
    else if (strstr(subject, "[*]"))
        hw_model_fail(model, where, "a path has an order, so name each element by its number");
    else if (is_variable(model, subject))
        hw_model_fail(model, where, "'%s' is no discrete variable; " RANGE_ADVICE, subject);
    else if (array)
        hw_model_fail(model, where, "'%s' has no modes; name one of its variables%s", subject,
                      hw_suggestion_hint(&suggestion).text);
    else
        hw_model_fail(model, where, "'%s' is no component with modes, and no discrete variable%s",
                      hw_excerpt(subject).text, hw_suggestion_hint(&suggestion).text);
}

/* A variable's value may be any expression, and facts hold its shortest text. */
static const char *spell_value(hw_model *model, const hw_net_fact *known, const hw_value *written) {
    double number = 0;
    bool is_numeric = known->value[hw_number_parse(known->value, &number)] == '\0';
    if (!is_numeric || hw_value_number(model, written, &number) != HW_OK)
        return hw_value_text(written);
    return hw_model_format(model, "%s", hw_number_text(number + 0.0).text);
}

static bool is_declared_mode(hw_model *model, hw_net_fact fact) {
    const hw_array *array = find_array(model, fact.subject);
    return array && hw_mode_position(array->type, fact.value) != SIZE_MAX;
}

/* A fraction that no state has may be one that differs by rounding, so it is not let pass. */
static bool is_whole_value(hw_model *model, hw_net_fact fact) {
    double number = 0;
    return is_variable(model, fact.subject) &&
           fact.value[hw_number_parse(fact.value, &number)] == '\0' && number == floor(number);
}

static hw_net_fact read_fact(hw_model *model, const hw_net *net, const hw_value *subject,
                             const hw_value *value) {
    hw_net_fact fact = {hw_value_text(subject), hw_value_text(value)};
    if (!fact.subject || hw_tree_is_blank(value) || !fact.value) {
        hw_model_fail(model, subject, "expected one mode or value, as in " PATTERN_EXAMPLES);
        return fact;
    }
    const hw_net_fact *known = find_fact(net, fact.subject, NULL);
    if (!known) {
        fail_subject(model, net, subject, fact.subject);
        return fact;
    }
    if (find_fact(net, fact.subject, fact.value) || is_declared_mode(model, fact)) return fact;
    fact.value = spell_value(model, known, value);
    if (!fact.value || find_fact(net, fact.subject, fact.value) || is_whole_value(model, fact))
        return fact;
    hw_suggestion suggestion = nearest_value(net, fact);
    hw_model_fail(model, value, "'%s' is '%s' in no state of the plant%s", fact.subject,
                  hw_excerpt(fact.value).text, hw_suggestion_hint(&suggestion).text);
    return fact;
}

static hw_net_fact read_dotted_fact(hw_model *model, const hw_net *net, const hw_value *written) {
    const char *text = hw_value_text(written), *dot = strrchr(text, '.');
    if (strpbrk(text, "<>=") && !(dot && find_fact(net, NULL, dot + 1))) {
        hw_model_fail(model, written,
                      "a state is no condition; write a value as {valve.open: 1}; " RANGE_ADVICE);
        return (hw_net_fact){"", ""};
    }
    if (!dot) {
        const hw_net_fact *meant = find_fact(net, NULL, text);
        hw_model_fail(model, written, "write a state as COMPONENT.MODE, such as %s.%s",
                      meant ? meant->subject : "tank", meant ? meant->value : "overflow");
        return (hw_net_fact){"", ""};
    }
    const char *subject = hw_model_format(model, "%.*s", (int)(dot - text), text);
    const hw_net_fact *variable = find_fact(net, text, NULL);
    /* A threshold has both a mode and a variable that are named `above`. */
    if (variable && subject && !is_declared_mode(model, (hw_net_fact){subject, dot + 1}))
        hw_model_fail(model, written, "'%s' needs a value, as in {%s: %s}", text, text,
                      variable->value);
    hw_place of_mode = hw_value_place_at(written, (size_t)(dot + 1 - text));
    return read_fact(model, net, hw_tree_new_text(model, subject, hw_value_place(written)),
                     hw_tree_new_text(model, dot + 1, of_mode));
}

static bool contradicts(const hw_net_state *state, const hw_state_pattern *pattern) {
    for (size_t i = 0; i < state->fact_count; i++)
        for (size_t j = 0; j < pattern->fact_count; j++)
            if (strcmp(state->facts[i].subject, pattern->facts[j].subject) == 0 &&
                strcmp(state->facts[i].value, pattern->facts[j].value) != 0)
                return true;
    return false;
}

/* Facts of one part may each be known, and yet never hold together. */
static void check_together(hw_model *model, const hw_net *net, const hw_state_pattern *pattern) {
    for (const hw_net_part *part = net->parts; part < net->parts + net->part_count; part++) {
        size_t state = 0;
        while (state < part->state_count && contradicts(&part->states[state], pattern)) state++;
        if (state == part->state_count)
            hw_model_warn_at(model, pattern->place, "%s matches no state of '%s'", pattern->text,
                             part->name);
    }
}

/* Naming a state that cannot come is sound: other parameters may let it come. */
static void check_reached(hw_model *model, const hw_net *net, const hw_state_pattern *pattern) {
    for (size_t i = 0; i < pattern->fact_count; i++) {
        hw_net_fact fact = pattern->facts[i];
        if (find_fact(net, fact.subject, fact.value)) continue;
        hw_model_warn_at(model, pattern->place, "'%s' never reaches %s '%s', whatever the commands",
                         fact.subject, is_variable(model, fact.subject) ? "the value" : "its mode",
                         fact.value);
        return;
    }
    check_together(model, net, pattern);
}

static const char *describe(hw_model *model, const hw_net_fact *facts, size_t count) {
    const char *text = "";
    for (size_t i = 0; i < count && text; i++)
        text = hw_model_format(model, "%s%s%s: %s%s", text, i ? ", " : "{", facts[i].subject,
                               facts[i].value, i + 1 == count ? "}" : "");
    return text;
}

hw_state_pattern hw_read_pattern(hw_model *model, const hw_net *net, const hw_value *written) {
    bool is_map = hw_value_kind_of(written) == HW_VALUE_MAP;
    size_t count = is_map ? hw_value_count(written) : 1;
    hw_net_fact *facts = hw_model_alloc(model, count, sizeof *facts);
    hw_state_pattern pattern = {facts, count, hw_value_text(written), hw_value_place(written)};
    if (is_map ? count == 0 : !pattern.text)
        hw_model_fail(model, written, "expected a state, such as " PATTERN_EXAMPLES);
    for (size_t i = 0; i < count && facts && hw_model_is_sound(model); i++)
        facts[i] = is_map
                       ? read_fact(model, net, hw_value_key(written, i), hw_value_item(written, i))
                       : read_dotted_fact(model, net, written);
    if (!facts || !hw_model_is_sound(model)) return pattern;
    if (is_map) pattern.text = describe(model, facts, count);
    if (pattern.text) check_reached(model, net, &pattern);
    return pattern;
}
