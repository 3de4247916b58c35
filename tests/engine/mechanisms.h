/* Every combination of the mechanisms that a run can choose, by number. */
#ifndef HW_TESTS_ENGINE_MECHANISMS_H
#define HW_TESTS_ENGINE_MECHANISMS_H

#include <stddef.h>

/* The optimistic combinations come first. */
enum { OPTIMISTIC_COMBINATIONS = 504, CONSERVATIVE_COMBINATIONS = 12 };
enum { COMBINATIONS = OPTIMISTIC_COMBINATIONS + CONSERVATIVE_COMBINATIONS };

typedef struct {
    const char *options[32]; /* names and values in turn, then NULL */
    size_t length;
    char text[256]; /* as flags */
} combination;

/* `span` is a short span of model time, for the fixed window and the sampling interval. */
combination combination_of(size_t number, const char *span);
void add_option(combination *to, const char *name, const char *value);

#endif
