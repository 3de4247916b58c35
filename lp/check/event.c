/* Running a callback, undoing it and running it again. The last run is the one that counts. */
#include "lp/check/checker.h"

#include <stdio.h>

enum { CANARY = 0xA5, CLEAN_STACK_BYTES = 16384, MOST_RUNS = 4 };

/* The padding of a struct on the stack holds whatever lay there, so both runs get zeros. */
__attribute__((noinline, no_sanitize("address"))) static void clean_stack(void) {
    char stack[CLEAN_STACK_BYTES];
    memset(stack, 0, sizeof stack);
    __asm__ volatile("" : : "r"(stack) : "memory");
}

/* Leaves its outcome as `latest`, and the one before as `earlier`. */
__attribute__((noinline)) static void run_unheard(const hw_call *call) {
    hw_checker *checker = call->type->checker;
    hw_kernel *kernel = &checker->context->kernel;
    hw_recorder *recorder = &checker->recorder;
    recorder->actions.size = 0;
    kernel->replaying = true;
    kernel->witness = &recorder->witness;
    clean_stack();
    double value = hw_call_unchecked(call);
    kernel->replaying = false;
    kernel->witness = NULL;

    hw_outcome outcome = checker->earlier;
    outcome.value = value;
    if (!hw_outcome_take(&outcome, checker->context) || recorder->lacks_memory ||
        !hw_bytes_set(&outcome.actions, recorder->actions.bytes, recorder->actions.size))
        hw_kernel_fail(kernel, HW_NO_MEMORY);
    checker->earlier = checker->latest;
    checker->latest = outcome;
    checker->runs++;
}

static unsigned char *margin_of(const hw_call *call) {
    return (unsigned char *)hw_user_state(call->type->checker->context->component) +
           call->type->real->state_size;
}

static bool stays_within_state(const hw_call *call) {
    const unsigned char *margin = margin_of(call);
    if (margin[0] == CANARY && memcmp(margin, margin + 1, HW_CHECK_MARGIN - 1) == 0) return true;
    size_t size = call->type->real->state_size, at = 0;
    while (margin[at] == CANARY) at++;
    return hw_check_fault(call, HW_ADVISE_SIZE,
                          "wrote outside its state: to byte %zu, but state_size is %zu", size + at,
                          size);
}

static bool only_reads_if_it_must(const hw_call *call) {
    if (call->callback != HW_CALL_READ && call->callback != HW_CALL_BEGIN_READING) return true;
    const hw_checker *checker = call->type->checker;
    hw_difference change = hw_outcomes_compare_parts(&checker->before, &checker->latest);
    return !change.exists ||
           hw_check_fault(call, HW_ADVISE_TRANSITION,
                          "changed %s, so what is recorded would change what happens", change.text);
}

static bool run_once(const hw_call *call) {
    hw_checker *checker = call->type->checker;
    if (checker->runs > 0) hw_outcome_restore(&checker->before, checker->context);
    hw_check_outside_before(call);
    run_unheard(call);
    if (!hw_check_outside_after(call) || hw_checker_is_over(checker)) return false;
    return call->callback == HW_CALL_FINISH ||
           (stays_within_state(call) && only_reads_if_it_must(call) && hw_check_held_blocks(call));
}

/* A first run may leave other litter in padding than later ones do, as when it binds a symbol or
 * grows the heap. Further runs tell, unless a table that it filled may be the reason. */
static bool deserves_another_run(const hw_checker *checker, const hw_difference *difference) {
    return difference->may_be_padding && checker->runs < MOST_RUNS && !checker->has_filled_table;
}

static bool report_difference(const hw_call *call, const hw_difference *difference) {
    bool has_set_static = call->type->checker->has_filled_table;
    return hw_check_new_blocks(call) &&
           hw_check_fault(call, has_set_static ? HW_ADVISE_NO_STATIC : HW_ADVISE_SEARCH,
                          "was undone and run again, and the two runs differ in %s",
                          difference->text);
}

/* All runs start from this one place, so that they find the same addresses on the stack. */
static bool repeats_itself(const hw_call *call) {
    hw_checker *checker = call->type->checker;
    while (run_once(call)) {
        /* `finish` is never undone, and may release what it cannot release twice. */
        if (call->callback == HW_CALL_FINISH) return true;
        if (checker->runs == 1) continue;
        if (call->callback == HW_CALL_INIT) hw_check_hold_blocks(call);
        hw_difference difference = hw_outcomes_compare(&checker->earlier, &checker->latest);
        if (!difference.exists) return true;
        if (!deserves_another_run(checker, &difference))
            return report_difference(call, &difference);
        fflush(NULL); /* printf may leave its place in the stream's buffer on the stack */
    }
    return false;
}

double hw_check_event(const hw_call *call) {
    hw_checker *checker = call->type->checker;
    hw_context *context = checker->context;
    checker->runs = 0;
    checker->has_filled_table = false;
    memset(margin_of(call), CANARY, HW_CHECK_MARGIN);
    if (!hw_outcome_take(&checker->before, context)) hw_kernel_fail(&context->kernel, HW_NO_MEMORY);
    if (hw_checker_is_over(checker) || !repeats_itself(call)) {
        context->failed = true;
        return 0;
    }
    hw_actions_perform(&checker->latest.actions, &context->kernel);
    return checker->latest.value;
}
