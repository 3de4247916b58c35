/* Parsing an expression into a tree. */
#ifndef HW_EXPR_PARSE_H
#define HW_EXPR_PARSE_H

#include "expr/tree.h"

/* The first bounds brackets, arguments and right operands inside one another, and so the stack of
 * a program. The second bounds a tree's height, and so the recursion of whatever walks it. */
enum { HW_EXPR_MAX_NESTING = 200, HW_EXPR_MAX_HEIGHT = 2000 };

/* What a name stands for. */
typedef struct {
    bool is_slot;
    uint32_t slot;
    double constant;
} hw_expr_binding;

/* The names that an expression may use besides `pi`, `inf` and `nan`. All zeros gives none. */
typedef struct {
    const void *user;
    bool (*resolve)(const void *user, const char *name, hw_expr_binding *binding);
    /* Offers every name that `resolve` knows, after it has refused one. */
    void (*offer_names)(const void *user, hw_suggestion *suggestion);
    /* NULL allows draws. Otherwise it ends "draws are not allowed in ...", as "a flow" does. */
    const char *forbid_draws_in;
} hw_expr_scope;

typedef struct {
    bool no_memory;
    size_t offset; /* in bytes from the start of the text */
    char cause[320];
} hw_expr_error;

/* Parses `length` bytes of `text` into a tree in `arena`, with its constants folded. Returns NULL
 * and fills `error` on failure. */
const hw_expr *hw_expr_parse(hw_arena *arena, const char *text, size_t length,
                             const hw_expr_scope *scope, hw_expr_error *error);

/* Whether a scope could give this name a meaning: it is one word, and the language leaves it free.
 */
bool hw_expr_is_free_name(const char *name);

#endif
