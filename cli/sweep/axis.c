#include "cli/sweep/axis.h"

#include "cli/print.h"
#include "cli/sweep/range.h"

#include <string.h>

typedef struct {
    const char *start;
    int length;
} piece;

typedef struct {
    sweep_axis *axis;
    const char *option; /* all of its text */
    hw_arena *arena;
    outcome *result;
} reader;

static piece trimmed(const char *start, size_t length) {
    for (; length > 0 && *start == ' '; length--) start++;
    while (length > 0 && start[length - 1] == ' ') length--;
    return (piece){start, (int)length};
}

static bool refuse(const reader *in, const char *fault) {
    return fail(in->result, STATUS_BAD_INPUT, "--vary %.200s: %s", in->option, fault);
}

/* The first of `marks` outside brackets, or the end. NULL if the brackets do not pair up. */
static const char *find_outside_brackets(const char *text, const char *marks) {
    int depth = 0;
    for (; *text && depth >= 0 && (depth > 0 || !strchr(marks, *text)); text++)
        depth += (strchr("([{", *text) != NULL) - (strchr(")]}", *text) != NULL);
    return depth == 0 ? text : NULL;
}

static bool make_room(const reader *in, uint64_t count) {
    if (count > MOST_RUNS)
        return fail(in->result, STATUS_BAD_INPUT,
                    "--vary %.200s: that is %s, but a sweep may have %s", in->option,
                    phrase_count(count, "value").text, phrase_count(MOST_RUNS, "run").text);
    in->axis->overrides = hw_arena_alloc(in->arena, count, sizeof *in->axis->overrides);
    return in->axis->overrides || fail_memory(in->result);
}

static bool add_value(const reader *in, piece value) {
    size_t size = strlen(in->axis->name) + (size_t)value.length + sizeof "=";
    char *override = hw_arena_alloc(in->arena, size, 1);
    if (!override) return fail_memory(in->result);
    snprintf(override, size, "%s=%.*s", in->axis->name, value.length, value.start);
    in->axis->overrides[in->axis->count++] = override;
    return true;
}

static bool read_range(const reader *in, const char *text) {
    decimal_range range;
    const char *fault = range_parse(&range, text);
    if (fault) return refuse(in, fault);
    bool sound = make_room(in, range.count);
    for (uint64_t i = 0; sound && i < range.count; i++) {
        hw_number_buffer value = range_value(&range, i);
        sound = add_value(in, trimmed(value.text, strlen(value.text)));
    }
    return sound;
}

static bool starts_like_range(const char *text) {
    double number = 0;
    size_t length = hw_number_parse(text, &number);
    return length > 0 && text[length] == ':';
}

/* The brackets have been found to pair up. */
static bool read_list(const reader *in, const char *text) {
    size_t commas = 0;
    for (const char *each = text; *each; each++) commas += *each == ',';
    if (!make_room(in, commas + 1)) return false;
    for (;;) {
        const char *end = find_outside_brackets(text, ",");
        piece value = trimmed(text, (size_t)(end - text));
        if (value.length == 0) return refuse(in, "a value is empty");
        if (starts_like_range(value.start))
            return refuse(in, "give a range or a list, not both; decimals take a point");
        if (!add_value(in, value)) return false;
        if (!*end) return true;
        text = end + 1;
    }
}

bool axis_parse(sweep_axis *axis, const char *text, hw_arena *arena, outcome *result) {
    const reader in = {axis, text, arena, result};
    const char *equals = strchr(text, '=');
    piece name = trimmed(text, equals ? (size_t)(equals - text) : 0);
    if (!equals || name.length == 0) return refuse(&in, "expected NAME=A:B:STEP or NAME=A,B,C");
    char *copy = hw_arena_alloc(arena, (size_t)name.length + 1, 1);
    if (!copy) return fail_memory(result);
    *axis = (sweep_axis){memcpy(copy, name.start, (size_t)name.length)};
    const char *values = equals + 1;
    if (!find_outside_brackets(values, "")) return refuse(&in, "the brackets do not pair up");
    bool is_range = *find_outside_brackets(values, ":") && !*find_outside_brackets(values, ",");
    return is_range ? read_range(&in, values) : read_list(&in, values);
}

const char *axis_value(const sweep_axis *axis, size_t position) {
    return axis->overrides[position] + strlen(axis->name) + 1;
}

bool axis_is_set_by(const sweep_axis *axis, const char *override) {
    piece name = trimmed(override, strcspn(override, "="));
    return strncmp(axis->name, name.start, (size_t)name.length) == 0 && !axis->name[name.length];
}
