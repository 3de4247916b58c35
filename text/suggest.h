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

#endif
