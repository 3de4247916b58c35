/* What a callback must leave alone. Two runs that both change it may well look alike. */
#include "lp/check/checker.h"

#include "lp/check/symbols.h"

#include <stdio.h>

/* So many calls of each callback are watched in full, to catch what is done only once. */
enum { FIRST_CALLS = 4 };

static hw_given hash_given(const hw_call *call) {
    hw_given given = {0};
    if (call->parameters)
        given.parameters = hw_hash_bytes(0, call->parameters, call->type->real->parameters_size);
    if (call->mode) given.mode = hw_hash_bytes(0, call->mode, call->type->kind->mode_size);
    for (size_t i = 0; i < call->count; i++)
        given.bag = hw_hash_bytes(given.bag, call->bag[i].data, call->bag[i].size);
    return given;
}

void hw_check_outside_before(const hw_call *call) {
    hw_checker *checker = call->type->checker;
    checker->given = hash_given(call);
    bool is_early = call->type->calls[call->callback]++ < FIRST_CALLS;
    hw_memory_note(&checker->memory, is_early);
    hw_memory_note(&checker->tables, is_early);
    hw_generators_lend(&checker->generators);
}

static bool report_write(const hw_call *call, const char *place) {
    return hw_check_fault(call, HW_ADVISE_STATE,
                          "wrote outside its state: to %s, which no rollback restores and no other "
                          "rank sees",
                          place);
}

static bool given_is_unchanged(const hw_call *call) {
    hw_given before = call->type->checker->given, after = hash_given(call);
    if (after.parameters != before.parameters) return report_write(call, "its parameters");
    if (after.mode != before.mode)
        return hw_check_fault(call, HW_ADVISE_TRANSITION, "wrote to the mode");
    return after.bag == before.bag ||
           hw_check_fault(call, HW_ADVISE_COPY,
                          "wrote outside its state: into a message, which a rollback delivers "
                          "again");
}

/* The very first run of an `init` may fill a table. The second shows whether that was for good. */
static bool may_fill_table(const hw_call *call) {
    if (call->callback != HW_CALL_INIT || call->type->calls[HW_CALL_INIT] > 1) return false;
    hw_checker *checker = call->type->checker;
    for (const hw_checked_type *type = checker->starters; type; type = type->next_starter)
        if (type->real->init == call->type->real->init) return false;
    call->type->next_starter = checker->starters;
    checker->starters = call->type;
    return true;
}

static bool accept_tables(hw_checker *checker) {
    for (;;) {
        hw_change change = hw_memory_next_change(&checker->memory);
        if (!change.address) return true;
        checker->has_filled_table = true;
        if (!hw_check_watch_table(checker, change.word, false)) return false;
    }
}

typedef struct {
    char text[sizeof(hw_symbol_text) + 40];
} place_name;

#define SHARED_BLOCK "a block from malloc that the type's data or a static variable points to"

static place_name name_place(const hw_checker *checker, const void *address) {
    place_name name = {"the type's data or other memory of the model"};
    hw_location place = hw_objects_locate(&checker->objects, address);
    if (place.file)
        snprintf(name.text, sizeof name.text, "the static or global variable %s",
                 hw_symbol_at(place).text);
    return name;
}

static bool memory_is_unchanged(const hw_call *call) {
    hw_checker *checker = call->type->checker;
    if (!hw_objects_watch_threads(&checker->objects, &checker->memory) ||
        (may_fill_table(call) && !accept_tables(checker))) {
        hw_kernel_fail(&checker->context->kernel, HW_NO_MEMORY);
        return false;
    }
    const void *changed = hw_memory_next_change(&checker->memory).address;
    if (changed) return report_write(call, name_place(checker, changed).text);
    return !hw_memory_next_change(&checker->tables).address || report_write(call, SHARED_BLOCK);
}

bool hw_check_outside_after(const hw_call *call) {
    const char *generator = hw_generators_take_back(&call->type->checker->generators);
    if (generator)
        return hw_check_fault(call, HW_ADVISE_DRAWS,
                              "used %s, whose numbers change with rollbacks and with the partition",
                              generator);
    /* `finish` is never undone, so it may free tables, and hand results to the program. */
    if (call->callback == HW_CALL_FINISH) {
        hw_memory_free(&call->type->checker->tables);
        return true;
    }
    return given_is_unchanged(call) && memory_is_unchanged(call);
}

void hw_checker_conclude(hw_checker *checker) {
    if (!checker || hw_checker_is_over(checker)) return;
    const void *changed = hw_memory_stray_change(&checker->memory);
    if (changed) {
        hw_check_stray_fault(checker, name_place(checker, changed).text);
    } else if (hw_memory_stray_change(&checker->tables)) {
        hw_check_stray_fault(checker, SHARED_BLOCK);
    }
}
