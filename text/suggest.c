#include "text/suggest.h"

#include "text/excerpt.h"

#include <stdio.h>
#include <string.h>

/* A slip of case is the likeliest, so it costs less than any other edit. */
enum { COMPARED_BYTES = 64, CASE_COST = 1, EDIT_COST = 4 };

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static int lower_case(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

static size_t replacement_cost(char a, char b) {
    if (a == b) return 0;
    return lower_case(a) == lower_case(b) ? CASE_COST : EDIT_COST;
}

/* The cheapest insertions, deletions, replacements and swaps of neighbours that turn a into b. */
static size_t edit_distance(const char *a, const char *b) {
    for (; *a && *a == *b; a++) b++;
    size_t a_length = strnlen(a, COMPARED_BYTES);
    size_t b_length = strnlen(b, COMPARED_BYTES);
    size_t rows[3][COMPARED_BYTES + 1] = {{0}};
    for (size_t j = 0; j <= b_length; j++) rows[0][j] = j * EDIT_COST;
    for (size_t i = 1; i <= a_length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3];
        const size_t *two_above = rows[(i + 1) % 3];
        row[0] = i * EDIT_COST;
        for (size_t j = 1; j <= b_length; j++) {
            row[j] = smaller(smaller(above[j], row[j - 1]) + EDIT_COST,
                             above[j - 1] + replacement_cost(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = smaller(row[j], two_above[j - 2] + EDIT_COST);
            }
        }
    }
    return rows[a_length % 3][b_length];
}

void hw_suggestion_offer(hw_suggestion *suggestion, const char *known) {
    size_t distance = edit_distance(suggestion->word, known);
    if (suggestion->nearest && distance >= suggestion->distance) return;
    suggestion->nearest = known;
    suggestion->distance = distance;
}

hw_hint hw_suggestion_hint(const hw_suggestion *suggestion) {
    hw_hint hint = {{0}};
    if (!suggestion->nearest) return hint;
    size_t plausible = (strnlen(suggestion->word, COMPARED_BYTES) + 1) / 2 * EDIT_COST;
    snprintf(hint.text, sizeof hint.text,
             suggestion->distance <= plausible ? "; did you mean '%s'?"
                                               : "; the nearest known is '%s'",
             hw_excerpt(suggestion->nearest).text);
    return hint;
}
