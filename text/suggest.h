/* Finding the word that a user probably meant. */
#ifndef HW_TEXT_SUGGEST_H
#define HW_TEXT_SUGGEST_H

#include <stddef.h>

/* Start with {.word = misspelt}, offer every known word, then read `nearest`. */
typedef struct {
    const char *word;
    const char *nearest; /* NULL until a word has been offered */
    size_t distance;
} hw_suggestion;

void hw_suggestion_offer(hw_suggestion *suggestion, const char *known);

typedef struct {
    char text[136];
} hw_hint;

/* The end of a message: "; did you mean 'x'?" for a close word, "; the nearest known is 'x'" for a
 * distant one, and "" if none was offered. */
hw_hint hw_suggestion_hint(const hw_suggestion *suggestion);

#endif
