/* Splitting an expression into tokens. */
#ifndef HW_EXPR_TOKEN_H
#define HW_EXPR_TOKEN_H

#include "expr/operation.h"

typedef enum {
    HW_TOKEN_END,
    HW_TOKEN_NUMBER,
    HW_TOKEN_NAME,
    HW_TOKEN_OPERATOR,
    HW_TOKEN_OPEN,
    HW_TOKEN_CLOSE,
    HW_TOKEN_COMMA,
    HW_TOKEN_FOREIGN, /* no part of the language */
} hw_token_kind;

typedef struct {
    hw_token_kind kind;
    size_t offset;
    size_t length;
    double number;
    hw_op op;            /* a minus is always HW_OP_SUBTRACT */
    const char *instead; /* what to write in place of a foreign token, or NULL */
} hw_token;

/* The first token at or after `offset`, in text that ends with NUL. */
hw_token hw_token_at(const char *text, size_t offset);

#endif
