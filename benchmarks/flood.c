/* A plug-in that strains a rank's memory: sources that never wait, and a consumer that is slow. */
#include <hywarp/plugin.h>
#include <time.h>

enum { MOST_BYTES = 1 << 20 };
enum { IN };
enum { OUT };

typedef struct {
    double period;
    double bytes;
    double ballast;
    double pause;
} settings;

typedef struct {
    double ticks;
    double heard;
    double sum;
    hw_ref ballast;
} state;

static void tick_later(hw_context *context, double delay) {
    hw_send(context, hw_self(context), IN, delay, 0);
}

static void start(hw_context *context, void *self) {
    const settings *set = hw_parameters(context);
    if (set->bytes > MOST_BYTES) hw_fail(context, "bytes must be at most %d", MOST_BYTES);
    if (set->ballast > 0) ((state *)self)->ballast = hw_alloc(context, (size_t)set->ballast);
    tick_later(context, set->period);
}

static void take_time(double seconds) {
    struct timespec pause = {(time_t)seconds, (long)((seconds - (double)(time_t)seconds) * 1e9)};
    if (seconds > 0) nanosleep(&pause, NULL);
}

/* What it sends depends on what it has heard, so that a late message makes all that void. */
static void tick(hw_context *context, state *self) {
    static const char payload[MOST_BYTES];
    const settings *set = hw_parameters(context);
    take_time(set->pause);
    self->ticks++;
    hw_emit_data(context, OUT, self->ticks + self->heard, payload, (size_t)set->bytes);
    tick_later(context, set->period);
}

static void receive(hw_context *context, void *own, const hw_message *bag, size_t count) {
    state *self = own;
    for (size_t i = 0; i < count; i++) {
        if (bag[i].sender == hw_self(context)) {
            tick(context, self);
        } else {
            self->heard++;
            self->sum += bag[i].value;
        }
    }
}

static void finish(hw_context *context, const void *own) {
    const state *self = own;
    hw_total(context, "heard", HW_SUM, self->heard);
    hw_total(context, "sum", HW_SUM, self->sum);
}

static size_t on_first_rank(const void *parameters, size_t index, size_t ranks) {
    (void)parameters, (void)index, (void)ranks;
    return 0;
}

static size_t on_other_ranks(const void *parameters, size_t index, size_t ranks) {
    (void)parameters;
    return ranks > 1 ? 1 + index % (ranks - 1) : 0;
}

static const hw_parameter parameters[] = {
    {"period", HW_POSITIVE, offsetof(settings, period), "1", "the time between two ticks"},
    {"bytes", HW_NONNEGATIVE, offsetof(settings, bytes), "0", "the data sent at a tick"},
    {"ballast", HW_NONNEGATIVE, offsetof(settings, ballast), "0", "bytes of state to be saved"},
    {"pause", HW_NONNEGATIVE, offsetof(settings, pause), "0", "wall seconds that a tick takes"},
    {NULL},
};
static const hw_port inputs[] = {[IN] = {"in", "counted and added up"}, {NULL}};
static const hw_port outputs[] = {[OUT] = {"out", "its ticks and inputs so far"}, {NULL}};

#define TICKER(type_name, its_home)                                                            \
    {                                                                                          \
        .version = HW_TYPE_VERSION, .name = (type_name), .help = "sends at every tick",        \
        .parameters = parameters, .inputs = inputs, .outputs = outputs,                        \
        .parameters_size = sizeof(settings), .state_size = sizeof(state), .init = start,       \
        .receive = receive, .finish = finish, .home = (its_home)                               \
    }

const hw_type *hw_plugin_type(size_t position) {
    static const hw_type types[] = {TICKER("flood_consumer", on_first_rank),
                                    TICKER("flood_source", on_other_ranks)};
    return position < sizeof types / sizeof *types ? &types[position] : NULL;
}
