/* A precedence-climbing parser. Each function returns NULL once the error has been filled. */
#include "expr/parse.h"

#include "expr/token.h"
#include "text/excerpt.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

typedef enum {
    LEVEL_NONE,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_NOT,
    LEVEL_COMPARISON,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_SIGN,
    LEVEL_POWER,
} precedence;

typedef struct {
    hw_arena *arena;
    const char *text;
    const hw_expr_scope *scope;
    hw_expr_error *error;
    hw_token token; /* the next one to be used */
    unsigned nesting;
} parser;

static const struct {
    const char *name;
    double value;
} constants[] = {{"pi", 3.14159265358979323846}, {"inf", INFINITY}, {"nan", NAN}};

static const hw_expr *parse_level(parser *p, precedence loosest);

__attribute__((format(printf, 3, 4))) static const hw_expr *fail(parser *p, size_t offset,
                                                                 const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(p->error->cause, sizeof p->error->cause, format, arguments);
    va_end(arguments);
    p->error->offset = offset;
    return NULL;
}

static const hw_expr *fail_memory(parser *p) {
    p->error->no_memory = true;
    return fail(p, 0, "out of memory");
}

static const hw_expr *fail_expecting(parser *p, const char *expected) {
    hw_token token = p->token;
    hw_excerpt_buffer found = hw_excerpt_part(p->text + token.offset, token.length);
    if (token.kind == HW_TOKEN_END)
        return fail(p, token.offset, "expected %s at the end", expected);
    if (token.instead)
        return fail(p, token.offset, "write '%s', not '%s'", token.instead, found.text);
    return fail(p, token.offset, "expected %s, not '%s'", expected, found.text);
}

static hw_token take(parser *p) {
    hw_token token = p->token;
    p->token = hw_token_at(p->text, token.offset + token.length);
    return token;
}

static bool take_if(parser *p, hw_token_kind kind) {
    if (p->token.kind != kind) return false;
    take(p);
    return true;
}

static const char *copy_text(hw_arena *arena, const char *text, size_t length) {
    char *copy = hw_arena_alloc(arena, length + 1, 1);
    return copy ? memcpy(copy, text, length) : NULL;
}

static const hw_expr *add_node(parser *p, hw_expr node) {
    const hw_expr *added = hw_expr_new(p->arena, node);
    if (!added) return fail_memory(p);
    if (added->height <= HW_EXPR_MAX_HEIGHT) return added;
    return fail(p, node.offset, "more than %d operations in a row; group them with brackets",
                HW_EXPR_MAX_HEIGHT);
}

static bool find_constant(const char *name, double *value) {
    for (size_t i = 0; i < sizeof constants / sizeof *constants; i++) {
        if (strcmp(constants[i].name, name) != 0) continue;
        *value = constants[i].value;
        return true;
    }
    return false;
}

static bool resolve(const parser *p, const char *name, hw_expr_binding *binding) {
    return find_constant(name, &binding->constant) ||
           (p->scope->resolve && p->scope->resolve(p->scope->user, name, binding));
}

static const hw_expr *fail_unknown_name(parser *p, const char *name, size_t offset) {
    hw_op op = HW_OP_CONSTANT;
    if (hw_operation_find_function(name, &op)) {
        return fail(p, offset, "'%s' is a function; write %s(...)", name, name);
    }
    if (strcmp(name, "true") == 0 || strcmp(name, "false") == 0)
        return fail(p, offset, "unknown name '%s'; write 1 for true, and 0 for false", name);
    hw_suggestion suggestion = {.word = name};
    if (p->scope->offer_names) p->scope->offer_names(p->scope->user, &suggestion);
    /* Every short name is near `pi`, so it is offered only to those that start like it. */
    if (name[0] == 'p' || name[0] == 'P') hw_suggestion_offer(&suggestion, "pi");
    return fail(p, offset, "unknown name '%s'%s", hw_excerpt(name).text,
                hw_suggestion_hint(&suggestion).text);
}

