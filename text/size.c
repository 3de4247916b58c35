#include "text/size.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { LEAST_BARE_BYTES = 8 << 20 };

/* Whatever the locale. */
static bool is_letter(char found, char capital) {
    return found == capital || found == capital - 'A' + 'a';
}

/* 0 for what is no unit. */
static double bytes_of_unit(const char *unit) {
    static const char PREFIXES[] = "KMGT";
    double bytes = 1;
    for (int i = 0; PREFIXES[i]; i++)
        if (is_letter(*unit, PREFIXES[i])) bytes = ldexp(1, 10 * (i + 1));
    if (bytes > 1) unit += is_letter(unit[1], 'I') ? 2 : 1;
    if (is_letter(*unit, 'B')) return unit[1] ? 0 : bytes;
    return *unit || bytes == 1 ? 0 : bytes;
}

size_t hw_size_parse(const char *text) {
    double number = 0;
    size_t length = hw_number_parse(text, &number);
    if (length == 0) return 0;
    const char *unit = text + length + strspn(text + length, " ");
    double bytes = !*unit && number >= LEAST_BARE_BYTES ? number : number * bytes_of_unit(unit);
    return bytes >= 1 && bytes < (double)(SIZE_MAX / 4) ? (size_t)bytes : 0;
}

hw_number_buffer hw_size_text(size_t bytes) {
    bool is_large = bytes >= (size_t)1 << 30;
    double tenths = ceil(ldexp(10 * (double)bytes, is_large ? -30 : -20));
    hw_number_buffer size;
    snprintf(size.text, sizeof size.text, "%.24s %s", hw_number_text(tenths / 10).text,
             is_large ? "GiB" : "MiB");
    return size;
}
