#include "text/duration.h"

#include "text/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MINUTE = 60, HOUR = 60 * MINUTE, DAY = 24 * HOUR };

static double with_unit(const char *text) {
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"", 1}, {"s", 1}, {"m", MINUTE}, {"min", MINUTE}, {"h", HOUR}, {"d", DAY}};
    double number = NAN;
    size_t length = hw_number_parse(text, &number);
    const char *unit = text + length + strspn(text + length, " ");
    for (size_t i = 0; length > 0 && i < sizeof units / sizeof *units; i++)
        if (strcmp(unit, units[i].name) == 0) return number * units[i].seconds;
    return NAN;
}

static double take_digits(const char **text) {
    const char *start = *text;
    double number = 0;
    for (; **text >= '0' && **text <= '9'; ++*text) number = 10 * number + (**text - '0');
    return *text == start ? NAN : number;
}

static double as_on_a_clock(const char *text) {
    double seconds = 0;
    bool has_days = strchr(text, '-');
    if (has_days) {
        seconds = DAY * take_digits(&text);
        if (*text++ != '-') return NAN;
    }
    bool has_hours = has_days || strchr(text, ':') != strrchr(text, ':');
    for (int unit = has_hours ? HOUR : MINUTE; unit > 0; unit /= MINUTE) {
        seconds += unit * take_digits(&text);
        if (!*text) return seconds;
        if (*text++ != ':') break;
    }
    return NAN;
}

double hw_duration_parse(const char *text) {
    double seconds = with_unit(text);
    if (isnan(seconds) && strpbrk(text, ":-")) seconds = as_on_a_clock(text);
    return isfinite(seconds) ? seconds : NAN;
}