static const hw_expr *fail_unknown_function(parser *p, const char *name, size_t offset) {
    hw_expr_binding binding = {0};
    if (resolve(p, name, &binding)) {
        return fail(p, offset, "'%s' is not a function; to multiply, write '*'",
                    hw_excerpt(name).text);
    }
    hw_suggestion suggestion = {.word = strcmp(name, "ln") == 0 ? "log" : name};
    hw_operation_offer_functions(&suggestion);
    return fail(p, offset, "unknown function '%s'%s", hw_excerpt(name).text,
                hw_suggestion_hint(&suggestion).text);
}

static bool is_variadic(hw_op op) {
    return op == HW_OP_MIN || op == HW_OP_MAX;
}

static const hw_expr *fail_arity(parser *p, const char *name, const hw_expr *call) {
    unsigned arity = hw_operation_of(call->op)->arity;
    return fail(p, call->offset, "'%s' takes %u%s argument%s", name, arity,
                is_variadic(call->op) ? " or more" : "", arity == 1 ? "" : "s");
}

static const hw_expr *parse_arguments(parser *p, const char *name, hw_expr call) {
    unsigned arity = hw_operation_of(call.op)->arity;
    unsigned count = 0;
    if (p->token.kind == HW_TOKEN_CLOSE) return fail_arity(p, name, &call);
    do {
        if (count == arity) {
            if (!is_variadic(call.op)) return fail_arity(p, name, &call);
            call.operands[0] = add_node(p, call); /* min(a, b, c) is min(min(a, b), c) */
            if (!call.operands[0]) return NULL;
            count = 1;
        }
        call.operands[count] = parse_level(p, LEVEL_OR);
        if (!call.operands[count++]) return NULL;
    } while (take_if(p, HW_TOKEN_COMMA));
    if (!take_if(p, HW_TOKEN_CLOSE)) return fail_expecting(p, "',' or ')'");
    return count == arity ? add_node(p, call) : fail_arity(p, name, &call);
}

static const hw_expr *parse_call(parser *p, const char *name, size_t offset) {
    hw_expr call = {.offset = offset};
    if (!hw_operation_find_function(name, &call.op)) return fail_unknown_function(p, name, offset);
    if (hw_operation_draws(call.op) && p->scope->forbid_draws_in) {
        return fail(p, offset, "'%s' is a draw, and draws are not allowed in %s", name,
                    p->scope->forbid_draws_in);
    }
    return parse_arguments(p, name, call);
}

static const hw_expr *parse_name(parser *p) {
    hw_token token = take(p);
    const char *name = copy_text(p->arena, p->text + token.offset, token.length);
    if (!name) return fail_memory(p);
    if (take_if(p, HW_TOKEN_OPEN)) return parse_call(p, name, token.offset);
    hw_expr_binding binding = {0};
    if (!resolve(p, name, &binding)) return fail_unknown_name(p, name, token.offset);
    return add_node(p, (hw_expr){.op = binding.is_slot ? HW_OP_SLOT : HW_OP_CONSTANT,
                                 .slot = binding.slot,
                                 .constant = binding.constant,
                                 .offset = token.offset});
}

static const hw_expr *parse_number(parser *p) {
    hw_token token = take(p);
    if (isinf(token.number)) return fail(p, token.offset, "this number is too large for a double");
    return add_node(
        p, (hw_expr){.op = HW_OP_CONSTANT, .constant = token.number, .offset = token.offset});
}

static const hw_expr *parse_prefix(parser *p, hw_op op, precedence level) {
    hw_expr node = {.op = op, .offset = take(p).offset};
    node.operands[0] = parse_level(p, level);
    return node.operands[0] ? add_node(p, node) : NULL;
}

static bool next_is(const parser *p, hw_op op) {
    return p->token.kind == HW_TOKEN_OPERATOR && p->token.op == op;
}

