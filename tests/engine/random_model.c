#include "tests/engine/random_model.h"

#include "support/random.h"
#include "tests/engine/harness.h"

#include <stdio.h>
#include <stdlib.h>

enum { PORTS = 2, MAX_DATA = 6000, HASH = 0, MAX_ELEMENTS = 8, SEEDS_PER_OUTSIDER = 5 };

typedef struct {
    hw_id targets; /* the others are left alone for long, so their estimates can be far out */
    double halt_chance;
    double stiffness;
    double lookahead; /* of every message between processes */
} settings;

typedef struct {
    double drive; /* the mode of a plant */
    bool resting;
    uint64_t hash;
    uint32_t actions;
    uint32_t length;
    hw_ref memory;
    hw_ref scrap;
} state;

static uint32_t pick(hw_context *context, uint32_t count) {
    return (uint32_t)(hw_uniform(context) * count);
}

static void fold(state *s, double number) {
    uint64_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    s->hash = hw_mix(s->hash + bits + 1);
}

static double hash_of(const state *s) {
    return (double)(s->hash >> 12);
}

/* An irrevocable type counts its calls where no rollback reaches, so one too many shows. */
static void act_outside(hw_context *context, state *s) {
    uint64_t *calls = hw_cache(context);
    if (!calls) return;
    fold(s, (double)++calls[hw_index(context)]);
    double *latest = (double *)hw_type_data(context);
    *latest = fmax(*latest, hw_now(context));
}

static void *open_calls(const void *data) {
    (void)data;
    return calloc(MAX_ELEMENTS, sizeof(uint64_t));
}

static void pack_calls(hw_context *context, const void *s) {
    (void)s;
    hw_pack(context, (uint64_t *)hw_cache(context) + hw_index(context), sizeof(uint64_t));
}

static void unpack_calls(hw_context *context, const void *s, const void *bytes, size_t size) {
    (void)s;
    memcpy((uint64_t *)hw_cache(context) + hw_index(context), bytes, size);
}

static void fold_bag(hw_context *context, state *s, const hw_message *bag, size_t count) {
    act_outside(context, s);
    for (size_t i = 0; i < count; i++) {
        fold(s, bag[i].value);
        fold(s, bag[i].sender * PORTS + bag[i].port);
        for (size_t at = 0; at < bag[i].size; at += 1 + at / 8)
            fold(s, ((const unsigned char *)bag[i].data)[at]);
    }
}

static double delay_for(double uniform) {
    static const double delays[] = {0, 0, 1e-30, 0.25, 0.25, 0.5, 1, 3};
    return uniform < 0.8 ? delays[(int)(uniform * 10)] : 5 * (1 - uniform);
}

/* An allowance that grows with time ends every cascade. */
static bool may_act(hw_context *context, state *s) {
    return s->actions < 6 + 8 * hw_now(context) && ++s->actions;
}

static void misbehave(hw_context *context, state *s) {
    act_outside(context, s);
    const settings *with = hw_parameters(context);
    double draw = (double)(hw_mix(s->hash) >> 11) * 0x1p-53;
    if (draw < with->halt_chance / 2 && with->lookahead == 0) {
        hw_stop(context);
    } else if (draw < with->halt_chance) {
        hw_fail(context, "unlucky %.0f", hash_of(s));
    } else if (draw > 0.97) {
        hw_log(context, "lucky %.0f", hash_of(s));
    }
}

static void remember(hw_context *context, state *s) {
    hw_ref grown = hw_resize(context, s->memory, (s->length + 1) * sizeof(double));
    if (!grown) return;
    s->memory = grown;
    double *memory = hw_at(context, s->memory);
    memory[s->length++] += hash_of(s);
    fold(s, memory[s->hash % s->length]);
    if (s->scrap) fold(s, *(double *)hw_at(context, s->scrap));
    hw_free(context, s->scrap);
    s->scrap = s->hash % 3 ? hw_alloc(context, sizeof(double) + s->hash % 200) : HW_NULL_REF;
    if (s->scrap) *(double *)hw_at(context, s->scrap) += hash_of(s);
}

