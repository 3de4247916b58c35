#include "models/grid/matpower/interpreter.h"

#include "text/excerpt.h"
#include "text/number.h"
#include "text/utf8.h"

#include <string.h>

enum { EXACT_DIGITS = 15, LONGEST_NUMBER = 1000, WORK_PER_TOKEN = 30 };

typedef struct {
    char text[20];
    int kind;
} spelling;

static const spelling keywords[] = {
    {"if", HW_M_IF},
    {"for", HW_M_FOR},
    {"parfor", HW_M_FOR},
    {"while", HW_M_WHILE},
    {"switch", HW_M_SWITCH},
    {"try", HW_M_TRY},
    {"elseif", HW_M_ELSEIF},
    {"unwind_protect", HW_M_TRY},
    {"else", HW_M_ELSE},
    {"case", HW_M_CASE},
    {"end", HW_M_END},
    {"otherwise", HW_M_OTHERWISE},
    {"endif", HW_M_END},
    {"endfor", HW_M_END},
    {"endwhile", HW_M_END},
    {"endswitch", HW_M_END},
    {"endfunction", HW_M_END},
    {"end_try_catch", HW_M_END},
    {"break", HW_M_BREAK},
    {"end_unwind_protect", HW_M_END},
    {"return", HW_M_RETURN},
    {"continue", HW_M_CONTINUE},
    {"function", HW_M_FUNCTION},
};

static const spelling two_character_signs[] = {
    {".*", HW_M_EACH_TIMES}, {"./", HW_M_EACH_OVER}, {".^", HW_M_EACH_POWER}, {".'", '\''},
    {"==", HW_M_EQUAL},      {"~=", HW_M_UNEQUAL},   {"!=", HW_M_UNEQUAL},    {"<=", HW_M_AT_MOST},
    {">=", HW_M_AT_LEAST},   {"&&", HW_M_AND_THEN},  {"||", HW_M_OR_ELSE},
};

static const char *line_end(const char *at) {
    return at + strcspn(at, "\n");
}

static bool starts_comment(const char *at) {
    return *at == '%' || *at == '#';
}

static bool starts_continuation(const char *at) {
    return at[0] == '.' && at[1] == '.' && at[2] == '.';
}

static bool is_block_mark(const char *line, char brace) {
    line = hw_utf8_skip_blanks(line);
    if (!starts_comment(line) || line[1] != brace) return false;
    line = hw_utf8_skip_blanks(line + 2);
    return *line == '\n' || !*line;
}

const char *hw_m_skip_block_comment(const char *line) {
    if (!is_block_mark(line, '{')) return line;
    for (size_t depth = 0;; line++) {
        depth += is_block_mark(line, '{');
        depth -= is_block_mark(line, '}');
        line = line_end(line);
        if (depth == 0) return line;
        if (!*line) return NULL;
    }
}

/* Lines that hold only a comment vanish with their line ends, so they break no continued row. */
static const char *skip_comment_lines(hw_m *m, const char *line) {
    while (starts_comment(hw_utf8_skip_blanks(line))) {
        const char *end = hw_m_skip_block_comment(line);
        if (!end) {
            hw_m_report(m, m->at.line, "this block comment is never closed by a line with '%%}'");
            return line + strlen(line);
        }
        end = line_end(end);
        if (*end) end++;
        for (; line < end; line++) m->at.line += *line == '\n';
    }
    return line;
}

static const char *pass_line_end(hw_m *m, const char *end) {
    if (!end[0]) return end;
    m->at.line++;
    return skip_comment_lines(m, end + 1);
}

static bool in_list(const hw_m_cursor *at) {
    return at->depth > 0 && at->open[at->depth - 1].lists;
}

static const char *skip_space(hw_m *m, const char *at) {
    for (;;) {
        at = hw_utf8_skip_blanks(at);
        if (starts_comment(at)) at = line_end(at);
        bool in_parentheses = *at == '\n' && m->at.depth > 0 && !in_list(&m->at);
        if (!in_parentheses && !starts_continuation(at)) return at;
        at = pass_line_end(m, line_end(at));
    }
}

static bool ends_value(int kind) {
    return kind == HW_M_NUMBER || kind == HW_M_NAME || kind == HW_M_QUOTED || kind == ')' ||
           kind == ']' || kind == '}' || kind == '\'' || kind == HW_M_UNKNOWN;
}

static bool starts_number(const char *at) {
    return hw_is_digit(at[0]) || (at[0] == '.' && hw_is_digit(at[1]));
}

/* After a blank in a list: [1 -2] has two values, and [1 - 2] has one. */
static bool starts_value(const char *at) {
    if (starts_number(at) || hw_m_is_letter(*at)) return true;
    if (*at == '+' || *at == '-') return hw_utf8_skip_blanks(at + 1) == at + 1;
    if (*at == '~' || *at == '!') return at[1] != '=';
    return *at && strchr("([{'\"@", *at);
}

