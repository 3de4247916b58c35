#include "modelfile/coupling_text.h"

#include "modelfile/sections.h"
#include "text/excerpt.h"

#include <string.h>

#define SPACES " \t\n"
#define FORM "a coupling reads 'a.output -> b.input', with an optional 'after DELAY'"
#define SELECT_FORM "'select' lists parts, arrays or elements, as in [a, b, \"c[0]\"]"

typedef struct {
    hw_model *model;
    const hw_value *written;
    const char *at;
    const char *form;          /* ends each message */
    const char *argument_name; /* of formulas */
    bool has_self;
} scanner;

static bool expected(const scanner *scan, const char *what) {
    if (*scan->at)
        hw_model_fail(scan->model, scan->written, "expected %s before '%s'; %s", what,
                      hw_excerpt(scan->at).text, scan->form);
    else
        hw_model_fail(scan->model, scan->written, "expected %s at the end; %s", what, scan->form);
    return false;
}

static void skip_spaces(scanner *scan) {
    scan->at += strspn(scan->at, SPACES);
}

static bool take(scanner *scan, const char *symbol) {
    skip_spaces(scan);
    if (strncmp(scan->at, symbol, strlen(symbol)) != 0) return false;
    scan->at += strlen(symbol);
    return true;
}

static const char *take_name(scanner *scan) {
    skip_spaces(scan);
    const char *start = scan->at;
    while (*scan->at && !strchr(SPACES ".[]>=,", *scan->at) && strncmp(scan->at, "->", 2) != 0)
        scan->at++;
    if (scan->at > start)
        return hw_model_format(scan->model, "%.*s", (int)(scan->at - start), start);
    expected(scan, "a name");
    return NULL;
}

static const hw_formula *take_formula(scanner *scan, size_t length) {
    size_t offset = (size_t)(scan->at - hw_value_text(scan->written));
    scan->at += length;
    return hw_formula_new(scan->model, scan->written, offset, length, scan->argument_name);
}

static bool take_selector(scanner *scan, hw_selector *selector) {
    *selector = (hw_selector){.name = take_name(scan)};
    if (!selector->name) return false;
    if (!take(scan, "[")) return true;
    selector->every = take(scan, "*");
    if (!selector->every) {
        size_t length = strcspn(scan->at, "[]");
        if (scan->at[length] != ']') return expected(scan, "an index and its ']'");
        if (length == 0) return expected(scan, "an index or '*'");
        selector->index = take_formula(scan, length);
        if (!selector->index) return false;
    }
    return take(scan, "]") || expected(scan, "']'");
}

static bool is_self(const hw_selector *selector) {
    return strcmp(selector->name, HW_SELF) == 0 && !selector->every && !selector->index;
}

static bool take_endpoint(scanner *scan, hw_endpoint *endpoint) {
    hw_selector last;
    if (!take_selector(scan, &last)) return false;
    while (take(scan, ".")) {
        if (endpoint->length == HW_ENDPOINT_MAX_NAMES) {
            hw_model_fail(scan->model, scan->written, "a port cannot lie more than %d names deep",
                          HW_ENDPOINT_MAX_NAMES);
            return false;
        }
        endpoint->path[endpoint->length++] = last;
        if (!take_selector(scan, &last)) return false;
    }
    if ((endpoint->length == 0 && !scan->has_self) || last.every || last.index)
        return expected(scan, "'.' and a port");
    if (scan->has_self && endpoint->length == 1 && is_self(&endpoint->path[0]))
        endpoint->length = 0;
    endpoint->port = last.name;
    return true;
}

static bool starts_with_word(const char *text, const char *word) {
    return strcspn(text, SPACES "(") == strlen(word) && strncmp(text, word, strlen(word)) == 0;
}

/* An expression reaches to the end, or to the word `where`. */
static size_t expression_length(const char *text) {
    size_t length = 0;
    while (text[length] && !starts_with_word(text + length, "where")) {
        length += strcspn(text + length, SPACES);
        length += strspn(text + length, SPACES);
    }
    return length;
}

/* Takes `KEYWORD EXPRESSION` if it comes next. */
static bool take_clause(scanner *scan, const char *keyword, const char *what,
                        const hw_formula **formula) {
    skip_spaces(scan);
    if (!starts_with_word(scan->at, keyword)) return true;
    scan->at += strlen(keyword);
    skip_spaces(scan);
    size_t length = expression_length(scan->at);
    if (length == 0) return expected(scan, what);
    *formula = take_formula(scan, length);
    return *formula != NULL;
}

static bool take_clauses(scanner *scan, hw_coupling_text *coupling) {
    return take_clause(scan, "after", "a delay", &coupling->delay) &&
           take_clause(scan, "where", "a condition", &coupling->condition) &&
           (!*scan->at || expected(scan, coupling->condition ? "the end" : "'after'"));
}

bool hw_coupling_parse(hw_model *model, const hw_value *written, bool has_self,
                       hw_coupling_text *coupling) {
    scanner scan = {model, written, hw_value_text(written), FORM, "i", has_self};
    *coupling = (hw_coupling_text){0};
    if (!scan.at) {
        hw_model_fail(model, written, FORM ", and has no colon");
        return false;
    }
    return take_endpoint(&scan, &coupling->from) &&
           (take(&scan, "->") || expected(&scan, "'->'")) && take_endpoint(&scan, &coupling->to) &&
           take_clauses(&scan, coupling);
}

bool hw_selector_parse(hw_model *model, const hw_value *written, hw_selector *selector) {
    scanner scan = {model, written, hw_value_text(written), SELECT_FORM};
    if (!scan.at) {
        hw_model_fail(model, written, SELECT_FORM);
        return false;
    }
    if (!take_selector(&scan, selector)) return false;
    skip_spaces(&scan);
    return !*scan.at || expected(&scan, "the end");
}
