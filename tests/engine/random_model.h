/* Random models that are hard on a Time Warp kernel: ties, zero delays, large messages, state that
 * grows, equations with guards, signals, `select`, and now and then a stop or an error. Each
 * component folds all that it sees into a hash, so that one message out of order changes everything
 * after it. */
#ifndef HW_TESTS_ENGINE_RANDOM_MODEL_H
#define HW_TESTS_ENGINE_RANDOM_MODEL_H

#include <hywarp/hywarp.h>

hw_model *random_model(uint64_t seed);
/* The model time of the last call on this rank since this was asked, or -1 without such a type. */
double take_latest_irrevocable_call(const hw_model *model);

#endif