/* In 1./x the point belongs to the operator. */
static bool is_decimal_point(const char *at) {
    if (*at != '.') return false;
    return hw_is_digit(at[1]) || !(starts_continuation(at) || (at[1] && strchr("*/^'", at[1])));
}

static const char *skip_exponent(const char *at) {
    if ((*at | ' ') != 'e' && (*at | ' ') != 'd') return at;
    const char *end = at + 1 + (at[1] == '+' || at[1] == '-');
    if (!hw_is_digit(*end)) return at;
    while (hw_is_digit(*end)) end++;
    return end;
}

static bool convert_number(const char *start, const char *exponent, const char *end,
                           double *number) {
    char copy[LONGEST_NUMBER + 1];
    size_t length = (size_t)(end - start);
    if (length > LONGEST_NUMBER) return false;
    memcpy(copy, start, length);
    copy[length] = '\0';
    if (exponent < end) copy[exponent - start] = 'e';
    return hw_number_parse(copy, number) == length;
}

/* A short number is the quotient of two exact doubles, and so is rounded correctly. */
static const char *scan_number(hw_m_token *token) {
    const char *at = token->text;
    double digits = 0;
    double scale = 1;
    for (; hw_is_digit(*at); at++) digits = 10 * digits + (*at - '0');
    if (is_decimal_point(at)) {
        for (at++; hw_is_digit(*at); at++) {
            digits = 10 * digits + (*at - '0');
            scale *= 10;
        }
    }
    const char *end = skip_exponent(at);
    token->number = digits / scale;
    bool valid = (end == at && end - token->text <= EXACT_DIGITS) ||
                 convert_number(token->text, at, end, &token->number);
    for (; hw_m_is_name_part(*end) || starts_number(end); end++) valid = false;
    token->kind = valid ? HW_M_NUMBER : HW_M_UNKNOWN;
    return end;
}

static const char *scan_name(hw_m_token *token, bool may_be_keyword) {
    size_t length = 0;
    while (hw_m_is_name_part(token->text[length])) length++;
    token->kind = HW_M_NAME;
    if (!may_be_keyword || length >= sizeof keywords->text) return token->text + length;
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++) {
        const char *word = keywords[i].text;
        if (*word == *token->text && !word[length] && memcmp(word, token->text, length) == 0)
            token->kind = keywords[i].kind;
    }
    return token->text + length;
}

static const char *scan_quoted(hw_m *m, hw_m_token *token) {
    char quote = *token->text;
    const char *at = token->text + 1;
    token->kind = HW_M_QUOTED;
    for (; *at && *at != '\n'; at++)
        if (*at == quote && *++at != quote) return at;
    hw_m_report(m, token->line, "the text in quotes is not closed on its line%s",
                *at ? "" : "; the file looks truncated");
    return at;
}

static void open_bracket(hw_m *m, const hw_m_token *token) {
    hw_m_cursor *at = &m->at;
    if (at->depth == HW_M_MOST_BRACKETS) {
        hw_m_report(m, token->line, "brackets are nested more than %d deep", HW_M_MOST_BRACKETS);
        return;
    }
    at->open[at->depth].line = token->line;
    at->open[at->depth].sign = *token->text;
    at->open[at->depth++].lists =
        token->kind == '[' || (token->kind == '{' && !token->follows_value);
}

static void close_bracket(hw_m *m, hw_m_token *token) {
    hw_m_cursor *at = &m->at;
    if (at->depth == 0) {
        hw_m_report(m, token->line, "this '%c' closes no bracket", token->kind);
        return;
    }
    token->depth = --at->depth;
    char sign = at->open[at->depth].sign;
    if (token->kind != (sign == '(' ? ')' : sign == '[' ? ']' : '}'))
        hw_m_report(m, token->line, "this '%c' does not match the '%c' of line %u", token->kind,
                    sign, at->open[at->depth].line);
}

static const char *scan_sign(hw_m *m, hw_m_token *token) {
    const char *at = token->text;
    for (size_t i = 0; i < sizeof two_character_signs / sizeof *two_character_signs; i++) {
        if (memcmp(two_character_signs[i].text, at, 2) != 0) continue;
        token->kind = two_character_signs[i].kind;
        return at + 2;
    }
    if (*at == '\033')
        hw_m_report(m, token->line, "remove the terminal's colour codes from the file");
    token->kind = *at == '!' ? '~' : (unsigned char)*at;
    if (*at == '(' || *at == '[' || *at == '{') open_bracket(m, token);
    if (*at == ')' || *at == ']' || *at == '}') close_bracket(m, token);
    for (at++; hw_utf8_continues(*at); at++) token->kind = HW_M_UNKNOWN;
    return at;
}

