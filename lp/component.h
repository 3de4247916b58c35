/* A component of a model as a process of the kernel, and the context that its callbacks get. */
#ifndef HW_LP_COMPONENT_H
#define HW_LP_COMPONENT_H

#include "kernel/kernel.h"
#include "lp/estimator.h"
#include "lp/solver_tally.h"
#include "lp/workspace.h"

#include <hywarp/context.h>
#include <hywarp/model.h>

typedef enum {
    HW_EFFECT_OUTPUT,    /* `item` is the port */
    HW_EFFECT_SAMPLE,    /* `item` is the variable */
    HW_EFFECT_VARIABLE,  /* its final value */
    HW_EFFECT_TABLE_ROW, /* `text` is the row, as CSV */
    HW_EFFECT_LOG,
    HW_EFFECT_ERROR,
    HW_EFFECT_RESULT, /* `text` is the name */
    HW_EFFECT_TOTAL,  /* the same, and `item` is the hw_combine */
    HW_EFFECT_ARRAY_TOTAL,
    HW_EFFECT_MODEL_TOTAL,
} hw_effect_kind;

/* As the hw_combine of a total: the two parts of a mean. The weight follows its sum. */
enum { HW_SUM_OF_MEAN = HW_MAX + 1, HW_WEIGHT_OF_MEAN };

/* What the elements of an array share. */
typedef struct hw_kind {
    hw_behaviour behaviour; /* first, so that a process leads to its kind */
    hw_solver_tally *solver_tally;
    const hw_type *type;
    const void *type_data; /* the model's, also where `type` is a stand-in of the checker */
    hw_id first;
    uint32_t count;
    uint32_t input_count;
    uint32_t output_count;
    size_t user_offset; /* of the state that the callbacks see */
    size_t mode_size;
    hw_solver_settings solver;
    double *u; /* the fallbacks of the signal inputs */
    hw_enclosure *u_bounds;
    struct hw_fusion *fusion; /* NULL for an ordinary component */
    void *cache;
    const struct hw_kind *next_with_cache;
} hw_kind;

/* As a link's delay: it records the output, as output `input` of the component `to`. */
#define HW_RECORDED (-1.0)

/* A coupling, seen from its output. Between ports that carry the same, `output` is raised by the
 * number of the type's outputs, so that hw_emit passes it over. */
typedef struct {
    uint16_t output;
    uint16_t input;
    hw_id to;
    double delay;
} hw_link;

/* A variable to sample or, with `every` 0, to give as a result. */
typedef struct {
    uint32_t variable;
    double every;
} hw_watch;

/* Both tables are sorted. */
typedef struct {
    hw_link *links;
    hw_watch *watches;
    uint32_t link_count;
    uint32_t watch_count;
} hw_wiring;

typedef struct {
    hw_process process;
    const void *parameters;
    uint64_t random_key;
    hw_wiring *wiring; /* NULL if it has none */
    /* From here on it rolls back: this, then the clock of a DEVS component, then the user's state.
     */
    uint64_t pairs_drawn;
    uint64_t next_pair[2];
} hw_component;

typedef struct {
    double last_transition;
    hw_stamp time_event;
} hw_devs_clock;

/* Where the messages of a member of a fusion go. */
typedef struct {
    hw_id process;
    uint32_t first_port;
    uint16_t port_count;
    bool is_member; /* false for a component that is a process by itself */
} hw_address;

/* Where a component's share of its process's vectors starts. */
typedef struct {
    uint32_t state;
    uint32_t guard;
    uint32_t signal_input;
} hw_offsets;

typedef enum {
    HW_IN_TRANSITION, /* also `init`, `receive` and `time_advance` */
    HW_IN_OUTPUT,
    HW_IN_READ,
    HW_IN_FINISH,
} hw_callback_kind;

/* One for each rank. The kernel knows it as its host. */
struct hw_context {
    hw_component *whole;     /* the process in hand */
    hw_component *component; /* the same, or the member of it whose callback runs */
    hw_offsets offsets;
    hw_callback_kind callback;
    bool failed;
    bool whole_state_event;
    bool any_armed;
    bool time_is_up;
    bool state_event;
    bool has_spare_draw;
    uint64_t spare_draw;
    uint64_t seed;
    double warmup;
    uint32_t max_steps;
    bool estimates;                  /* the strategy for state events; otherwise it presimulates */
    const hw_estimator *estimator;   /* NULL unless one was chosen */
    const double *sampling_interval; /* for all components; NULL leaves it to the model */
    bool holds_to_promises;          /* of lookahead */
    const hw_model *model;
    const hw_address *addresses; /* by id; NULL if there are no fusions */
    const hw_kind *with_cache;   /* the first of the kinds that have one */

    hw_message *messages;
    size_t message_capacity;
    uint64_t *keys; /* for sorting messages */
    size_t key_capacity;
    double *x; /* the continuous states, then a copy to notice a jump by */
    size_t x_capacity;
    bool x_is_owed;        /* nothing has asked for them yet: see hw_combined_states */
    unsigned char *arming; /* an hw_arming for each guard, if `any_armed` */
    size_t arming_capacity;
    char *old_mode;
    size_t old_mode_capacity;
    double *unknown; /* signal inputs, before there are any */
    size_t unknown_capacity;
    char *row; /* of a table */
    size_t row_capacity;
    char *decoy; /* see hw_context_decoy */
    size_t decoy_capacity;
    struct hw_packing *packing; /* during `pack` and `unpack` */
    hw_workspace workspace;
    hw_kernel kernel;
};

static inline const hw_kind *hw_kind_of(const hw_component *component) {
    return (const hw_kind *)component->process.behaviour;
}

static inline void *hw_user_state(hw_component *component) {
    return (char *)component + hw_kind_of(component)->user_offset;
}

static inline hw_devs_clock *hw_clock_of(const hw_component *component) {
    return (hw_devs_clock *)(component + 1);
}

static inline double hw_promised_lookahead(const hw_component *component) {
    const hw_type *type = hw_kind_of(component)->type;
    double promised = type->lookahead ? type->lookahead(component->parameters) : 0;
    return promised > 0 ? promised : 0;
}

static inline void hw_context_focus(hw_context *context, hw_component *component) {
    context->component = component;
    context->kernel.author = component->process.id;
    context->time_is_up = context->state_event = context->has_spare_draw = false;
}

static inline void hw_context_enter(hw_context *context, hw_process *process,
                                    hw_callback_kind callback) {
    context->whole = (hw_component *)process;
    context->offsets = (hw_offsets){0};
    context->callback = callback;
    context->failed = context->whole_state_event = context->any_armed = false;
    hw_context_focus(context, context->whole);
}

/* Fails the component unless the callback in hand may change anything. */
bool hw_context_may_act(hw_context *context, const char *function);

/* Zeros in place of the memory that a call has failed to give, so that the callback lives to its
 * end and the failure is reported. They cover any block of the heap. NULL without memory. */
void *hw_context_decoy(hw_context *context);

/* The output tick of the step that lies `delay` ahead. Fails the component unless there is one. */
bool hw_context_delay(hw_context *context, double delay, hw_stamp *stamp);

#endif
