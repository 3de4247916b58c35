/* Telling a job-shop file from a model file. */
#include "models/shop/instance.h"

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

bool hw_shop_text_recognised(const char *text) {
    for (const char *line = text;; line += strcspn(line, "\n")) {
        line += strspn(line, " \t\r\n");
        if (!*line) return false;
        if (*line == '#') continue;
        if (starts_with_word(line, "nb of jobs")) return true;
        if (is_row_of_numbers(line, strcspn(line, "#\n"))) return true;
        if (starts_yaml(line)) return false;
    }
}
