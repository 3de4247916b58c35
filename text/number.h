/* Numbers as text, whatever the locale. */
#ifndef HW_TEXT_NUMBER_H
#define HW_TEXT_NUMBER_H

#include <stdbool.h>
#include <stddef.h>

/* Small enough to return by value, so that hw_number_text(x).text can be an argument. */
typedef struct {
    char text[32];
} hw_number_buffer;

/* The fewest digits that read back to the same double: 88, 0.1, 1e-09, inf, nan. */
hw_number_buffer hw_number_text(double number);

/* The same after rounding to so many significant digits, at most 17. Use it in place of %g, which
 * writes a decimal comma in a program that has set such a locale. */
hw_number_buffer hw_number_rounded(double number, int digits);

/* Reads a decimal number from the start of `text`. Returns its length, or 0 if there is none. */
size_t hw_number_parse(const char *text, double *number);

#endif
