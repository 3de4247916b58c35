/* Types that no rollback can undo, as a plug-in and for a program. Most of them go wrong only in
 * element 2 of an array, at time 40, and leave no trace in the state then. */
#include "tests/check/ticker.h"

#include <stdlib.h>
#include <time.h>

/* NOLINTBEGIN(cert-msc30-c,cert-msc50-cpp) */

typedef struct {
    double value;
    double *block;
} state;

typedef struct {
    double gain;
    const char *label;
} parameters;

static const hw_parameter PARAMETERS[] = {{"gain", HW_NUMBER, offsetof(parameters, gain), "1"},
                                          {"label", HW_TEXT, offsetof(parameters, label), "abc"},
                                          {NULL}};
static const hw_port INPUTS[] = {{"in"}, {NULL}};

static bool is_the_moment(const hw_context *context) {
    return hw_index(context) == 2 && hw_now(context) == 40;
}

static bool is_past_the_moment(const hw_point *point) {
    return point->index == 2 && point->time >= 40;
}

static void roll(hw_context *context, void *own) {
    if (hw_index(context) == 2) ((state *)own)->value = rand();
}

static void roll_in_vain(hw_context *context, void *own) {
    if (is_the_moment(context) && drand48() < 0) ((state *)own)->value++;
}

static void rise(const hw_point *point, double *dx) {
    (void)point;
    dx[0] = 1;
}

static void rise_with_noise(const hw_point *point, double *dx) {
    dx[0] = is_past_the_moment(point) ? 1 + 1e-30 * random() : 1;
}

/* At rest from the start, so no solver would ever ask it again. */
static void rise_late(const hw_point *point, double *dx) {
    dx[0] = is_past_the_moment(point);
}

static void watch_the_peak(const hw_point *point, double *g) {
    static double peak;
    if (is_past_the_moment(point)) peak += point->x[0];
    g[0] = peak - 1e300;
}

static void watch_the_level(const hw_point *point, double *g) {
    g[0] = point->index == 2 ? point->x[0] - 40 : HW_GUARD_OFF;
}

static void roll_at_the_level(hw_context *context, void *own) {
    if (hw_guard_fired(context, 0)) roll(context, own);
}

static double noisy_level(const hw_point *point, size_t output) {
    (void)output;
    return is_past_the_moment(point) ? 1e-30 * drand48() : 0;
}

static void follow(const hw_point *point, double *dx) {
    dx[0] = point->u[0];
}

static void count(hw_context *context, void *own) {
    static int alarms;
    if (is_the_moment(context) && ++alarms > 1000) ((state *)own)->value++;
}

static void count_by_thread(hw_context *context, void *own) {
    static _Thread_local int local_alarms;
    if (is_the_moment(context) && ++local_alarms > 1000) ((state *)own)->value++;
}

static void elect(hw_context *context, void *own) {
    static bool has_leader;
    (void)context;
    ((state *)own)->value = !has_leader;
    has_leader = true;
}

/* Exists only under a sanitizer. A failed run never finishes, so its blocks are never freed. */
__attribute__((weak)) void __lsan_ignore_object(const void *start);

static void take_block(hw_context *context, void *own) {
    state *s = own;
    (void)context;
    s->block = calloc(4, sizeof(double));
    if (__lsan_ignore_object) __lsan_ignore_object(s->block);
}

static void write_to_block(hw_context *context, void *own) {
    double *block = ((state *)own)->block;
    if (block && is_the_moment(context)) block[3] = 1;
}

static void renew_block(hw_context *context, void *own) {
    if (!is_the_moment(context)) return;
    free(((state *)own)->block);
    take_block(context, own);
}

static void raise_gain(hw_context *context, void *own) {
    (void)own;
    if (is_the_moment(context)) ((parameters *)hw_parameters(context))->gain++;
}

static void change_label(hw_context *context, void *own) {
    (void)own;
    const parameters *given = hw_parameters(context);
    if (hw_index(context) == 2) ((char *)given->label)[0]++;
}

static void overrun(hw_context *context, void *own) {
    if (is_the_moment(context)) ((double *)own)[4] = 1;
}

static double nanoseconds(void) {
    struct timespec now = {0}, later = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    /* Two runs must differ on a coarse clock too. */
    while (clock_gettime(CLOCK_MONOTONIC, &later) == 0 && later.tv_nsec == now.tv_nsec) {
    }
    return (double)later.tv_nsec;
}

static void look_at_the_clock(hw_context *context, void *own) {
    if (is_the_moment(context)) ((state *)own)->value = nanoseconds();
}

static void rise_by_the_clock(const hw_point *point, double *dx) {
    dx[0] = is_past_the_moment(point) ? 1 + 1e-9 * nanoseconds() : 1;
}

/* Nothing watches a cache, so only running twice shows these. */
static void *open_counter(const void *data) {
    (void)data;
    return calloc(1, sizeof(double));
}

static double next_count(void *cache) {
    return ++*(double *)cache;
}

static void keep_count(hw_context *context, void *own) {
    if (is_the_moment(context)) ((state *)own)->value = next_count(hw_cache(context));
}

static void send_count(hw_context *context, void *own) {
    (void)own;
    if (is_the_moment(context))
        hw_send(context, hw_self(context), 0, 1, next_count(hw_cache(context)));
}

static void rise_with_count(const hw_point *point, double *dx) {
    dx[0] = is_past_the_moment(point) ? next_count(point->cache) : 1;
}

static void post(hw_context *context, void *own) {
    static double notice;
    if (hw_now(context) == 45) ((state *)own)->value = notice;
    if (is_the_moment(context)) notice = 1;
}

