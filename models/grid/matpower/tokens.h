/* The words of MATLAB. Inside [ ] and { }, a blank between two values comes out as a comma and a
 * line end as a semicolon, so that no parser needs to know about white space. */
#ifndef HW_MODELS_GRID_MATPOWER_TOKENS_H
#define HW_MODELS_GRID_MATPOWER_TOKENS_H

#include <stdbool.h>
#include <stddef.h>

enum { HW_M_MOST_BRACKETS = 32 };

/* A sign of one character, and the line end, stand for themselves. */
enum {
    HW_M_END_OF_FILE = 0,
    HW_M_NUMBER = 256,
    HW_M_NAME,
    HW_M_QUOTED,
    HW_M_UNKNOWN,
    HW_M_EACH_TIMES,
    HW_M_EACH_OVER,
    HW_M_EACH_POWER,
    HW_M_EQUAL,
    HW_M_UNEQUAL,
    HW_M_AT_MOST,
    HW_M_AT_LEAST,
    HW_M_AND_THEN,
    HW_M_OR_ELSE,
    /* Keywords that open a block, */
    HW_M_IF,
    HW_M_FOR,
    HW_M_WHILE,
    HW_M_SWITCH,
    HW_M_TRY,
    /* that end a run of statements, */
    HW_M_ELSEIF,
    HW_M_ELSE,
    HW_M_CASE,
    HW_M_OTHERWISE,
    HW_M_END,
    HW_M_FUNCTION,
    /* and that jump. */
    HW_M_BREAK,
    HW_M_CONTINUE,
    HW_M_RETURN,
};

typedef struct {
    int kind;
    unsigned line;
    unsigned depth; /* the brackets around it, not counting itself */
    bool follows_value;
    bool starts_statement;
    const char *text;
    size_t length;
    double number;
} hw_m_token;

/* A copy is a bookmark: assigning it back goes on from there. */
typedef struct {
    hw_m_token token;
    const char *next;
    unsigned line;
    unsigned depth;
    struct {
        unsigned line;
        char sign;
        bool lists; /* blanks and line ends separate */
    } open[HW_M_MOST_BRACKETS];
} hw_m_cursor;

typedef struct hw_m hw_m;

/* After a failure, every token is the end of the file. */
void hw_m_start(hw_m *m);
void hw_m_advance(hw_m *m);
/* The same, but it may pass over whole rows of numbers. */
void hw_m_skim(hw_m *m);
bool hw_m_accept(hw_m *m, int kind);
/* These two return false with the model failed. */
bool hw_m_expect(hw_m *m, int kind, const char *wanted);
bool hw_m_unexpected(hw_m *m, const char *wanted);
/* Moves from an opening bracket to the token after its partner. */
void hw_m_skip_brackets(hw_m *m);
void hw_m_skip_separators(hw_m *m);

/* From the start of a line that opens a block comment, the end of the line that closes it, or NULL
 * if there is none. From any other line, `line` itself. */
const char *hw_m_skip_block_comment(const char *line);

static inline bool hw_m_is_letter(char byte) {
    return (byte | ' ') >= 'a' && (byte | ' ') <= 'z';
}

static inline bool hw_m_is_name_part(char byte) {
    return hw_m_is_letter(byte) || byte == '_' || (byte >= '0' && byte <= '9');
}

static inline bool hw_m_ends_statement(int kind) {
    return kind == ';' || kind == ',' || kind == '\n' || kind == HW_M_END_OF_FILE;
}

#endif
