/* The part of the context that gives results and totals. */
#include "lp/component.h"

#include <string.h>

/* With the name of its owner, it must fit the room that the run has for one. */
enum { MAX_NAME_BYTES = 750 };

static bool may_give_result(hw_context *context, hw_combine combine, const char *name) {
    if (context->callback != HW_IN_FINISH) {
        hw_fail(context, "hw_result and hw_total belong in 'finish'");
        return false;
    }
    if (name && strnlen(name, MAX_NAME_BYTES + 1) > MAX_NAME_BYTES) {
        hw_fail(context, "the name of a result is longer than %d bytes", MAX_NAME_BYTES);
        return false;
    }
    if (name && name[0] && combine <= HW_MAX) return true;
    hw_fail(context, "a result needs a name, and a total needs HW_SUM, HW_MIN or HW_MAX");
    return false;
}

static void add_result(hw_context *context, hw_effect_kind kind, hw_combine combine,
                       const char *name, double value) {
    if (may_give_result(context, combine, name))
        hw_kernel_effect(&context->kernel, (int)kind, combine, value, name);
}

void hw_result(hw_context *context, const char *name, double value) {
    add_result(context, HW_EFFECT_RESULT, HW_SUM, name, value);
}

void hw_total(hw_context *context, const char *name, hw_combine combine, double value) {
    add_result(context, HW_EFFECT_TOTAL, combine, name, value);
}

static hw_effect_kind total_kind(hw_owner owner) {
    return owner == HW_OF_MODEL ? HW_EFFECT_MODEL_TOTAL : HW_EFFECT_ARRAY_TOTAL;
}

void hw_total_of(hw_context *context, hw_owner owner, const char *name, hw_combine combine,
                 double value) {
    add_result(context, total_kind(owner), combine, name, value);
}

void hw_mean_of(hw_context *context, hw_owner owner, const char *name, double sum, double weight) {
    if (weight == 0 || !may_give_result(context, HW_SUM, name)) return;
    hw_kernel_effect(&context->kernel, (int)total_kind(owner), HW_SUM_OF_MEAN, sum, name);
    hw_kernel_effect(&context->kernel, (int)total_kind(owner), HW_WEIGHT_OF_MEAN, weight, name);
}