static void send_somewhere(hw_context *context, state *s) {
    static const size_t sizes[] = {0, 0, 0, 5, 16, 17, 300, MAX_DATA};
    unsigned char data[MAX_DATA];
    size_t size = sizes[pick(context, 8)];
    for (size_t i = 0; i < size; i++) data[i] = (unsigned char)(s->hash >> i % 56);
    const settings *with = hw_parameters(context);
    hw_id target = pick(context, with->targets);
    unsigned port = pick(context, PORTS);
    double delay = with->lookahead + delay_for(hw_uniform(context));
    hw_send_data(context, target, port, delay, hash_of(s), data, size);
}

static void react(hw_context *context, state *s) {
    misbehave(context, s);
    for (uint32_t left = pick(context, 4); left > 0 && may_act(context, s); left--) {
        if (pick(context, 3)) {
            send_somewhere(context, s);
        } else {
            hw_emit(context, pick(context, PORTS), hash_of(s));
        }
    }
}

static void talker_init(hw_context *context, void *s) {
    fold(s, hw_uniform(context));
    send_somewhere(context, s);
    react(context, s);
}

static void talker_receive(hw_context *context, void *s, const hw_message *bag, size_t count) {
    fold_bag(context, s, bag, count);
    react(context, s);
}

/* What it passes on depends on each message alone, and much of it meets in one bag. So after a
 * rollback it sends the same again, with news in between: the hard case for lazy cancellation. */
static void relay_receive(hw_context *context, void *s, const hw_message *bag, size_t count) {
    const settings *with = hw_parameters(context);
    fold_bag(context, s, bag, count);
    for (size_t i = 0; i < count; i++) {
        uint64_t gist = hw_mix((uint64_t)bag[i].value + (uint64_t)hw_now(context));
        if (gist % 4 == 0) continue;
        hw_send_at(context, (hw_self(context) + 1) % with->targets, 0, floor(hw_now(context)) + 2,
                   (double)(gist % 5), bag[i].data, gist % 3 ? 0 : bag[i].size);
    }
}

static double promised(const void *with) {
    return ((const settings *)with)->lookahead;
}

static double worker_advance(hw_context *context, const void *self) {
    const state *s = self;
    if (s->resting) return s->hash % 8 ? 0.25 * (double)(s->hash % 5 + 1) : HW_NEVER;
    return delay_for(hw_uniform(context));
}

static void emit_hash(hw_context *context, void *s) {
    act_outside(context, s);
    hw_emit(context, pick(context, PORTS), hash_of(s));
}

static void worker_internal(hw_context *context, void *self) {
    state *s = self;
    fold(s, hw_elapsed(context));
    remember(context, s);
    s->resting = !may_act(context, s);
}

static void worker_external(hw_context *context, void *s, const hw_message *bag, size_t count) {
    fold_bag(context, s, bag, count);
    worker_internal(context, s);
    react(context, s);
}

static void worker_confluent(hw_context *context, void *s, const hw_message *bag, size_t count) {
    fold(s, -1);
    worker_external(context, s, bag, count);
}

/* The first state speeds up, which makes estimates late; the second follows it, stiffly or not. */
static void plant_flow(const hw_point *point, double *dx) {
    const state *s = point->mode;
    const settings *with = point->parameters;
    dx[0] = s->resting ? -point->x[0] : s->drive * (0.05 + point->x[0]);
    dx[1] =
        with->stiffness * (point->x[0] - point->x[1]) + sin(3 * point->time) + 0.5 * point->u[0];
}

static void plant_guards(const hw_point *point, double *g) {
    if (((const state *)point->mode)->resting) return;
    g[0] = point->x[0] - 1;
    g[1] = point->x[1] - 0.5;
}

static void plant_guard_bounds(const hw_span *span, hw_enclosure *g) {
    g[0] = hw_enclosure_affine(span->x[0], 1, -1);
    if (span->index % 2) g[1] = hw_enclosure_affine(span->x[1], 1, -0.5);
}

static double plant_signal(const hw_point *point, size_t output) {
    (void)output;
    return point->x[0];
}

static void plant_init(hw_context *context, void *self) {
    state *s = self;
    s->drive = 1 + pick(context, 3);
    hw_continuous(context)[0] = 0.25 * pick(context, 5);
    hw_schedule(context, 1 + pick(context, 4));
}

static void plant_internal(hw_context *context, void *self) {
    state *s = self;
    double *x = hw_continuous(context);
    fold(s, x[1] + hw_guard_fired(context, 1));
    if (hw_guard_fired(context, 0)) x[0] = 0;
    if (hw_time_is_up(context)) {
        s->resting = !s->resting && pick(context, 3) == 0;
        hw_schedule(context, 0.5 + pick(context, 4));
    }
    misbehave(context, s);
}

