/* A model's components, made by the engine and cut apart, so that each process can run alone. */
#ifndef HW_SYNTHESIS_ABSTRACTION_PLANT_H
#define HW_SYNTHESIS_ABSTRACTION_PLANT_H

#include "run/population.h"
#include "synthesis/abstraction/abstraction.h"
#include "synthesis/abstraction/member.h"

enum {
    HW_MAX_PLANT_COMPONENTS = 1000,
    HW_MAX_PORT_VALUES = 256,
    HW_MAX_PART_STATES = 10000,
};

typedef struct {
    const char *name;
    double *values; /* that have been seen to pass, on the heap */
    size_t value_count, value_capacity;
    bool is_heard;             /* an output with a link or a sensor */
    bool hears_self;           /* an input that the part itself feeds without delay */
    bool hears_rest;           /* one that anything else feeds */
    bool hears_others_at_once; /* one that a command or another part feeds without delay */
} hw_plant_port;

typedef struct {
    const char *name;
    hw_process *process; /* NULL for a relay: a port of a coupled model, which passes all on */
    hw_plant_member *members;
    size_t member_count;
    hw_plant_port *inputs, *outputs;
    size_t input_count, output_count;
    size_t continuous_count, guard_count, value_count, timer_count;
    const struct hw_moment *start;
    bool has_foreign_member;
    bool is_stale; /* its inputs have gained values since it was charted */
} hw_plant_part;

/* Starts as zeros, but for the first two. It must not move. */
typedef struct {
    const hw_model *model;
    hw_arena *net_arena; /* also for all names */
    hw_arena arena;
    hw_failure failure;
    hw_population population;
    hw_context context;
    hw_plant_part *parts;
    size_t part_count;
    hw_net_link *links; /* on the heap */
    size_t link_count, link_capacity;
    hw_net_port *places; /* by id: the part, and the position among its members */
} hw_plant;

/* On failure, too, it must be closed. It leaves room for this many relays. */
hw_status hw_plant_open(hw_plant *plant, size_t most_relays);
void hw_plant_close(hw_plant *plant);

static inline bool hw_plant_is_ok(const hw_plant *plant) {
    return plant->failure.status == HW_OK;
}

static inline bool hw_plant_has_memory(hw_plant *plant, bool has_memory) {
    if (!has_memory) hw_failure_note(&plant->failure, HW_NO_MEMORY);
    return has_memory;
}

/* These note a lack of memory, and then give NULL or, for text, "". */
void *hw_plant_alloc(hw_plant *plant, hw_arena *arena, size_t count, size_t size);
const char *hw_plant_text(hw_plant *plant, hw_arena *arena, const char *format, ...)
    HW_PRINTF(3, 4);

/* Fails with "'PART' cannot be abstracted: ...". Returns false. */
bool hw_plant_refuse(hw_plant *plant, const hw_plant_part *part, const char *format, ...)
    HW_PRINTF(3, 4);

/* Returns whether the value is new. Refuses the part if there are too many. */
bool hw_plant_note_value(hw_plant *plant, const hw_plant_part *part, hw_plant_port *port,
                         double value);

/* ports.c: fills in the net's links, commands and sensors, and marks their ports. */
hw_status hw_plant_connect(hw_plant *plant, const hw_plant_ports *ports, hw_net *net);

#endif
