/* A component of a model as a process of the kernel, and the context that its callbacks get. */
#ifndef HW_LP_COMPONENT_H
#define HW_LP_COMPONENT_H

#include "kernel/kernel.h"
#include "lp/workspace.h"

#include <hywarp/context.h>
#include <hywarp/model.h>

typedef enum {
    HW_EFFECT_OUTPUT,   /* `item` is the port */
    HW_EFFECT_SAMPLE,   /* `item` is the variable */
    HW_EFFECT_VARIABLE, /* its final value */
    HW_EFFECT_LOG,
    HW_EFFECT_ERROR,
    HW_EFFECT_RESULT, /* `text` is the name */
    HW_EFFECT_TOTAL,  /* the same, and `item` is the hw_combine */
} hw_effect_kind;

/* What the elements of an array share. */
typedef struct {
    hw_behaviour behaviour; /* first, so that a process leads to its kind */
    const hw_type *type;
    hw_id first;
    uint32_t count;
    uint32_t input_count;
    uint32_t output_count;
    size_t user_offset; /* of the state that the callbacks see */
    size_t mode_size;
    hw_solver_settings solver;
} hw_kind;

/* A coupling, seen from its output. One to HW_NO_ID records the output. */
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

typedef enum {
    HW_IN_TRANSITION, /* also `init`, `receive` and `time_advance` */
    HW_IN_OUTPUT,
    HW_IN_READ,
    HW_IN_FINISH,
} hw_callback_kind;

/* One for each rank. The kernel knows it as its host. */
struct hw_context {
    hw_component *component;
    hw_callback_kind callback;
    bool failed;
    bool time_is_up;
    bool state_event;
    bool has_spare_draw;
    bool any_rearmed;
    uint64_t spare_draw;
    uint64_t seed;
    uint32_t max_steps;
    bool estimates; /* the strategy for state events; otherwise it presimulates */
    const hw_model *model;

    hw_message *messages;
    size_t message_capacity;
    double *x; /* the continuous states, then a copy to notice a jump by */
    size_t x_capacity;
    bool *rearmed;
    size_t rearmed_capacity;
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

static inline void hw_context_enter(hw_context *context, hw_process *process,
                                    hw_callback_kind callback) {
    context->component = (hw_component *)process;
    context->callback = callback;
    context->failed = context->time_is_up = context->state_event = false;
    context->has_spare_draw = context->any_rearmed = false;
}

/* Fails the component unless the callback in hand may change anything. */
bool hw_context_may_act(hw_context *context, const char *function);

/* The output tick of the step that lies `delay` ahead. Fails the component unless there is one. */
bool hw_context_delay(hw_context *context, double delay, hw_stamp *stamp);

#endif