/* Most inputs only read the states, which must not disturb the trajectory. */
static void plant_external(hw_context *context, void *self, const hw_message *bag, size_t count) {
    state *s = self;
    double *x = hw_continuous(context);
    fold_bag(context, s, bag, count);
    fold(s, x[0]);
    remember(context, s);
    if (s->hash % 4 || !may_act(context, s)) return;
    if (s->hash % 5 == 0) x[0] += 0.5;
    if (s->hash % 5 == 1) s->drive = 0.5 + 3 * hw_uniform(context);
    if (s->hash % 5 == 2) hw_guard_rearm(context, 1);
    if (s->hash % 5 > 2) react(context, s);
}

static double read_variable(hw_context *context, const void *s, size_t variable) {
    return variable == HASH ? hash_of(s) : hw_continuous(context)[1];
}

static void finish(hw_context *context, const void *s) {
    hw_result(context, "hash", hash_of(s));
    hw_total(context, "sum", HW_SUM, hash_of(s) / 3);
}

static const hw_port inputs[] = {{"a"}, {"b"}, {NULL}};
static const hw_port outputs[] = {{"p"}, {"q"}, {NULL}};
static const hw_signal signal_inputs[] = {{"u", NULL, 0}, {NULL}};
static const hw_signal signal_outputs[] = {{"y"}, {NULL}};
static const hw_uses signal_uses[] = {{(const uint32_t[]){0}, 1}};
static const hw_variable variables[] = {{"hash"}, {NULL}};
static const hw_variable plant_variables[] = {{"hash"}, {"follower"}, {NULL}};

#define COMMON_FIELDS                                                                   \
    .version = HW_TYPE_VERSION, .inputs = inputs, .outputs = outputs, .finish = finish, \
    .read = read_variable, .lookahead = promised, .parameters_size = sizeof(settings),  \
    .state_size = sizeof(state)

static const hw_type types[] = {
    {COMMON_FIELDS, .name = "talker", .variables = variables, .init = talker_init,
     .receive = talker_receive},
    {COMMON_FIELDS, .name = "worker", .variables = variables, .time_advance = worker_advance,
     .output = emit_hash, .internal = worker_internal, .external = worker_external,
     .confluent = worker_confluent},
    {COMMON_FIELDS, .name = "plant", .variables = plant_variables, .init = plant_init,
     .output = emit_hash, .internal = plant_internal, .external = plant_external,
     .continuous_count = 2, .guard_count = 2, .mode_size = offsetof(state, hash),
     .derivatives = plant_flow, .guards = plant_guards, .guard_bounds = plant_guard_bounds,
     .signal_inputs = signal_inputs, .signal_outputs = signal_outputs, .signal = plant_signal,
     .signal_uses = signal_uses},
    {COMMON_FIELDS, .name = "relay", .variables = variables, .receive = relay_receive},
};

/* A talker, two workers and a plant, in a ring without delay, under the order of classic DEVS. */
static hw_status build_cell(hw_model *model, hw_id self, const void *parameters) {
    hw_id parts[3];
    for (size_t i = 0; i < 3; i++)
        parts[i] = hw_model_add(model, &types[i], types[i].name, 1 + i % 2, parameters);
    for (unsigned i = 0; i < 3; i++) hw_model_couple(model, parts[i], 0, parts[(i + 1) % 3], 1, 0);
    hw_model_couple(model, self, 0, parts[1] + 1, 0, 0);
    hw_model_couple(model, parts[1], 1, self, 0, 0);
    return hw_model_select(model, self, (hw_id[]){parts[2], parts[1] + 1}, 2);
}

static const hw_type cell = {.version = HW_TYPE_VERSION,
                             .name = "cell",
                             .inputs = inputs,
                             .outputs = outputs,
                             .parameters_size = sizeof(settings),
                             .build = build_cell};

typedef struct {
    hw_model *model;
    uint64_t seed;
    uint64_t draws;
} maker;

static double uniform(maker *m) {
    return hw_random_uniform(m->seed, 0, m->draws++);
}

static uint32_t choose(maker *m, uint32_t count) {
    return (uint32_t)(uniform(m) * count);
}

