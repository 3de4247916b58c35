#include "cli/sweep/range.h"

#include <ctype.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { FROM, TO, STEP, PARTS };
enum { LARGEST_EXPONENT = 400 };

/* Another digit still leaves room for the difference of two numbers. */
#define ROOM_FOR_A_DIGIT INT64_C(100000000000000000)

static const char MALFORMED[] = "a range is three numbers, FROM:TO:STEP, as in 10:35:5";
static const char TOO_FINE[] = "the range needs more digits than a number has; list the values";

typedef struct {
    int64_t digits;
    long exponent;
} decimal;

/* The text has been found to be a number that ends at `end`. */
static bool read_decimal(const char *text, const char *end, decimal *number) {
    bool negative = *text == '-', in_fraction = false;
    *number = (decimal){0};
    for (; text < end && tolower((unsigned char)*text) != 'e'; text++) {
        in_fraction |= *text == '.';
        if (!isdigit((unsigned char)*text)) continue;
        if (number->digits >= ROOM_FOR_A_DIGIT) return false;
        number->digits = 10 * number->digits + (*text - '0');
        number->exponent -= in_fraction;
    }
    long power = text < end ? strtol(text + 1, NULL, 10) : 0;
    if (power < -LARGEST_EXPONENT || power > LARGEST_EXPONENT) return false;
    number->exponent += power;
    if (negative) number->digits = -number->digits;
    return true;
}

static const char *skip_spaces(const char *text) {
    while (*text == ' ') text++;
    return text;
}

static const char *read_parts(const char *text, decimal *parts) {
    for (int part = 0; part < PARTS; part++) {
        double number = 0;
        const char *start = skip_spaces(text), *end = start + hw_number_parse(start, &number);
        text = skip_spaces(end);
        if (end == start || !isfinite(number) || *text++ != (part == STEP ? '\0' : ':'))
            return MALFORMED;
        if (!read_decimal(start, end, &parts[part])) return TOO_FINE;
    }
    return NULL;
}

/* Gives all the same exponent. */
static bool align(decimal *parts) {
    long least = LONG_MAX;
    for (int part = 0; part < PARTS; part++)
        if (parts[part].digits != 0 && parts[part].exponent < least) least = parts[part].exponent;
    for (decimal *each = parts; each < parts + PARTS; each++) {
        for (; each->exponent > least; each->exponent--) {
            if (imaxabs(each->digits) >= ROOM_FOR_A_DIGIT) return false;
            each->digits *= 10;
        }
    }
    return true;
}

const char *range_parse(decimal_range *range, const char *text) {
    decimal parts[PARTS];
    const char *fault = read_parts(text, parts);
    if (fault) return fault;
    if (parts[STEP].digits == 0) return "the step must not be 0";
    if (!align(parts)) return TOO_FINE;
    int64_t span = parts[TO].digits - parts[FROM].digits, step = parts[STEP].digits;
    if (span > 0 && step < 0) return "the range rises, so its step must be positive";
    if (span < 0 && step > 0) step = -step;
    *range = (decimal_range){parts[FROM].digits, step, (int)parts[STEP].exponent,
                             (uint64_t)(span / step) + 1};
    return NULL;
}

hw_number_buffer range_value(const decimal_range *range, uint64_t position) {
    char text[48];
    double number = 0;
    snprintf(text, sizeof text, "%" PRId64 "e%d", range->first + (int64_t)position * range->step,
             range->exponent);
    hw_number_parse(text, &number);
    return hw_number_text(number);
}