static const hw_expr *parse_operand(parser *p, precedence loosest) {
    if (p->token.kind == HW_TOKEN_NUMBER) return parse_number(p);
    if (p->token.kind == HW_TOKEN_NAME) return parse_name(p);
    if (next_is(p, HW_OP_NOT) && loosest <= LEVEL_NOT) return parse_prefix(p, HW_OP_NOT, LEVEL_NOT);
    if (next_is(p, HW_OP_SUBTRACT)) return parse_prefix(p, HW_OP_NEGATE, LEVEL_SIGN);
    if (next_is(p, HW_OP_ADD)) {
        take(p);
        return parse_level(p, LEVEL_SIGN);
    }
    if (!take_if(p, HW_TOKEN_OPEN)) return fail_expecting(p, "a number, a name or '('");
    const hw_expr *inner = parse_level(p, LEVEL_OR);
    return !inner || take_if(p, HW_TOKEN_CLOSE) ? inner : fail_expecting(p, "an operator or ')'");
}

static precedence infix_level(hw_token token) {
    static const precedence levels[HW_OP_COUNT] = {
        [HW_OP_OR] = LEVEL_OR,
        [HW_OP_AND] = LEVEL_AND,
        [HW_OP_LESS] = LEVEL_COMPARISON,
        [HW_OP_LESS_EQUAL] = LEVEL_COMPARISON,
        [HW_OP_GREATER] = LEVEL_COMPARISON,
        [HW_OP_GREATER_EQUAL] = LEVEL_COMPARISON,
        [HW_OP_EQUAL] = LEVEL_COMPARISON,
        [HW_OP_NOT_EQUAL] = LEVEL_COMPARISON,
        [HW_OP_ADD] = LEVEL_SUM,
        [HW_OP_SUBTRACT] = LEVEL_SUM,
        [HW_OP_MULTIPLY] = LEVEL_PRODUCT,
        [HW_OP_DIVIDE] = LEVEL_PRODUCT,
        [HW_OP_MODULO] = LEVEL_PRODUCT,
        [HW_OP_POWER] = LEVEL_POWER,
    };
    return token.kind == HW_TOKEN_OPERATOR ? levels[token.op] : LEVEL_NONE;
}

static const hw_expr *parse_infix(parser *p, const hw_expr *left) {
    hw_token token = take(p);
    precedence level = infix_level(token);
    const hw_expr *right = parse_level(p, level == LEVEL_POWER ? level : (precedence)(level + 1));
    if (!right) return NULL;
    if (level == LEVEL_COMPARISON && infix_level(p->token) == LEVEL_COMPARISON) {
        return fail(p, p->token.offset, "comparisons do not chain; write 'a < b and b < c'");
    }
    return add_node(p,
                    (hw_expr){.op = token.op, .offset = token.offset, .operands = {left, right}});
}

/* Parses up to the first operator that binds more loosely than `loosest`. */
static const hw_expr *parse_level(parser *p, precedence loosest) {
    if (p->nesting == HW_EXPR_MAX_NESTING) {
        return fail(p, p->token.offset, "nested more than %d deep; simplify the expression",
                    HW_EXPR_MAX_NESTING);
    }
    p->nesting++;
    const hw_expr *tree = parse_operand(p, loosest);
    while (tree && infix_level(p->token) >= loosest) tree = parse_infix(p, tree);
    p->nesting--;
    return tree;
}

const hw_expr *hw_expr_parse(hw_arena *arena, const char *text, size_t length,
                             const hw_expr_scope *scope, hw_expr_error *error) {
    *error = (hw_expr_error){0};
    parser p = {
        .arena = arena, .text = copy_text(arena, text, length), .scope = scope, .error = error};
    if (!p.text) return fail_memory(&p);
    p.token = hw_token_at(p.text, 0);
    if (p.token.kind == HW_TOKEN_END) return fail(&p, 0, "expected a number or an expression");
    const hw_expr *tree = parse_level(&p, LEVEL_OR);
    return !tree || p.token.kind == HW_TOKEN_END ? tree : fail_expecting(&p, "an operator");
}

bool hw_expr_is_free_name(const char *name) {
    hw_token token = hw_token_at(name, 0);
    double value = 0;
    return token.kind == HW_TOKEN_NAME && token.length == strlen(name) &&
           !find_constant(name, &value);
}
