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

/* A model file is a map, so a key comes before any row of bare numbers. Titles may hold colons
 * too, which is why only a single word before a colon counts as a key. */
static bool starts_yaml(const char *line) {
    if (strchr("{[%", *line) || strncmp(line, "---", 3) == 0) return true;
    const char *after_word = line + strcspn(line, ": \t\n");
    return after_word[strspn(after_word, " \t")] == ':';
}

/* A list in a model file can look like the header of routings, and their title like a key. */
static bool has_version_key(const char *text) {
    static const char key[] = "hywarp";
    for (const char *at = strstr(text, key); at; at = strstr(at, key)) {
        at += strlen(key);
        if (at[strspn(at, "\"' \t")] == ':') return true;
    }
    return false;
}

bool hw_shop_text_recognised(const char *text) {
    if (!has_version_key(text) && hw_shop_has_routing_header(text)) return true;
    for (const char *line = text;; line += strcspn(line, "\n")) {
        line = hw_utf8_skip_blanks(line + (*line == '\n'));
        if (!*line) return false;
        if (*line == '#' || *line == '\n') continue;
        if (starts_with_word(line, "nb of jobs")) return true;
        if (is_row_of_numbers(line, strcspn(line, "#\n"))) return true;
        if (starts_yaml(line)) return false;
    }
}
