/* The names that the tests' expressions use: slots x, y and z, and the constant höhe = 10. */
#ifndef HW_TESTS_EXPR_NAMES_H
#define HW_TESTS_EXPR_NAMES_H

#include "expr/parse.h"

#include <string.h>

static inline bool resolve_name(const void *user, const char *name, hw_expr_binding *binding) {
    (void)user;
    binding->is_slot = strlen(name) == 1 && strchr("xyz", name[0]);
    binding->slot = binding->is_slot ? (uint32_t)(name[0] - 'x') : 0;
    binding->constant = 10;
    return binding->is_slot || strcmp(name, "höhe") == 0;
}

static inline void offer_names(const void *user, hw_suggestion *suggestion) {
    (void)user;
    hw_suggestion_offer(suggestion, "x");
    hw_suggestion_offer(suggestion, "höhe");
}

static inline hw_expr_scope test_scope(void) {
    return (hw_expr_scope){.resolve = resolve_name, .offer_names = offer_names};
}

#endif
