#include "modelfile/yaml_spaces.h"

#include "text/utf8.h"

#include <string.h>

/* Writing never overtakes reading. */
typedef struct {
    const char *in;
    char *out;
} tidier;

static void keep(tidier *text, size_t length) {
    memmove(text->out, text->in, length);
    text->in += length;
    text->out += length;
}

/* Up to the closing quote or the end of the line. */
static size_t quoted_length(const char *opening) {
    const char *at = opening + 1;
    for (; *at && *at != '\n'; at++) {
        bool is_escape =
            *opening == '"' ? *at == '\\' && at[1] && at[1] != '\n' : *at == '\'' && at[1] == '\'';
        if (is_escape)
            at++;
        else if (*at == *opening)
            return (size_t)(at + 1 - opening);
    }
    return (size_t)(at - opening);
}

static bool holds_no_value(const char *line) {
    line = hw_utf8_skip_blanks(line);
    return !*line || *line == '\n' || *line == '#';
}

/* A tab that indents a value stays, and is refused: only its author knows how wide it is. */
static void tidy_space(tidier *text, bool may_replace_tab) {
    uint32_t character = 0;
    size_t length = hw_utf8_decode(text->in, &character);
    if (length == 1 && !may_replace_tab)
        *text->out++ = *text->in;
    else if (!hw_is_invisible(character))
        *text->out++ = ' ';
    text->in += length;
}

/* libyaml refuses control characters even here, and would end the comment at Unicode's line
 * separators, which most editors do not show as the end of a line. */
static void tidy_comment(tidier *text) {
    while (*text->in && *text->in != '\n') {
        uint32_t code = 0;
        size_t length = hw_utf8_decode(text->in, &code);
        bool is_control = (code < ' ' && code != '\t') || (code >= 0x7F && code < 0xA0);
        if (length > 0 && !is_control && code != 0x2028 && code != 0x2029) {
            keep(text, length);
        } else {
            *text->out++ = ' ';
            text->in += length ? length : 1;
        }
    }
}

static void tidy_line(tidier *text) {
    const char *start = text->out;
    bool is_empty = holds_no_value(text->in);
    char last = '\0'; /* that was no space */
    while (*text->in && *text->in != '\n') {
        char next = *text->in;
        if (hw_utf8_space_length(text->in)) {
            tidy_space(text, is_empty || last == '-');
            continue;
        }
        if (next == '#' && (text->out == start || hw_is_space(text->out[-1])))
            tidy_comment(text);
        else if ((next == '"' || next == '\'') && (!last || strchr(":-,[{", last)))
            keep(text, quoted_length(text->in));
        else
            *text->out++ = *text->in++;
        last = next;
    }
}

void hw_yaml_tidy_spaces(char *text) {
    tidier whole = {text, text};
    while (*whole.in) {
        tidy_line(&whole);
        keep(&whole, *whole.in == '\n');
    }
    text[whole.out - text] = '\0';
}
