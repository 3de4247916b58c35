/* What the test types share: each has an event at the times 1, 2, 3 and so on. */
#ifndef HW_TESTS_CHECK_TICKER_H
#define HW_TESTS_CHECK_TICKER_H

#include <hywarp/plugin.h>

static inline double one_second(hw_context *context, const void *state) {
    (void)context, (void)state;
    return 1;
}

#define TICKER(type_name, state_type)                                                  \
    .version = HW_TYPE_VERSION, .name = (type_name), .state_size = sizeof(state_type), \
    .time_advance = one_second

#endif
