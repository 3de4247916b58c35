/* The checker's life, and its verdict. */
#include "lp/check/checker.h"

#include "builder/model.h"

#include <stdlib.h>

static bool watch_model(void *memory, const void *start, size_t size) {
    return hw_memory_watch_rarely(memory, (hw_region){start, size});
}

hw_checker *hw_checker_new(hw_context *context) {
    hw_checker *checker = calloc(1, sizeof *checker);
    if (!checker) return NULL;
    checker->context = context;
    hw_generators_open(&checker->generators);
    if (hw_recorder_open(&checker->recorder) &&
        hw_arena_visit(&context->model->arena, watch_model, &checker->memory))
        return checker;
    hw_checker_free(checker);
    return NULL;
}

void hw_checker_free(hw_checker *checker) {
    if (!checker) return;
    hw_objects_free(&checker->objects);
    hw_memory_free(&checker->memory);
    hw_memory_free(&checker->tables);
    hw_outcome_free(&checker->before);
    hw_outcome_free(&checker->earlier);
    hw_outcome_free(&checker->latest);
    free(checker->recorder.actions.bytes);
    hw_arena_free(&checker->arena);
    free(checker);
}

static bool watch_statics(hw_checker *checker, const hw_type *type) {
    const uintptr_t callbacks[] = {
        (uintptr_t)type->init,         (uintptr_t)type->receive,     (uintptr_t)type->output,
        (uintptr_t)type->internal,     (uintptr_t)type->external,    (uintptr_t)type->confluent,
        (uintptr_t)type->time_advance, (uintptr_t)type->read,        (uintptr_t)type->finish,
        (uintptr_t)type->guards,       (uintptr_t)type->derivatives, (uintptr_t)type->signal};
    for (size_t i = 0; i < sizeof callbacks / sizeof *callbacks; i++)
        if (callbacks[i] && !hw_objects_watch(&checker->objects, callbacks[i], &checker->memory))
            return false;
    return true;
}

bool hw_check_kind(hw_checker *checker, hw_kind *kind) {
    const hw_type *real = kind->type;
    hw_checked_type *type = hw_arena_alloc(&checker->arena, 1, sizeof *type);
    if (!type || !watch_statics(checker, real) ||
        !hw_check_watch_table(checker, (uintptr_t)real->data, true))
        return false;
    *type = (hw_checked_type){.stand_in = *real, .real = real, .kind = kind, .checker = checker};
    type->stand_in.data = type;
    hw_check_wrap_events(type);
    hw_check_wrap_equations(type);
    kind->type = &type->stand_in;
    kind->behaviour.state_size += HW_CHECK_MARGIN;
    return true;
}

const char *hw_checker_verdict(const hw_checker *checker) {
    return checker && checker->verdict[0] ? checker->verdict : NULL;
}
