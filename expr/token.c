#include "expr/token.h"

#include "text/number.h"
#include "text/utf8.h"

#include <string.h>

/* A spelling comes before any that it starts with. */
static const struct {
    const char *spelling;
    hw_token_kind kind;
    hw_op op;
    const char *instead;
} symbols[] = {
    {"**", HW_TOKEN_FOREIGN, .instead = "^"},
    {"&&", HW_TOKEN_FOREIGN, .instead = "and"},
    {"||", HW_TOKEN_FOREIGN, .instead = "or"},
    {"<>", HW_TOKEN_FOREIGN, .instead = "!="},
    {"=>", HW_TOKEN_FOREIGN, .instead = ">="},
    {"=<", HW_TOKEN_FOREIGN, .instead = "<="},
    {"<=", HW_TOKEN_OPERATOR, HW_OP_LESS_EQUAL},
    {">=", HW_TOKEN_OPERATOR, HW_OP_GREATER_EQUAL},
    {"==", HW_TOKEN_OPERATOR, HW_OP_EQUAL},
    {"!=", HW_TOKEN_OPERATOR, HW_OP_NOT_EQUAL},
    {"<", HW_TOKEN_OPERATOR, HW_OP_LESS},
    {">", HW_TOKEN_OPERATOR, HW_OP_GREATER},
    {"+", HW_TOKEN_OPERATOR, HW_OP_ADD},
    {"-", HW_TOKEN_OPERATOR, HW_OP_SUBTRACT},
    {"*", HW_TOKEN_OPERATOR, HW_OP_MULTIPLY},
    {"/", HW_TOKEN_OPERATOR, HW_OP_DIVIDE},
    {"%", HW_TOKEN_OPERATOR, HW_OP_MODULO},
    {"^", HW_TOKEN_OPERATOR, HW_OP_POWER},
    {"(", HW_TOKEN_OPEN},
    {")", HW_TOKEN_CLOSE},
    {",", HW_TOKEN_COMMA},
    {"=", HW_TOKEN_FOREIGN, .instead = "=="},
    {"!", HW_TOKEN_FOREIGN, .instead = "not"},
    {"?", HW_TOKEN_FOREIGN, .instead = "if(condition, a, b)"},
    {"\u2212", HW_TOKEN_FOREIGN, .instead = "-"},
    {"\u2013", HW_TOKEN_FOREIGN, .instead = "-"},
    {"\u00D7", HW_TOKEN_FOREIGN, .instead = "*"},
    {"\u2264", HW_TOKEN_FOREIGN, .instead = "<="},
    {"\u2265", HW_TOKEN_FOREIGN, .instead = ">="},
};

static hw_token read_word(const char *start) {
    hw_token token = {.kind = HW_TOKEN_NAME};
    for (size_t step = 1; step; token.length += step) {
        step = hw_utf8_word_character(start + token.length);
    }
    for (int op = HW_OP_NOT; op <= HW_OP_OR; op++) {
        const char *word = hw_operation_of((hw_op)op)->name;
        if (strlen(word) != token.length || strncmp(word, start, token.length) != 0) continue;
        token.kind = HW_TOKEN_OPERATOR;
        token.op = (hw_op)op;
    }
    return token;
}

static hw_token read_symbol(const char *start) {
    for (size_t i = 0; i < sizeof symbols / sizeof *symbols; i++) {
        size_t length = strlen(symbols[i].spelling);
        if (strncmp(symbols[i].spelling, start, length) != 0) continue;
        return (hw_token){.kind = symbols[i].kind,
                          .length = length,
                          .op = symbols[i].op,
                          .instead = symbols[i].instead};
    }
    hw_token token = {.kind = HW_TOKEN_FOREIGN, .length = 1};
    while (hw_utf8_continues(start[token.length])) token.length++;
    return token;
}

static hw_token read_token(const char *start) {
    if (*start == '\0') return (hw_token){.kind = HW_TOKEN_END};
    if (hw_is_digit(start[*start == '.'])) {
        hw_token token = {.kind = HW_TOKEN_NUMBER};
        token.length = hw_number_parse(start, &token.number);
        return token;
    }
    return hw_utf8_word_character(start) ? read_word(start) : read_symbol(start);
}

hw_token hw_token_at(const char *text, size_t offset) {
    while (hw_is_space(text[offset])) offset++;
    hw_token token = read_token(text + offset);
    token.offset = offset;
    return token;
}
