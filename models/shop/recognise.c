/* Telling a job-shop file from a model file. */
#include "models/shop/layouts.h"

#include <string.h>
#include <strings.h>

/* The last two bytes are a no-break space. */
static const char digits_and_separators[] = "0123456789+-.,;\" \t\r\xc2\xa0";

static bool starts_with_word(const char *line, const char *word) {
    return strncasecmp(line, word, strlen(word)) == 0;
}

static bool is_row_of_numbers(const char *line, size_t length) {
    return strcspn(line, "0123456789") < length && strspn(line, digits_and_separators) >= length;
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
        line += strspn(line, " \t\r\n");
        if (!*line) return false;
        if (*line == '#') continue;
        if (starts_with_word(line, "nb of jobs")) return true;
        if (is_row_of_numbers(line, strcspn(line, "#\n"))) return true;
        if (starts_yaml(line)) return false;
    }
}