static const char *scan_end_of_file(hw_m *m, hw_m_token *token) {
    const hw_m_cursor *at = &m->at;
    token->kind = HW_M_END_OF_FILE;
    if (token->text > m->text && token->text[-1] == '\n') token->line--;
    if (at->depth > 0)
        hw_m_report(m, at->open[at->depth - 1].line,
                    "this '%c' is never closed; the file may be truncated",
                    at->open[at->depth - 1].sign);
    return token->text;
}

/* Fills in the kind, and returns the token's end. */
static const char *scan(hw_m *m, hw_m_token *token, const hw_m_token *previous, bool spaced) {
    const char *at = token->text;
    if (spaced && token->follows_value && in_list(&m->at) && starts_value(at)) {
        token->kind = ',';
        return at;
    }
    if (starts_number(at)) return scan_number(token);
    if (hw_m_is_letter(*at)) return scan_name(token, token->depth == 0 && previous->kind != '.');
    if (!*at) return scan_end_of_file(m, token);
    if (*at == '\n') {
        token->kind = in_list(&m->at) ? ';' : '\n';
        return pass_line_end(m, at);
    }
    bool is_command = spaced && previous->starts_statement && previous->kind == HW_M_NAME;
    if (*at == '"' || (*at == '\'' && (!token->follows_value || is_command)))
        return scan_quoted(m, token);
    return scan_sign(m, token);
}

void hw_m_advance(hw_m *m) {
    hw_m_cursor *at = &m->at;
    const hw_m_token *previous = &at->token;
    const char *start = skip_space(m, at->next);
    hw_m_token token = {
        .line = at->line,
        .depth = at->depth,
        .follows_value = ends_value(previous->kind),
        .starts_statement =
            at->depth == 0 && (hw_m_ends_statement(previous->kind) || previous->kind == HW_M_ELSE),
        .text = start,
    };
    const char *end = scan(m, &token, previous, start != at->next);
    m->work_left -= WORK_PER_TOKEN + 2 * (end - at->next);
    token.length = (size_t)(end - start);
    if (m->failed) token.kind = HW_M_END_OF_FILE;
    at->token = token;
    at->next = end;
}

void hw_m_start(hw_m *m) {
    m->at = (hw_m_cursor){.line = 1};
    m->at.next = skip_comment_lines(m, m->text);
    hw_m_advance(m);
}

bool hw_m_accept(hw_m *m, int kind) {
    if (m->at.token.kind != kind) return false;
    hw_m_advance(m);
    return true;
}

bool hw_m_unexpected(hw_m *m, const char *wanted) {
    const hw_m_token *token = &m->at.token;
    if (token->kind == HW_M_END_OF_FILE)
        return HW_M_FAIL(m, "expected %s, but the file ends; it looks truncated", wanted);
    if (*token->text == '\n') return HW_M_FAIL(m, "expected %s, but the line ends", wanted);
    if (token->length == 0) return HW_M_FAIL(m, "expected %s, but found a blank", wanted);
    hw_excerpt_buffer found = hw_excerpt_part(token->text, token->length);
    if (token->kind == HW_M_UNKNOWN && starts_number(token->text))
        return HW_M_FAIL(m, "'%s' is not a real number such as 12, 0.5 or 1e-3", found.text);
    return HW_M_FAIL(m, "expected %s, but found '%s'%s", wanted, found.text,
                     token->kind == HW_M_UNKNOWN ? ", which is not an ASCII character" : "");
}

bool hw_m_expect(hw_m *m, int kind, const char *wanted) {
    return hw_m_accept(m, kind) || hw_m_unexpected(m, wanted);
}

/* The end of a line that has only numbers, or NULL. */
static const char *end_of_plain_row(const char *line) {
    const char *at = line;
    while ((*at >= '+' && *at <= '9') || *at == '\t' || *at == ' ' || *at == ';' || *at == 'e') {
        if (*at == '.' && at[1] == '.') return NULL;
        at++;
    }
    return *at == '\n' ? at : NULL;
}

void hw_m_skim(hw_m *m) {
    hw_m_cursor *at = &m->at;
    const char *start = at->next;
    if (at->token.kind == ';')
        for (const char *end; in_list(at) && (end = end_of_plain_row(at->next));)
            at->next = pass_line_end(m, end);
    m->work_left -= 2 * (at->next - start);
    hw_m_advance(m);
}

void hw_m_skip_brackets(hw_m *m) {
    unsigned depth = m->at.token.depth;
    do {
        hw_m_advance(m);
    } while (m->at.token.depth > depth && !m->failed);
    hw_m_advance(m);
}

void hw_m_skip_separators(hw_m *m) {
    while (hw_m_accept(m, ';') || hw_m_accept(m, ',') || hw_m_accept(m, '\n')) continue;
}
