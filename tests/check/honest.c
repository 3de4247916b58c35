/* A plug-in whose types do all that is allowed, and that might be taken for a fault. */
#include "tests/check/ticker.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SQUARES = 16 };

/* Mostly padding. */
typedef struct {
    char tag;
    double amount;
    short flag;
} note;

typedef struct {
    note last;
    double unknown;
    hw_ref notes;
    uint32_t count;
    double *weights; /* from malloc, but only read */
} state;

static double squares[SQUARES];
static double *scale;

static void start(hw_context *context, void *own) {
    state *s = own;
    (void)context;
    for (int i = 0; i < SQUARES; i++) squares[i] = i * i;
    if (!scale) scale = calloc(1, sizeof *scale);
    s->unknown = NAN;
    s->weights = malloc(sizeof *s->weights);
    if (s->weights) *s->weights = 0.5;
}

__attribute__((noinline)) static void send_note(hw_context *context, state *s, double amount) {
    note made;
    made.tag = 'n';
    made.amount = amount;
    made.flag = 1;
    s->last = made;
    hw_emit_data(context, 0, amount, &made, sizeof made);
}

static void tick(hw_context *context, void *own) {
    state *s = own;
    hw_log(context, "%u notes, %g", s->count, s->unknown);
    hw_table_row(context, &(hw_table_entry){.number = hw_normal(context, 0, 1)}, 1);
    hw_free(context, hw_alloc(context, 40 * (size_t)s->count));
    double offset = squares[s->count % SQUARES] + (scale ? *scale : 1);
    send_note(context, s, *s->weights * hw_uniform(context) + offset);
    if (hw_now(context) == 60) hw_stop(context);
}

static void keep_notes(hw_context *context, void *own, const hw_message *bag, size_t count) {
    state *s = own;
    s->notes = hw_resize(context, s->notes, (s->count + count) * sizeof(note));
    note *notes = hw_at(context, s->notes);
    for (size_t i = 0; notes && i < count; i++) notes[s->count++] = *(const note *)bag[i].data;
}

static void finish(hw_context *context, const void *own) {
    const state *s = own;
    hw_result(context, "notes", s->count);
    free(s->weights);
}

static const hw_type writer = {
    TICKER("writer", state),
    .inputs = (const hw_port[]){{"in"}, {NULL}},
    .outputs = (const hw_port[]){{"out", .usual = true}, {NULL}},
    .table = &(const hw_output_table){"draws", (const char *const[]){"draw", NULL}, "owner"},
    .init = start,
    .output = tick,
    .external = keep_notes,
    .finish = finish,
};

typedef struct {
    double rate, root;
    long uses;
} cache;

static void *open_cache(const void *data) {
    (void)data;
    return calloc(1, sizeof(cache));
}

static double root_of(cache *kept, double rate) {
    if (kept->rate != rate) *kept = (cache){rate, sqrt(rate)};
    kept->uses++;
    return kept->root;
}

static void speed_up(hw_context *context, void *own) {
    double *rate = own;
    *rate += *(const double *)hw_type_data(context) + root_of(hw_cache(context), hw_now(context));
}

static void flow(const hw_point *point, double *dx) {
    double rate = *(const double *)point->mode + *(const double *)point->data;
    dx[0] = root_of(point->cache, rate) - point->u[0];
}

static double level(const hw_point *point, size_t output) {
    (void)output;
    return point->x[0];
}

static void give_level(hw_context *context, const void *own) {
    (void)own;
    hw_result(context, "level", hw_continuous(context)[0]);
}

static const hw_type cached = {
    TICKER("cached", double),
    .data = &(const double){2},
    .signal_inputs = (const hw_signal[]){{"drain"}, {NULL}},
    .signal_outputs = (const hw_signal[]){{"level"}, {NULL}},
    .signal_uses = &(const hw_uses){(const uint32_t[]){0}, 1},
    .continuous_count = 1,
    .open_cache = open_cache,
    .close_cache = free,
    .internal = speed_up,
    .derivatives = flow,
    .signal = level,
    .finish = give_level,
};

/* The worst that padding can be: all that earlier calls have left on the stack. */
typedef struct {
    unsigned char bytes[3072];
} litter;

/* Padding follows a member, so it never has the first byte of a word. */
__attribute__((noinline)) static void send_litter(hw_context *context, litter *kept) {
    litter found;
    __asm__ volatile("" : : "r"(&found) : "memory");
    for (size_t i = 0; i < sizeof found; i += sizeof(double)) found.bytes[i] = 1;
    memcpy(kept, &found, sizeof found);
    hw_emit_data(context, 0, 0, &found, sizeof found);
}

static void chat(hw_context *context, void *own) {
    double draw = hw_normal(context, 0, 1);
    printf("%300g\n", draw);
    send_litter(context, own);
    hw_log(context, "drew %g", draw);
    hw_free(context, hw_alloc(context, 100));
    send_litter(context, own);
}

static const hw_type chatterer = {
    TICKER("chatterer", litter),
    .outputs = (const hw_port[]){{"out"}, {NULL}},
    .output = chat,
};

const hw_type *hw_plugin_type(size_t position) {
    const hw_type *const types[] = {&writer, &cached, &chatterer};
    return position < sizeof types / sizeof(void *) ? types[position] : NULL;
}
