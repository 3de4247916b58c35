/* A closed ring of machining stages. Each integrates the progress of one part at a time. */
#include "models/types.h"

#include <hywarp/context.h>
#include <hywarp/model.h>

typedef struct {
    double limit;
    uint32_t stages;
    uint32_t parts;
    uint32_t across_every;
} ring_parameters;

typedef struct {
    double rate; /* 0 while the stage is empty */
} stage_mode;

typedef struct {
    stage_mode mode;
    uint64_t parts; /* the one in work included */
    uint64_t finished;
} stage_state;

enum { PART };
enum { NEXT, ACROSS };
enum { PROGRESS, PARTS, PARTS_FINISHED };

/* Multiplying by a prime scatters the rates over 0.5 to 1.5, so that neighbours differ. */
static double stage_rate(uint64_t index) {
    return 0.5 + (double)(index * 7919 % 1000) / 1000;
}

static void derivatives(const hw_point *point, double *dx) {
    const ring_parameters *ring = point->parameters;
    const stage_mode *mode = point->mode;
    dx[PROGRESS] = mode->rate * (ring->limit - point->x[PROGRESS]);
}

static void guards(const hw_point *point, double *g) {
    const stage_mode *mode = point->mode;
    if (mode->rate > 0) g[0] = point->x[PROGRESS] - 1;
}

static void add_parts(hw_context *context, stage_state *stage, size_t count) {
    if (stage->parts == 0 && count > 0) stage->mode.rate = stage_rate(hw_index(context));
    stage->parts += count;
}

static void init(hw_context *context, void *state) {
    const ring_parameters *ring = hw_parameters(context);
    add_parts(context, state, ring->parts);
}

static void output(hw_context *context, void *state) {
    const ring_parameters *ring = hw_parameters(context);
    uint64_t number = ((const stage_state *)state)->finished + 1;
    bool across = ring->across_every > 0 && number % ring->across_every == 0;
    hw_emit(context, across ? ACROSS : NEXT, (double)number);
}

static void internal(hw_context *context, void *state) {
    stage_state *stage = state;
    hw_continuous(context)[PROGRESS] = 0;
    stage->finished++;
    if (--stage->parts == 0) stage->mode.rate = 0;
}

static void external(hw_context *context, void *state, const hw_message *bag, size_t count) {
    (void)bag;
    add_parts(context, state, count);
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    const stage_state *stage = state;
    if (variable == PROGRESS) return hw_continuous(context)[PROGRESS];
    return (double)(variable == PARTS ? stage->parts : stage->finished);
}

static void finish(hw_context *context, const void *state) {
    hw_total(context, "parts_finished", HW_SUM, (double)((const stage_state *)state)->finished);
}

static const hw_port stage_inputs[] = {[PART] = {"part", "a part joins the queue"}, {NULL}};

static const hw_port stage_outputs[] = {
    [NEXT] = {"next", "a part leaves for the next stage; the stage's count of parts", true},
    [ACROSS] = {"across", "a part leaves for the far side; the stage's count of parts", true},
    {NULL},
};

static const hw_variable stage_variables[] = {
    [PROGRESS] = {"progress", "of the part in work, from 0 to 1"},
    [PARTS] = {"parts", "parts waiting or in work"},
    [PARTS_FINISHED] = {"parts_finished", "parts that have left"},
    {NULL},
};

static const char *const guard_names[] = {"part finished"};

static const hw_type stage_type = {
    .version = HW_TYPE_VERSION,
    .name = "ring_stage",
    .help = "a stage of the machining ring",
    .inputs = stage_inputs,
    .outputs = stage_outputs,
    .variables = stage_variables,
    .parameters_size = sizeof(ring_parameters),
    .state_size = sizeof(stage_state),
    .init = init,
    .read = read_variable,
    .finish = finish,
    .output = output,
    .internal = internal,
    .external = external,
    .continuous_count = 1,
    .guard_count = 1,
    .mode_size = sizeof(stage_mode),
    .guard_names = guard_names,
    .derivatives = derivatives,
    .guards = guards,
    .autonomous = true,
    .lookahead = hw_only_couplings,
};

static const char *check(const void *parameters) {
    const ring_parameters *ring = parameters;
    if (ring->stages == 0) return "a ring needs at least one stage";
    return ring->limit > 1 ? NULL : "limit must be above 1, or no part is ever finished";
}

static hw_status build(hw_model *model, hw_id self, const void *parameters) {
    (void)self;
    const ring_parameters *ring = parameters;
    uint64_t n = ring->stages;
    hw_id first = hw_model_add(model, &stage_type, "stage", n, ring);
    for (uint32_t i = 0; i < n && hw_model_status(model) == HW_OK; i++) {
        hw_model_couple(model, first + i, NEXT, first + (hw_id)((i + 1) % n), PART, 0);
        hw_model_couple(model, first + i, ACROSS, first + (hw_id)((i + n / 2 + 1) % n), PART, 0);
    }
    return hw_model_status(model);
}

static const hw_parameter parameters[] = {
    {"stages", HW_COUNT, offsetof(ring_parameters, stages), "1024", "stages in the ring"},
    {"parts", HW_COUNT, offsetof(ring_parameters, parts), "4", "parts at each stage at the start"},
    {"limit", HW_POSITIVE, offsetof(ring_parameters, limit), "1.1",
     "the value that a part's progress tends to; it is finished at 1"},
    {"across_every", HW_COUNT, offsetof(ring_parameters, across_every), "4",
     "every so many parts of a stage go to the far side of the ring; 0 for none"},
    {NULL},
};

const hw_type hw_machining_ring_type = {
    .version = HW_TYPE_VERSION,
    .name = "machining_ring",
    .help = "a benchmark: a ring of stages, stage[i], that each work parts by an ODE",
    .parameters = parameters,
    .parameters_size = sizeof(ring_parameters),
    .check = check,
    .build = build,
};