enum { LEDGER_ROWS = 1 << 18 };

static double ledger[LEDGER_ROWS];

static void book_once(hw_context *context, void *own) {
    ((state *)own)->value = ledger[LEDGER_ROWS / 2];
    if (is_the_moment(context)) ledger[LEDGER_ROWS / 2] = 1;
}

static void book_often(hw_context *context, void *own) {
    (void)own;
    if (hw_index(context) == 2 && hw_now(context) >= 40) ledger[LEDGER_ROWS / 2]++;
}

static double *shared_block;

static void take_shared_block(hw_context *context, void *own) {
    (void)context, (void)own;
    if (!shared_block) shared_block = calloc(4, sizeof(double));
}

static void write_to_shared_block(hw_context *context, void *own) {
    (void)own;
    if (shared_block && is_the_moment(context)) shared_block[1] = 1;
}

static void start_mailing(hw_context *context, void *own) {
    (void)own;
    hw_send(context, hw_self(context), 0, 40, 0);
}

static void lose_rarely(hw_context *context, void *own, const hw_message *bag, size_t size) {
    (void)bag, (void)size;
    if (is_the_moment(context) && rand() % 1000 == 0) ((state *)own)->value++;
}

static void write_to_self(hw_context *context, void *own) {
    if (is_the_moment(context)) hw_send_data(context, hw_self(context), 0, 0.5, 0, own, 8);
}

static void forge(hw_context *context, void *own, const hw_message *bag, size_t size) {
    (void)context, (void)own, (void)size;
    if (bag->size) ++*(double *)bag->data;
}

static double read_and_count(hw_context *context, const void *own, size_t variable) {
    (void)variable;
    return hw_index(context) == 2 ? ((state *)own)->value++ : 0;
}

/* NOLINTEND(cert-msc30-c,cert-msc50-cpp) */

#define FAULTY(name) \
    TICKER(name, state), .parameters = PARAMETERS, .parameters_size = sizeof(parameters)
#define COUNTING .open_cache = open_counter, .close_cache = free

static const hw_type *const TYPES[] = {
    &(const hw_type){FAULTY("dice"), .internal = roll},
    &(const hw_type){FAULTY("dice_at_start"), .init = roll},
    &(const hw_type){FAULTY("rare_dice"), .output = roll_in_vain},
    &(const hw_type){FAULTY("noisy_flow"), .continuous_count = 1, .derivatives = rise_with_noise},
    &(const hw_type){HW_TYPE_VERSION, "level_dice", .state_size = sizeof(state),
                     .continuous_count = 1, .derivatives = rise, .guard_count = 1,
                     .guard_names = (const char *const[]){"full"}, .guards = watch_the_level,
                     .internal = roll_at_the_level},
    &(const hw_type){FAULTY("noisy_signal"), .signal_inputs = (const hw_signal[]){{"in"}, {NULL}},
                     .signal_outputs = (const hw_signal[]){{"level"}, {NULL}},
                     .signal_uses = &(const hw_uses){NULL, 0}, .continuous_count = 1,
                     .derivatives = follow, .signal = noisy_level},
    &(const hw_type){FAULTY("counter"), .internal = count},
    &(const hw_type){FAULTY("thread_counter"), .internal = count_by_thread},
    &(const hw_type){FAULTY("peak_guard"), .continuous_count = 1, .derivatives = rise,
                     .guard_count = 1, .guards = watch_the_peak},
    &(const hw_type){FAULTY("first_comer"), .init = elect},
    &(const hw_type){FAULTY("hoarder"), .init = take_block, .internal = write_to_block},
    &(const hw_type){FAULTY("late_hoarder"), .internal = renew_block},
    &(const hw_type){FAULTY("renewer"), .init = take_block, .internal = renew_block},
    &(const hw_type){FAULTY("tuner"), .internal = raise_gain},
    &(const hw_type){FAULTY("labeller"), .internal = change_label},
    &(const hw_type){FAULTY("overrunner"), .internal = overrun},
    &(const hw_type){FAULTY("stopwatch"), .internal = look_at_the_clock},
    &(const hw_type){FAULTY("timed_flow"), .continuous_count = 1, .derivatives = rise_by_the_clock},
    &(const hw_type){FAULTY("cached_state"), COUNTING, .internal = keep_count},
    &(const hw_type){FAULTY("cached_message"), COUNTING, .inputs = INPUTS, .internal = send_count,
                     .external = forge},
    &(const hw_type){FAULTY("cached_flow"), COUNTING, .continuous_count = 1,
                     .derivatives = rise_with_count},
    &(const hw_type){FAULTY("late_riser"), .continuous_count = 1, .derivatives = rise_late,
                     .autonomous = true},
    &(const hw_type){FAULTY("notice_board"), .internal = post},
    &(const hw_type){FAULTY("rare_booker"), .internal = book_once},
    &(const hw_type){FAULTY("booker"), .internal = book_often},
    &(const hw_type){FAULTY("sharer"), .init = take_shared_block,
                     .internal = write_to_shared_block},
    &(const hw_type){HW_TYPE_VERSION, "lossy_link", .state_size = sizeof(state), .inputs = INPUTS,
                     .init = start_mailing, .receive = lose_rarely},
    &(const hw_type){FAULTY("forger"), .inputs = INPUTS, .internal = write_to_self,
                     .external = forge},
    &(const hw_type){FAULTY("nosy_reader"), .variables = (const hw_variable[]){{"value"}, {NULL}},
                     .read = read_and_count},
};

const hw_type *hw_plugin_type(size_t position) {
    return position < sizeof TYPES / sizeof(void *) ? TYPES[position] : NULL;
}