static void record(maker *m, const char *array, const hw_type *type) {
    hw_model_record_events(m->model, hw_model_format(m->model, "%s[*].p", array));
    if (choose(m, 2))
        hw_model_record_samples(m->model, hw_model_format(m->model, "%s[0].hash", array), 0.25);
    if (type->derivatives && choose(m, 2))
        hw_model_record_samples(m->model, hw_model_format(m->model, "%s[*].follower", array), 0.7);
}

static const hw_type *made_irrevocable(hw_model *model, const hw_type *type) {
    hw_type *copy = hw_model_alloc(model, 1, sizeof *copy);
    assert_non_null(copy);
    *copy = *type;
    copy->name = "outsider";
    double *latest = calloc(1, sizeof *latest); /* not the model's memory, which must not change */
    assert_non_null(latest);
    hw_model_on_free(model, free, latest);
    copy->data = latest;
    copy->irrevocable = true;
    copy->open_cache = open_calls;
    copy->close_cache = free;
    copy->pack = pack_calls;
    copy->unpack = unpack_calls;
    return copy;
}

double take_latest_irrevocable_call(const hw_model *model) {
    const hw_type *type = hw_model_array(model, 0)->type;
    if (!type->irrevocable) return -1;
    double latest = *(const double *)type->data;
    *(double *)type->data = 0;
    return latest;
}

static void add_array(maker *m, unsigned number, uint32_t count, settings with) {
    static const char *const methods[] = {"auto", "auto", "rk", "adams", "bdf"};
    static const char *const intervals[] = {"0", "0.1", "5", "5"};
    const hw_type *type = &types[choose(m, 4)];
    if (number == 0 && m->seed % SEEDS_PER_OUTSIDER == 0) type = made_irrevocable(m->model, type);
    uint32_t method = choose(m, 5);
    settings *own = hw_model_alloc(m->model, 1, sizeof *own);
    if (!own) return;
    *own = with;
    own->stiffness = method == 1 || method == 4 ? 2000 : 2;
    const char *name = hw_model_format(m->model, "%s%u", type->name, number);
    hw_id first = hw_model_add(m->model, type, name, count, own);
    set_solver(m->model, first, "method", methods[method]);
    set_solver(m->model, first, "rtol", "1e-4");
    set_solver(m->model, first, "sampling_interval", intervals[choose(m, 4)]);
    record(m, name, type);
    for (uint32_t i = 0; type->signal && i < count; i++)
        if (choose(m, 4) == 0)
            hw_model_connect(m->model, first + choose(m, count), 0, first + i, 0);
}

static void add_cells(maker *m, settings with) {
    settings *own = hw_model_alloc(m->model, 1, sizeof *own);
    if (!own) return;
    *own = with;
    uint32_t count = 1 + choose(m, 3);
    hw_id first = hw_model_add(m->model, &cell, "cell", count, own);
    hw_model_record_events(m->model, "cell[*].p");
    for (hw_id id = first; id < first + count; id++) {
        hw_model_couple(m->model, choose(m, with.targets), 0, id, 0, with.lookahead);
        hw_model_couple(m->model, id, 0, choose(m, with.targets), 1, 0.25);
    }
}

hw_model *random_model(uint64_t seed) {
    enum { MAX_ARRAYS = 5 };
    maker m = {model_until(12), seed};
    hw_model_set_seed(m.model, seed);
    settings with = {.halt_chance = choose(&m, 3) ? 0 : 0.003};
    with.lookahead = choose(&m, 3) ? 0 : 0.25;
    uint32_t counts[MAX_ARRAYS];
    uint32_t components = 0;
    unsigned arrays = 1 + choose(&m, MAX_ARRAYS);
    for (unsigned i = 0; i < arrays; i++) components += counts[i] = 1 + choose(&m, MAX_ELEMENTS);
    with.targets = 1 + choose(&m, components);
    for (unsigned i = 0; i < arrays; i++) add_array(&m, i, counts[i], with);
    for (uint32_t left = choose(&m, 4 * components); left > 0; left--) {
        hw_id from = choose(&m, components);
        hw_id to = choose(&m, choose(&m, 4) ? with.targets : components);
        uint32_t ports = choose(&m, PORTS * PORTS);
        double delay = with.lookahead + delay_for(uniform(&m));
        hw_model_couple(m.model, from, ports / PORTS, to, ports % PORTS, delay);
    }
    if (choose(&m, 3) == 0) add_cells(&m, with);
    return m.model;
}
