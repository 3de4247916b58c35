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
    double batch;
    double pause;
} settings;

typedef struct {
    double ticks;
    double heard;
    double sum;
    double in_batch;
} state;

static void start_source(hw_context *context, void *self) {
    (void)self;
    const settings *set = hw_parameters(context);
    if (set->bytes > MOST_BYTES) hw_fail(context, "bytes must be at most %d", MOST_BYTES);
    if (set->ballast > 0) hw_alloc(context, (size_t)set->ballast);
    hw_send(context, hw_self(context), IN, set->period, 0);
}

/* What it sends depends on what it has heard, so that a late answer makes all that void. */
static void produce(hw_context *context, void *own, const hw_message *bag, size_t count) {
    static const char payload[MOST_BYTES];
    const settings *set = hw_parameters(context);
    state *self = own;
    for (size_t i = 0; i < count; i++) {
        if (bag[i].sender != hw_self(context)) {
            self->heard++;
            continue;
        }
        hw_emit_data(context, OUT, ++self->ticks + self->heard, payload, (size_t)set->bytes);
        hw_send(context, hw_self(context), IN, set->period, 0);
    }
}

static void sleep_for(double seconds) {
    time_t whole = (time_t)seconds;
    nanosleep(&(struct timespec){whole, (long)((seconds - (double)whole) * 1e9)}, NULL);
}

static void consume(hw_context *context, void *own, const hw_message *bag, size_t count) {
    const settings *set = hw_parameters(context);
    state *self = own;
    for (size_t i = 0; i < count; i++) {
        self->heard++;
        self->sum += bag[i].value;
        if (++self->in_batch < set->batch) continue;
        self->in_batch = 0;
        sleep_for(set->pause);
        hw_emit(context, OUT, self->sum);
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

static const hw_port inputs[] = {[IN] = {"in", "counted"}, {NULL}};
static const hw_port outputs[] = {[OUT] = {"out", "a total so far", true}, {NULL}};

static const hw_parameter source_parameters[] = {
    {"period", HW_POSITIVE, offsetof(settings, period), "1", "the time between two messages"},
    {"bytes", HW_NONNEGATIVE, offsetof(settings, bytes), "0", "the data of a message"},
    {"ballast", HW_NONNEGATIVE, offsetof(settings, ballast), "0", "bytes of state to be saved"},
    {NULL},
};

static const hw_type source = {.version = HW_TYPE_VERSION,
                               .name = "flood_source",
                               .help = "sends at a fixed rate",
                               .parameters = source_parameters,
                               .inputs = inputs,
                               .outputs = outputs,
                               .parameters_size = sizeof(settings),
                               .state_size = sizeof(state),
                               .init = start_source,
                               .receive = produce,
                               .home = on_other_ranks,
                               .lookahead = hw_only_couplings};

static const hw_parameter consumer_parameters[] = {
    {"batch", HW_POSITIVE, offsetof(settings, batch), "1", "the messages that it takes at a time"},
    {"pause", HW_NONNEGATIVE, offsetof(settings, pause), "0", "wall seconds that a batch takes"},
    {NULL},
};

static const hw_type consumer = {.version = HW_TYPE_VERSION,
                                 .name = "flood_consumer",
                                 .help = "adds its inputs up, and answers each batch after a sleep",
                                 .parameters = consumer_parameters,
                                 .inputs = inputs,
                                 .outputs = outputs,
                                 .parameters_size = sizeof(settings),
                                 .state_size = sizeof(state),
                                 .receive = consume,
                                 .finish = finish,
                                 .home = on_first_rank,
                                 .lookahead = hw_only_couplings};

const hw_type *hw_plugin_type(size_t position) {
    return position == 0 ? &source : position == 1 ? &consumer : NULL;
}
