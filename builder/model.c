/* A model's lifetime, memory and top-level settings. */
#include "builder/model.h"

#include "text/number.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { DEFAULT_SEED = 1, DEFAULT_MAX_STEPS = 20000 };

hw_model *hw_model_new(void) {
    hw_model *model = calloc(1, sizeof *model);
    if (!model) return NULL;
    model->until = HW_NEVER;
    model->seed = DEFAULT_SEED;
    model->max_steps = DEFAULT_MAX_STEPS;
    model->building = HW_NO_ID;
    return model;
}

void hw_model_free(hw_model *model) {
    if (!model) return;
    for (hw_cleanup *each = model->cleanups; each; each = each->next) each->release(each->what);
    free(model->warnings);
    free(model->files);
    free(model->definitions);
    free(model->types);
    free(model->arrays);
    free(model->array_index.slots);
    hw_link_list_free(&model->couplings);
    hw_link_list_free(&model->connections);
    free(model->selects);
    for (int kind = 0; kind < HW_RECORD_KINDS; kind++) free(model->selections[kind].items);
    hw_arena_free(&model->arena);
    free(model);
}

void *hw_model_alloc(hw_model *model, size_t count, size_t size) {
    void *memory = model ? hw_arena_alloc(&model->arena, count, size) : NULL;
    if (!memory) hw_model_fail_memory(model);
    return memory;
}

hw_arena hw_model_swap_arena(hw_model *model, hw_arena arena) {
    hw_arena before = model->arena;
    model->arena = arena;
    return before;
}

hw_status hw_model_on_free(hw_model *model, void (*release)(void *what), void *what) {
    if (!release) return hw_model_fail(model, NULL, "hw_model_on_free needs a function, not NULL");
    hw_cleanup *cleanup = hw_model_alloc(model, 1, sizeof *cleanup);
    if (!cleanup) {
        release(what);
        return HW_NO_MEMORY;
    }
    *cleanup = (hw_cleanup){model->cleanups, release, what};
    model->cleanups = cleanup;
    return HW_OK;
}

const char *hw_model_format(hw_model *model, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0) {
        hw_model_fail_memory(model);
        return NULL;
    }
    char *text = hw_model_alloc(model, (size_t)length + 1, 1);
    if (!text) return NULL;
    va_start(arguments, format);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    va_end(arguments);
    return text;
}

hw_status hw_model_set_until(hw_model *model, double until) {
    if (hw_model_status(model)) return hw_model_status(model);
    if (!(until >= 0)) {
        return hw_model_fail(model, NULL, "'until' must be a time that is not negative, but is %s",
                             hw_number_text(until).text);
    }
    model->until = fabs(until); /* never -0 */
    return HW_OK;
}

hw_status hw_model_set_seed(hw_model *model, uint64_t seed) {
    if (hw_model_status(model)) return hw_model_status(model);
    model->seed = seed;
    return HW_OK;
}

hw_status hw_model_set_max_steps(hw_model *model, uint32_t steps) {
    if (hw_model_status(model)) return hw_model_status(model);
    if (steps < 1 || steps > HW_MAX_STEPS) {
        return hw_model_fail(model, NULL, "'max_steps' must be from 1 to %d, but is %u",
                             HW_MAX_STEPS, steps);
    }
    model->max_steps = steps;
    return HW_OK;
}

hw_status hw_model_set_warmup(hw_model *model, double warmup) {
    if (hw_model_status(model)) return hw_model_status(model);
    if (!(warmup >= 0 && isfinite(warmup)))
        return hw_model_fail(model, NULL, "'warmup' must be a finite time of 0 or more");
    model->warmup = fabs(warmup);
    return HW_OK;
}

double hw_model_warmup(const hw_model *model) {
    return model ? model->warmup : 0;
}

double hw_model_until(const hw_model *model) {
    return model ? model->until : HW_NEVER;
}

uint64_t hw_model_seed(const hw_model *model) {
    return model ? model->seed : DEFAULT_SEED;
}

void hw_model_add_load_time(hw_model *model, double seconds) {
    model->load_seconds += seconds;
}

double hw_description_load_seconds(const hw_model *model) {
    return model->load_seconds;
}

uint32_t hw_description_max_steps(const hw_model *model) {
    return model->max_steps;
}
