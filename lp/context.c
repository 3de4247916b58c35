/* The part of the context that tells, draws, allocates and reports. */
#include "lp/component.h"

#include "lp/stored.h"
#include "support/grow.h"
#include "support/random.h"
#include "text/number.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MAX_TEXT = 2048, LEAST_DECOY = 16384 };

double hw_now(const hw_context *context) {
    return context->kernel.now.time;
}

hw_id hw_self(const hw_context *context) {
    return context->component->process.id;
}

size_t hw_index(const hw_context *context) {
    return hw_self(context) - hw_kind_of(context->component)->first;
}

size_t hw_array_size(const hw_context *context) {
    return hw_kind_of(context->component)->count;
}

const void *hw_parameters(const hw_context *context) {
    return context->component->parameters;
}

const void *hw_type_data(const hw_context *context) {
    return hw_kind_of(context->component)->type_data;
}

void *hw_cache(const hw_context *context) {
    return hw_kind_of(context->component)->cache;
}

double hw_horizon(const hw_context *context) {
    return hw_kernel_horizon(&context->kernel);
}

bool hw_is_interrupted(const hw_context *context) {
    const hw_kernel_settings *settings = &context->kernel.settings;
    return settings->wants_interruption && settings->wants_interruption(settings->user);
}

double hw_elapsed(const hw_context *context) {
    if (hw_kind_of(context->component)->type->receive) return NAN;
    return hw_now(context) - hw_clock_of(context->component)->last_transition;
}

bool hw_time_is_up(const hw_context *context) {
    return context->time_is_up;
}

/* What is recorded must not change what happens. */
static bool may_change_state(hw_context *context, const char *function) {
    return context->callback == HW_IN_FINISH || hw_context_may_act(context, function);
}

static inline void make_next_pair(const hw_context *context, hw_component *component) {
    philox2x64_ctr_t pair =
        hw_random_pair(context->seed, component->random_key, component->pairs_drawn++);
    component->next_pair[0] = pair.v[0];
    component->next_pair[1] = pair.v[1];
}

/* The generator gives two draws at a time, and an event that uses one drops the other. Each pair is
 * made one turn early, so that nothing has to wait for it. */
static HW_NEVER_INLINE double draw_from_next_pair(hw_context *context) {
    hw_component *component = context->component;
    double first = hw_random_to_unit(component->next_pair[0]);
    context->spare_draw = component->next_pair[1];
    context->has_spare_draw = true;
    make_next_pair(context, component);
    return first;
}

__attribute__((cold, noinline)) static double draw_with_care(hw_context *context) {
    if (!may_change_state(context, "a draw")) return 0;
    make_next_pair(context, context->component);
    return draw_from_next_pair(context);
}

static inline double draw(hw_context *context) {
    if (context->has_spare_draw) {
        context->has_spare_draw = false;
        return hw_random_to_unit(context->spare_draw);
    }
    if (context->callback == HW_IN_READ || context->component->pairs_drawn == 0)
        return draw_with_care(context);
    return draw_from_next_pair(context);
}

double hw_uniform(hw_context *context) {
    return draw(context);
}

__attribute__((cold, noinline)) static double refuse_mean(hw_context *context, double mean) {
    hw_fail(context, "an exponential draw has the mean %s; it must not be negative",
            hw_number_text(mean).text);
    return 0;
}

double hw_exponential(hw_context *context, double mean) {
    return mean >= 0 ? hw_random_to_exponential(draw(context), mean) : refuse_mean(context, mean);
}

double hw_normal(hw_context *context, double mean, double deviation) {
    if (!(deviation >= 0)) {
        hw_fail(context, "a normal draw has the deviation %s; it must not be negative",
                hw_number_text(deviation).text);
        return mean;
    }
    double first = draw(context);
    return mean + deviation * hw_random_to_normal(first, draw(context));
}

static bool is_block(hw_context *context, hw_ref block, const char *function) {
    if (hw_heap_holds(context->whole->process.heap, block)) return true;
    hw_fail(context, "%s: the reference %u is not from this component's hw_alloc, or was freed",
            function, block);
    return false;
}

hw_ref hw_resize(hw_context *context, hw_ref block, size_t size) {
    if (!may_change_state(context, "hw_alloc") || (block && !is_block(context, block, __func__)))
        return HW_NULL_REF;
    if (size > HW_HEAP_MAX_BLOCK) {
        hw_fail(context, "a block of %zu bytes is too large for the heap; the limit is 1 GiB",
                size);
        return HW_NULL_REF;
    }
    hw_ref resized = hw_heap_resize(&context->whole->process.heap, block, size);
    if (!resized) hw_kernel_fail(&context->kernel, HW_NO_MEMORY);
    return resized;
}

hw_ref hw_alloc(hw_context *context, size_t size) {
    return hw_resize(context, HW_NULL_REF, size);
}

void hw_free(hw_context *context, hw_ref block) {
    if (block && may_change_state(context, __func__) && is_block(context, block, __func__))
        hw_heap_release(context->whole->process.heap, block);
}

__attribute__((cold, noinline)) void *hw_context_decoy(hw_context *context) {
    size_t size = LEAST_DECOY + hw_heap_size(context->whole->process.heap);
    if (!HW_RESERVE(context->decoy, context->decoy_capacity, size)) return NULL;
    return memset(context->decoy, 0, size);
}

void *hw_at(hw_context *context, hw_ref block) {
    if (!block) return NULL;
    if (!is_block(context, block, __func__)) return hw_context_decoy(context);
    return (char *)context->whole->process.heap + block;
}

static void add_text(hw_context *context, hw_effect_kind kind, const char *format,
                     va_list arguments) {
    char text[MAX_TEXT];
    if (vsnprintf(text, sizeof text, format, arguments) < 0)
        snprintf(text, sizeof text, "%s", format);
    hw_kernel_effect(&context->kernel, (int)kind, 0, 0, text);
}

void hw_log(hw_context *context, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_text(context, HW_EFFECT_LOG, format, arguments);
    va_end(arguments);
}

void hw_fail(hw_context *context, const char *format, ...) {
    if (context->failed) return;
    context->failed = true;
    va_list arguments;
    va_start(arguments, format);
    if (context->packing) { /* which is no event that could commit */
        context->packing->culprit = hw_self(context);
        vsnprintf(context->packing->error, sizeof context->packing->error, format, arguments);
    } else {
        add_text(context, HW_EFFECT_ERROR, format, arguments);
        hw_kernel_halt(&context->kernel, hw_stamp_next_tick(context->kernel.now));
    }
    va_end(arguments);
}

void hw_stop(hw_context *context) {
    if (!hw_context_may_act(context, __func__)) return;
    if (context->holds_to_promises && hw_promised_lookahead(context->component) > 0) {
        hw_fail(context,
                "hw_stop reaches all components at once, so in a conservative run type "
                "'%s' cannot have a 'lookahead'",
                hw_kind_of(context->component)->type->name);
    } else {
        hw_kernel_halt(&context->kernel, hw_stamp_past(hw_now(context)));
    }
}
