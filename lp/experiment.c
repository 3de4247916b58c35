/* The part of the context that serves experiments: common random numbers, and the warm-up. */
#include "builder/draw.h"
#include "lp/component.h"
#include "support/random.h"

double hw_warmup(const hw_context *context) {
    return context->warmup;
}

static uint64_t key_of(const hw_context *context, unsigned stream, uint64_t turn) {
    return hw_mix(hw_mix(context->component->random_key + hw_mix(stream + UINT64_C(1))) + turn);
}

double hw_draw(const hw_context *context, const hw_formula *formula, const double *arguments,
               unsigned stream, uint64_t turn) {
    hw_occasion occasion = {(double)hw_index(context), hw_now(context),
                            key_of(context, stream, turn)};
    return hw_formula_draw(formula, &occasion, arguments);
}

double hw_draw_unit(const hw_context *context, unsigned stream, uint64_t turn) {
    return hw_random_uniform(context->seed, key_of(context, stream, turn), 0);
}
