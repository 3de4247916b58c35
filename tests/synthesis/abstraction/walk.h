/* Abstracting a model, and walking through one part of its net. */
#ifndef HW_TESTS_SYNTHESIS_ABSTRACTION_WALK_H
#define HW_TESTS_SYNTHESIS_ABSTRACTION_WALK_H

#include "synthesis/abstraction/abstraction.h"
#include "tests/unit.h"

/* Both lists end with an entry without a name. */
#define PORTS(...) ((const hw_named_port[]){__VA_ARGS__, {NULL}})
#define NO_PORTS ((const hw_named_port[]){{NULL}})

typedef struct {
    hw_arena arena;
    hw_net net;
    hw_status status;
    char error[2560];
} abstracted;

/* Puts `hywarp: 1` in front. */
hw_model *load_text(const char *text);

/* The model is freed before these return. The caller frees the arena. */
abstracted abstract_example(const char *name, const char *override, const hw_named_port *commands,
                            const hw_named_port *sensors);
abstracted abstract_text(const char *text, const hw_named_port *commands,
                         const hw_named_port *sensors);

/* Each fails the test unless there is exactly one. */
const hw_net_part *part_named(const abstracted *a, const char *name);
const hw_net_transition *by_itself(const hw_net_state *state);
const hw_net_transition *by_input(const hw_net_part *part, const hw_net_state *state,
                                  const char *port, double value);

size_t count_ways(const hw_net_part *part, const hw_net_state *state, const char *port,
                  double value);
const hw_net_state *after_itself(const hw_net_part *part, const hw_net_state *state);
const hw_net_state *after_input(const hw_net_part *part, const hw_net_state *state,
                                const char *port, double value);
/* The others pass over the way of an input that comes in the instant of an event. */
const hw_net_state *after_input_at_once(const hw_net_part *part, const hw_net_state *state,
                                        const char *port, double value);

bool has_fact(const hw_net_state *state, const char *subject, const char *value);
void assert_sends(const hw_net_part *part, const hw_net_transition *way, const char *port,
                  double value);
/* It must hold the true window, and exceed it by little more than the stated margin. */
void assert_window(const hw_net_state *state, double earliest, double latest);

int test_described_types(void);
int test_flows(void);
int test_finite_parts(void);
int test_sampled_parts(void);
int test_replays(void);
int test_refusals(void);

#endif
