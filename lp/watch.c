#include "lp/watch.h"

#include "kernel/send.h"
#include "text/decimal.h"

#include <float.h>

/* The time of sample `number`: as a person would work it out, so that 3 x 0.1 is 0.3. */
static double sample_time(double every, double number, double until) {
    double time = hw_decimal_multiple(every, number);
    return fabs(time - until) <= 4 * DBL_EPSILON * time ? until : time;
}

typedef struct {
    double every;
    bool is_due;
    double next;
} series;

static series series_at(double every, double now, double until) {
    double number = rint(now / every);
    double nearest = sample_time(every, number, until);
    double next = nearest > now ? nearest : sample_time(every, number + 1, until);
    return (series){every, nearest == now, next};
}

static void read_variable(hw_context *context, hw_effect_kind kind, uint32_t variable,
                          bool is_first) {
    const hw_type *type = hw_kind_of(context->component)->type;
    const void *state = hw_user_state(context->component);
    if (is_first && type->begin_reading) type->begin_reading(context, state);
    double value = type->read(context, state, variable);
    hw_kernel_effect(&context->kernel, (int)kind, variable, value, NULL);
}

static void schedule_sample(hw_context *context, double time) {
    hw_kernel_send(&context->kernel, (hw_stamp){time, HW_TICK_SAMPLE}, context->whole->process.id,
                   0, 0, NULL, 0);
}

void hw_watch_start(hw_context *context) {
    const hw_wiring *wiring = context->component->wiring;
    hw_stamp now = context->kernel.now;
    double first = INFINITY;
    for (size_t i = 0; wiring && i < wiring->watch_count; i++) {
        if (wiring->watches[i].every == 0) continue;
        series own = series_at(wiring->watches[i].every, now.time, context->kernel.settings.until);
        if (own.is_due && now.tick <= HW_TICK_SAMPLE) own.next = now.time;
        if (own.is_due || own.next > now.time) first = hw_smaller(own.next, first);
    }
    if (first < INFINITY) schedule_sample(context, first);
}

void hw_watch_sample(hw_context *context) {
    const hw_wiring *wiring = context->component->wiring;
    double now = context->kernel.now.time;
    double next = INFINITY;
    series last = {0};
    const hw_watch *written = NULL;
    for (const hw_watch *watch = wiring->watches; watch < wiring->watches + wiring->watch_count;
         watch++) {
        if (watch->every == 0) continue;
        if (watch->every != last.every)
            last = series_at(watch->every, now, context->kernel.settings.until);
        if (last.next > now) next = hw_smaller(next, last.next);
        if (!last.is_due || (written && written->variable == watch->variable)) continue;
        read_variable(context, HW_EFFECT_SAMPLE, watch->variable, !written);
        written = watch;
    }
    if (next < INFINITY) schedule_sample(context, next);
}

void hw_watch_finish(hw_context *context) {
    const hw_wiring *wiring = context->component->wiring;
    size_t done = 0;
    for (size_t i = 0; wiring && i < wiring->watch_count; i++)
        if (wiring->watches[i].every == 0)
            read_variable(context, HW_EFFECT_VARIABLE, wiring->watches[i].variable, done++ == 0);
}
