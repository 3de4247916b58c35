#include "text/number.h"

#include "text/shortest.h"
#include "text/utf8.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    FIRST_PLAIN_POWER = -4, /* numbers from 1e-4 to below 1e16 are written without an exponent */
    LAST_PLAIN_POWER = 15,
    WORD_DIGITS = 20,
    KEPT_DIGITS = 800, /* a midpoint between doubles has at most 768 significant digits */
};

static char *put_bytes(char *out, const char *bytes, int count) {
    memcpy(out, bytes, (size_t)count);
    return out + count;
}

static char *put_zeros(char *out, int count) {
    for (; count > 0; count--) *out++ = '0';
    return out;
}

static char *put_whole(char *out, uint64_t number) {
    char digits[WORD_DIGITS];
    int count = 0;
    for (; number >= 10000; number /= 10000) { /* the digits of a group need not wait in turn */
        unsigned group = (unsigned)(number % 10000), high = group / 100, low = group % 100;
        digits[WORD_DIGITS - ++count] = (char)('0' + low % 10);
        digits[WORD_DIGITS - ++count] = (char)('0' + low / 10);
        digits[WORD_DIGITS - ++count] = (char)('0' + high % 10);
        digits[WORD_DIGITS - ++count] = (char)('0' + high / 10);
    }
    do {
        digits[WORD_DIGITS - ++count] = (char)('0' + number % 10);
        number /= 10;
    } while (number);
    return put_bytes(out, digits + WORD_DIGITS - count, count);
}

static char *put_exponent(char *out, int64_t power) {
    *out++ = 'e';
    *out++ = power < 0 ? '-' : '+';
    uint64_t size = (uint64_t)llabs(power);
    return put_whole(put_zeros(out, size < 10), size);
}

/* Writes the digits with a point after the first `whole` of them, unless that is the end. */
static char *put_pointed(char *out, const char *digits, int count, int whole) {
    if (count <= whole) return put_zeros(put_bytes(out, digits, count), whole - count);
    out = put_bytes(out, digits, whole);
    *out++ = '.';
    return put_bytes(out, digits + whole, count - whole);
}

static void put_decimal(char *out, hw_decimal decimal) {
    char digits[WORD_DIGITS];
    int count = (int)(put_whole(digits, decimal.digits) - digits);
    int power = decimal.exponent + count - 1;
    if (power < FIRST_PLAIN_POWER || power > LAST_PLAIN_POWER) {
        put_exponent(put_pointed(out, digits, count, 1), power);
    } else if (power < 0) {
        put_bytes(put_zeros(put_bytes(out, "0.", 2), -power - 1), digits, count);
    } else {
        put_pointed(out, digits, count, power + 1);
    }
}

hw_number_buffer hw_number_text(double number) {
    if (isnan(number)) return (hw_number_buffer){"nan"};
    hw_number_buffer buffer = {{0}};
    char *out = buffer.text;
    if (signbit(number)) *out++ = '-';
    double size = fabs(number);
    if (isinf(size)) {
        put_bytes(out, "inf", 3);
    } else if (size < 0x1p53 && size == (double)(int64_t)size) {
        put_whole(out, (uint64_t)size);
    } else {
        put_decimal(out, hw_shortest_decimal(size));
    }
    return buffer;
}

hw_number_buffer hw_number_rounded(double number, int digits) {
    char local[64]; /* written and read in the same locale */
    snprintf(local, sizeof local, "%.*e", digits - 1, number);
    return hw_number_text(strtod(local, NULL));
}

/* A number rewritten as digits and an exponent. Without a point, strtod ignores the locale. */
typedef struct {
    char text[KEPT_DIGITS + 32];
    size_t count;
    int64_t exponent;
} pointless;

static const char *take_digits(pointless *number, const char *at, bool fractional) {
    for (; hw_is_digit(*at); at++) {
        number->exponent -= fractional;
        if (number->count == KEPT_DIGITS) {
            /* All that still matters is whether the rest is zero. */
            if (*at != '0') number->text[KEPT_DIGITS - 1] = '1';
            number->exponent++;
        } else if (number->count > 0 || *at != '0') {
            number->text[number->count++] = *at;
        }
    }
    return at;
}

static const char *take_exponent(pointless *number, const char *start) {
    if (*start != 'e' && *start != 'E') return start;
    const char *at = start + 1 + (start[1] == '+' || start[1] == '-');
    if (!hw_is_digit(*at)) return start;
    int64_t power = 0;
    for (; hw_is_digit(*at); at++) {
        if (power < INT32_MAX) power = 10 * power + (*at - '0');
    }
    number->exponent += start[1] == '-' ? -power : power;
    return at;
}

size_t hw_number_parse(const char *text, double *number) {
    const char *at = text + (*text == '+' || *text == '-');
    if (!hw_is_digit(at[*at == '.'])) return 0;
    pointless plain;
    plain.count = 0;
    plain.exponent = 0;
    at = take_digits(&plain, at, false);
    if (*at == '.') at = take_digits(&plain, at + 1, true);
    at = take_exponent(&plain, at);
    if (plain.count == 0) plain.text[plain.count++] = '0';
    *put_exponent(plain.text + plain.count, plain.exponent) = '\0';
    double size = strtod(plain.text, NULL);
    *number = *text == '-' ? -size : size;
    return (size_t)(at - text);
}
