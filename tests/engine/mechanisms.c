#include "tests/engine/mechanisms.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

void add_option(combination *to, const char *name, const char *value) {
    to->options[to->length++] = name;
    to->options[to->length++] = value;
    size_t used = strlen(to->text);
    snprintf(to->text + used, sizeof to->text - used, " --%s %s", name, value);
}

static size_t next_digit(size_t *number, size_t base) {
    size_t digit = *number % base;
    *number /= base;
    return digit;
}

static void add_state_events(combination *to, size_t choice, const char *span) {
    static const char *const estimators[] = {"fixed", "linear", "quadratic"};
    if (choice == 6) {
        add_option(to, "state-events", "presimulate");
        return;
    }
    add_option(to, "estimator", estimators[choice % 3]);
    if (choice >= 3) add_option(to, "sampling-interval", span);
}

combination combination_of(size_t number, const char *span) {
    static const char *const savings[] = {"adaptive", "1", "5"};
    const char *const windows[] = {"adaptive", "unbounded", span};
    combination all = {0};
    bool is_optimistic = number < OPTIMISTIC_COMBINATIONS;
    if (!is_optimistic) number -= OPTIMISTIC_COMBINATIONS;
    add_option(&all, "sync", is_optimistic ? "optimistic" : "conservative");
    add_option(&all, "gvt", next_digit(&number, 2) ? "barrier" : "async");
    add_option(&all, "gvt-period", next_digit(&number, 2) ? "7" : "adaptive");
    add_option(&all, "window", windows[next_digit(&number, 3)]);
    if (!is_optimistic) return all;
    add_option(&all, "cancellation", next_digit(&number, 2) ? "lazy" : "aggressive");
    add_option(&all, "state-saving", savings[next_digit(&number, 3)]);
    add_state_events(&all, number, span);
    return all;
}
