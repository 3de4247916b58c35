/* Expressions, evaluated as they are read, with MATLAB's precedence. */
#include "models/grid/matpower/interpreter.h"

typedef enum { NONE, OR_ELSE, AND_THEN, OR, AND, COMPARISON, RANGE, SUM, PRODUCT } precedence;

static precedence precedence_of(int kind) {
    switch (kind) {
    case HW_M_OR_ELSE:
        return OR_ELSE;
    case HW_M_AND_THEN:
        return AND_THEN;
    case '|':
        return OR;
    case '&':
        return AND;
    case '<':
    case '>':
    case HW_M_AT_MOST:
    case HW_M_AT_LEAST:
    case HW_M_EQUAL:
    case HW_M_UNEQUAL:
        return COMPARISON;
    case ':':
        return RANGE;
    case '+':
    case '-':
        return SUM;
    case '*':
    case '/':
    case '\\':
    case HW_M_EACH_TIMES:
    case HW_M_EACH_OVER:
        return PRODUCT;
    default:
        return NONE;
    }
}

static bool is_prefix(int kind) {
    return kind == '-' || kind == '+' || kind == '~';
}

static bool is_power(int kind) {
    return kind == '^' || kind == HW_M_EACH_POWER;
}

static bool read_primary(hw_m *m, hw_m_value *value) {
    switch (m->at.token.kind) {
    case HW_M_NUMBER:
        return hw_m_scalar(m, HW_M_REAL, m->at.token.number, value) && hw_m_accept(m, HW_M_NUMBER);
    case HW_M_QUOTED:
        return hw_m_read_quoted(m, value);
    case HW_M_NAME:
        return hw_m_read_reference(m, value);
    case '[':
    case '{':
        return hw_m_read_brackets(m, value);
    case '(':
        hw_m_advance(m);
        return hw_m_evaluate(m, value) && hw_m_expect(m, ')', "')'");
    case '@':
        return HW_M_FAIL(m, "function handles (@) are not supported");
    default:
        return hw_m_unexpected(m, "a value");
    }
}

typedef bool operand_reader(hw_m *m, hw_m_value *value);

static bool read_signed(hw_m *m, operand_reader *read_operand, hw_m_value *value) {
    int sign = m->at.token.kind;
    if (!is_prefix(sign)) return read_operand(m, value);
    if (!hw_m_enter(m)) return false;
    hw_m_advance(m);
    bool read = read_signed(m, read_operand, value) && hw_m_unary(m, sign, value);
    m->nesting--;
    return read;
}

static bool read_exponent(hw_m *m, hw_m_value *value) {
    int sign = m->at.token.kind;
    hw_m_advance(m);
    bool has_sign = is_prefix(m->at.token.kind);
    hw_m_value exponent = {0};
    if (!read_signed(m, read_primary, &exponent)) return false;
    if (has_sign && is_power(m->at.token.kind))
        return HW_M_FAIL(m, "a^-b^c is ambiguous; add parentheses");
    return hw_m_binary(m, sign, value, &exponent, value);
}

static bool read_powers(hw_m *m, hw_m_value *value) {
    if (!read_primary(m, value)) return false;
    for (;;) {
        if (hw_m_accept(m, '\'')) {
            if (!hw_m_transpose(m, value)) return false;
        } else if (!is_power(m->at.token.kind)) {
            return true;
        } else if (!read_exponent(m, value)) {
            return false;
        }
    }
}

static bool read_above(hw_m *m, precedence floor, hw_m_value *value);

static bool read_range(hw_m *m, hw_m_value *value) {
    hw_m_value parts[3] = {*value};
    size_t count = 1;
    while (count < 3 && hw_m_accept(m, ':'))
        if (!read_above(m, RANGE, &parts[count++])) return false;
    double numbers[3] = {0};
    for (size_t i = 0; i < count; i++) {
        if (hw_m_count(&parts[i]) == 0) return hw_m_make(m, HW_M_REAL, 1, 0, value);
        if (!hw_m_need_scalar(m, &parts[i], "each part of a range", &numbers[i])) return false;
    }
    return hw_m_range(m, numbers[0], count == 3 ? numbers[1] : 1, numbers[count - 1], value);
}

static bool ends_operand(const hw_m_token *token, unsigned depth, precedence level) {
    int kind = token->kind;
    if (kind == HW_M_END_OF_FILE || token->depth < depth) return true;
    if (token->depth > depth) return false;
    if (hw_m_ends_statement(kind) || kind >= HW_M_IF || kind == '=') return true;
    /* In `if a || b x = 1; end`, nothing stands between the condition and the statement. */
    if (token->follows_value && (kind == HW_M_NAME || kind == '[')) return true;
    return precedence_of(kind) != NONE && precedence_of(kind) <= level;
}

static bool scalar_truth(hw_m *m, const hw_m_value *value, bool *truth) {
    double number = 0;
    return hw_m_need_scalar(m, value, "each side of && and ||", &number) &&
           hw_m_truth(m, value, truth);
}

static bool read_short_circuit(hw_m *m, precedence level, hw_m_value *value) {
    unsigned depth = m->at.token.depth;
    bool truth = false;
    if (!scalar_truth(m, value, &truth)) return false;
    hw_m_advance(m);
    if (ends_operand(&m->at.token, depth, level)) return hw_m_unexpected(m, "a value");
    if (truth == (level == OR_ELSE)) {
        while (!ends_operand(&m->at.token, depth, level)) hw_m_advance(m);
    } else if (!read_above(m, level, value) || !scalar_truth(m, value, &truth)) {
        return false;
    }
    return hw_m_scalar(m, HW_M_LOGICAL, truth, value);
}

static bool read_operation(hw_m *m, precedence level, hw_m_value *value) {
    if (level == RANGE) return read_range(m, value);
    if (level <= AND_THEN) return read_short_circuit(m, level, value);
    int sign = m->at.token.kind;
    hw_m_value right = {0};
    hw_m_advance(m);
    return read_above(m, level, &right) && hw_m_binary(m, sign, value, &right, value);
}

/* Reads operands for as long as the operators between them bind more tightly than `floor`. */
static bool read_above(hw_m *m, precedence floor, hw_m_value *value) {
    if (!read_signed(m, read_powers, value)) return false;
    while (precedence_of(m->at.token.kind) > floor)
        if (!read_operation(m, precedence_of(m->at.token.kind), value)) return false;
    return true;
}

bool hw_m_evaluate(hw_m *m, hw_m_value *value) {
    if (!hw_m_enter(m)) return false;
    bool read = read_above(m, NONE, value);
    m->nesting--;
    return read;
}
