/* A source that emits given values at given times. */
#include "models/settings.h"
#include "models/types.h"
#include "text/number.h"

#include <hywarp/context.h>
#include <hywarp/value.h>

typedef struct {
    const hw_value *times;
    const hw_value *values;
    double start;
    double period;
} schedule_parameters;

typedef struct {
    uint64_t emitted;
} schedule_state;

enum { OUT };

/* NaN for anything but a number. */
static double list_number(const hw_value *list, size_t position) {
    const char *text = hw_value_text(hw_setting_item(list, position));
    double number = NAN;
    size_t length = text ? hw_number_parse(text, &number) : 0;
    return length > 0 && text[length] == '\0' ? number : NAN;
}

static bool holds_only_numbers(const hw_value *list) {
    for (size_t i = 0; i < hw_setting_count(list); i++)
        if (!isfinite(list_number(list, i))) return false;
    return true;
}

static const char *check(const void *parameters) {
    const schedule_parameters *schedule = parameters;
    size_t count = hw_setting_count(schedule->times);
    if (!holds_only_numbers(schedule->times) || !holds_only_numbers(schedule->values))
        return "times and values are lists of plain numbers; use start to shift by an expression";
    if (schedule->values && hw_setting_count(schedule->values) != count)
        return "give as many values as times";

    double latest = 0;
    for (size_t i = 0; i < count; i++) {
        double time = list_number(schedule->times, i);
        if (time < latest) return "times must be 0 or more, and in rising order";
        latest = time;
    }
    if (schedule->period > 0 && latest - list_number(schedule->times, 0) > schedule->period)
        return "period must not be shorter than from the first time to the last";
    return NULL;
}

/* Emissions are counted from 0, through all repeats. */
static double emission_time(const schedule_parameters *schedule, uint64_t emission) {
    size_t count = hw_setting_count(schedule->times);
    if (count == 0 || (emission >= count && schedule->period == 0)) return HW_NEVER;
    uint64_t repeat = emission / count;
    return schedule->start + (double)repeat * schedule->period +
           list_number(schedule->times, emission % count);
}

static void schedule_next(hw_context *context, void *state) {
    double time = emission_time(hw_parameters(context), ((const schedule_state *)state)->emitted);
    hw_schedule_at(context, fmax(time, hw_now(context)));
}

/* Equal times of one repeat leave together, so that they reach a receiver as one bag. */
static void output(hw_context *context, void *state) {
    const schedule_parameters *schedule = hw_parameters(context);
    uint64_t *emitted = &((schedule_state *)state)->emitted;
    size_t count = hw_setting_count(schedule->times);
    for (size_t i = count ? *emitted % count : 0; i < count; i++, ++*emitted) {
        if (emission_time(schedule, *emitted) > hw_now(context)) break;
        hw_emit(context, OUT, schedule->values ? list_number(schedule->values, i) : 1);
    }
}

static const hw_parameter parameters[] = {
    {"times", HW_TREE, offsetof(schedule_parameters, times), NULL,
     "a list of numbers in rising order, as in [0, 2.5]"},
    {"values", HW_TREE, offsetof(schedule_parameters, values), "",
     "a number for each time; all 1 if left out"},
    {"start", HW_NONNEGATIVE, offsetof(schedule_parameters, start), "0", "added to every time"},
    {"period", HW_NONNEGATIVE, offsetof(schedule_parameters, period), "0",
     "the list repeats at this interval; 0 for once only"},
    {NULL},
};

static const hw_port outputs[] = {[OUT] = {"out", "each value at its time", true}, {NULL}};

const hw_type hw_schedule_type = {
    .version = HW_TYPE_VERSION,
    .name = "schedule",
    .help = "emits given values at given times",
    .parameters = parameters,
    .outputs = outputs,
    .parameters_size = sizeof(schedule_parameters),
    .state_size = sizeof(schedule_state),
    .check = check,
    .init = schedule_next,
    .output = output,
    .internal = schedule_next,
    .lookahead = hw_only_couplings,
};
