#include "modelfile/yaml_error.h"

#include "text/utf8.h"

#include <hywarp/model.h>
#include <string.h>

hw_place hw_yaml_place(hw_place origin, yaml_mark_t mark) {
    if (origin.line == 0) return origin;
    return (hw_place){origin.source, (unsigned)mark.line + 1, (unsigned)mark.column + 1};
}

static yaml_mark_t mark_at_byte(const char *text, size_t offset) {
    yaml_mark_t mark = {0};
    for (size_t i = 0; i < offset && text[i]; i++) {
        mark.line += text[i] == '\n';
        mark.column = text[i] == '\n' ? 0 : mark.column + !hw_utf8_continues(text[i]);
    }
    return mark;
}

static const char *start_of_line(const char *text, size_t line) {
    for (; *text && line > 0; text++) line -= *text == '\n';
    return text;
}

static bool is_indented_with_tab(const char *line) {
    return line[strspn(line, " ")] == '\t';
}

static bool ends_name(char byte) {
    return hw_utf8_continues(byte) || hw_utf8_word_character((const char[]){byte, '\0'});
}

/* As in [room[*].heating], where YAML takes the inner bracket for another list. */
static bool has_unquoted_index(const char *line) {
    bool quoted = false, in_flow = false;
    for (const char *at = line; *at && *at != '\n'; at++) {
        if (*at == '"' || *at == '\'') quoted = !quoted;
        if (quoted || (*at != '[' && *at != '{')) continue;
        bool is_index = *at == '[' && at > line && ends_name(at[-1]);
        if (is_index && in_flow) return true;
        in_flow |= !is_index;
    }
    return false;
}

static const char *advice_for(const yaml_parser_t *parser, const char *line) {
    if (strncmp(line, "```", 3) == 0) return "; remove the ``` lines, which belong to Markdown";
    if (has_unquoted_index(line))
        return "; inside [ ] or { }, put a name with an index in quotes: \"room[*].heating\"";
    if (parser->context && strstr(parser->context, "quoted"))
        return "; check the quotes, and write a path with backslashes in single quotes";
    if (parser->context && strstr(parser->context, "flow"))
        return "; check the commas and the closing bracket";
    return "; check the indentation, and that each key has a colon and a space after it";
}

void hw_yaml_explain(hw_model *model, const yaml_parser_t *parser, const char *text,
                     hw_place origin) {
    if (parser->error == YAML_MEMORY_ERROR || !parser->problem) {
        hw_model_fail_memory(model);
        return;
    }
    if (parser->error == YAML_READER_ERROR) {
        hw_model_fail_at(model, hw_yaml_place(origin, mark_at_byte(text, parser->problem_offset)),
                         "invalid YAML: %s; remove this character", parser->problem);
        return;
    }
    hw_place place = hw_yaml_place(origin, parser->problem_mark);
    const char *line = start_of_line(text, parser->problem_mark.line);
    if (is_indented_with_tab(line))
        hw_model_fail_at(model, place, "YAML does not allow a tab here; indent with spaces");
    else if (parser->context && parser->context_mark.line != parser->problem_mark.line)
        hw_model_fail_at(model, place, "invalid YAML: %s %s that starts on line %zu%s",
                         parser->problem, parser->context, parser->context_mark.line + 1,
                         advice_for(parser, line));
    else
        hw_model_fail_at(model, place, "invalid YAML: %s%s", parser->problem,
                         advice_for(parser, line));
}
