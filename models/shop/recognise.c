/* Telling a job-shop file from a model file. */
#include "models/shop/layouts.h"

#include "text/utf8.h"

#include <string.h>
#include <strings.h>

static bool starts_with_word(const char *line, const char *word) {
    return strncasecmp(line, word, strlen(word)) == 0;
}

static bool is_row_of_numbers(const char *line, size_t length) {
    const char *at = line;
    while (at < line + length && strchr("0123456789+-.,;\"", *at)) at = hw_utf8_skip_blanks(at + 1);
    return at >= line + length && strcspn(line, "0123456789") < length;
}

static bool opens_yaml(const char *line) {
    return *line == '{' || (strncmp(line, "---", 3) == 0 && hw_is_space(line[3]));
}

/* A model file is a map, so a key comes before any row of bare numbers. */
static bool may_start_yaml(const char *line) {
    if (*line == '[' || *line == '%') return true;
    const char *after_word = line + strcspn(line, ": \t\n");
    return after_word[strspn(after_word, " \t")] == ':';
}

static bool has_key(const char *text, const char *key) {
    for (const char *at = strstr(text, key); at; at = strstr(at, key)) {
        at += strlen(key);
        if (at[strspn(at, "\"' \t")] == ':') return true;
    }
    return false;
}

/* A list in a model file can look like a header or a row, and a title such as "Instance: ft06" like
 * a key. So keys count only in a file that has one of a model's usual ones. */
bool hw_shop_text_recognised(const char *text) {
    bool has_version = has_key(text, "hywarp");
    if (!has_version && hw_shop_has_routing_header(text)) return true;
    bool may_be_model = has_version || has_key(text, "components") || has_key(text, "until");
    for (const char *line = text;; line += strcspn(line, "\n")) {
        line = hw_utf8_skip_blanks(line + (*line == '\n'));
        if (!*line) return false;
        if (*line == '#' || *line == '\n') continue;
        if (starts_with_word(line, "nb of jobs")) return true;
        if (is_row_of_numbers(line, strcspn(line, "#\n"))) return true;
        if (opens_yaml(line) || (may_be_model && may_start_yaml(line))) return false;
    }
}
