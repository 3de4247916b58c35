/* A plug-in for rollbacks that are certain, on any number of ranks.
 *
 * On `go`, a relay passes on what it has heard and ticks a few times. A gate holds one relay up in
 * wall time until others have made their last ticks, so its message must be a straggler. */
#include <fcntl.h>
#include <hywarp/plugin.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

typedef struct {
    double start;
    uint32_t ticks;
    double says;
    double listens;
    const char *gate;
    double knocks;
    uint32_t awaits;
} relay;

typedef struct {
    double heard;
} relay_state;

enum { GO, NEWS, TICK };

static void knock(hw_context *context, const char *gate) {
    int file = open(gate, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0600);
    if (file < 0 || write(file, "k", 1) != 1 || close(file) != 0)
        hw_fail(context, "cannot write %s", gate);
}

static void await_knocks(const char *gate, uint32_t count) {
    struct stat found;
    while (count > 0 && (stat(gate, &found) != 0 || found.st_size < (off_t)count))
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
}

static void init(hw_context *context, void *state) {
    (void)state;
    const relay *self = hw_parameters(context);
    if (self->start > 0) hw_send(context, hw_self(context), GO, self->start, self->says);
}

static void go(hw_context *context, const relay *self, double value) {
    await_knocks(self->gate, self->awaits);
    hw_emit(context, 0, value);
    for (uint32_t tick = 1; tick <= self->ticks; tick++)
        hw_send(context, hw_self(context), TICK, tick, tick);
}

static void receive(hw_context *context, void *state, const hw_message *bag, size_t count) {
    const relay *self = hw_parameters(context);
    relay_state *own = state;
    for (size_t i = 0; i < count; i++) {
        if (bag[i].port == GO) go(context, self, bag[i].value + own->heard);
        if (bag[i].port == NEWS) own->heard += self->listens * bag[i].value;
        if (bag[i].port == TICK && self->knocks > 0 && bag[i].value == self->ticks)
            knock(context, self->gate);
    }
}

static void fill(const hw_point *point, double *dx) {
    (void)point;
    dx[0] = 1;
}

static void is_full(const hw_point *point, double *g) {
    g[0] = point->x[0] - 1;
}

static void tell(hw_context *context, void *state) {
    (void)state;
    hw_emit(context, 0, 1);
}

static void stop(hw_context *context, void *state) {
    (void)state;
    hw_stop(context);
}

static const hw_parameter parameters[] = {
    {"start", HW_NONNEGATIVE, offsetof(relay, start), "0", "when it goes by itself; 0 for never"},
    {"ticks", HW_COUNT, offsetof(relay, ticks), "0", "its events after each go"},
    {"says", HW_NUMBER, offsetof(relay, says), "0", "what it passes on at its start"},
    {"listens", HW_SWITCH, offsetof(relay, listens), "on", "whether news changes its output"},
    {"gate", HW_PATH, offsetof(relay, gate), "gate", "a file with a byte for each knock"},
    {"knocks", HW_SWITCH, offsetof(relay, knocks), "off", "whether its last tick knocks"},
    {"awaits", HW_COUNT, offsetof(relay, awaits), "0", "the knocks that each go waits for"},
    {NULL},
};
static const hw_port inputs[] = {[GO] = {"go"}, [NEWS] = {"news"}, [TICK] = {"tick"}, {NULL}};
static const hw_port outputs[] = {{"out", NULL, true}, {NULL}};

#define RELAY                                                                                   \
    .version = HW_TYPE_VERSION, .parameters = parameters, .inputs = inputs, .outputs = outputs, \
    .parameters_size = sizeof(relay), .state_size = sizeof(relay_state), .init = init,          \
    .receive = receive

/* Full at time 1. */
#define TANK                                                                                 \
    .version = HW_TYPE_VERSION, .outputs = outputs, .continuous_count = 1, .guard_count = 1, \
    .derivatives = fill, .guards = is_full

static const hw_type relay_type = {RELAY, .name = "relay"};
static const hw_type leaf_type = {RELAY, .name = "leaf"};
static const hw_type tank_type = {TANK, .name = "tank", .output = tell};
static const hw_type stopper_type = {TANK, .name = "stopper", .internal = stop};

const hw_type *hw_plugin_type(size_t position) {
    static const hw_type *const types[] = {&relay_type, &leaf_type, &tank_type, &stopper_type};
    return position < 4 ? types[position] : NULL;
}
