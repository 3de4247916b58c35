/* Telling a case from a model file or a job shop. It goes by single lines, not by the grammar, so
 * that a broken case is still a case. */
#include "models/grid/matpower/case_file.h"

#include "text/utf8.h"

#include <string.h>

static const char *skip_name(const char *at) {
    if (hw_m_is_letter(*at))
        while (hw_m_is_name_part(*at)) at++;
    return at;
}

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static bool is_word(const char *at, const char *word) {
    return starts_with(at, word) && !hw_m_is_name_part(at[strlen(word)]);
}

/* A job shop's title may start with the word too, but goes on in prose. */
static bool starts_function(const char *line) {
    if (!is_word(line, "function")) return false;
    const char *after = hw_utf8_skip_blanks(skip_name(hw_utf8_skip_blanks(skip_name(line))));
    return strchr("=[(.%\n", *after) != NULL;
}

static bool sets_table(const char *line) {
    if (starts_with(line, "mpc.")) return true;
    const char *name = *skip_name(line) == '.' ? skip_name(line) + 1 : line;
    if (*hw_utf8_skip_blanks(skip_name(name)) != '=') return false;
    return is_word(name, "mpc") || is_word(name, "baseMVA") || is_word(name, "bus") ||
           is_word(name, "gen") || is_word(name, "branch");
}

static bool starts_yaml(const char *line) {
    if (strchr("{\"'", *line) || starts_with(line, "---")) return true;
    return *hw_utf8_skip_blanks(line + strcspn(line, ":=( \t\n")) == ':';
}

/* Its first line has a change code of 0 and the base in MVA, as in "0, 100.00, 33 / PSS(R)E". */
bool hw_case_text_is_psse(const char *text) {
    const char *at = hw_utf8_skip_blanks(text);
    if (starts_with(at, "@!")) return true;
    if (at[0] != '0' || !at[1] || !strchr(", \t", at[1])) return false;
    at += 1 + strspn(at + 1, ", \t");
    return hw_is_digit(*at) && strcspn(at, "./") < strcspn(at, "\n");
}

bool hw_case_text_recognised(const char *text) {
    bool has_matlab_comment = false;
    bool has_code = false;
    for (const char *line = text; *line; line += strcspn(line, "\n")) {
        line = hw_utf8_skip_blanks(line + (*line == '\n'));
        if (*line == '%' && !has_code && !is_word(line, "%YAML") && !is_word(line, "%TAG"))
            has_matlab_comment = true;
        if (*line == '%') line = hw_m_skip_block_comment(line);
        if (!line) break;
        if (strchr("%#\n", *line)) continue;
        if (!has_code && starts_yaml(line)) return false;
        if (starts_function(line) || sets_table(line)) return true;
        has_code = true;
    }
    return has_matlab_comment || hw_case_text_is_psse(text);
}
