/* Small nets and objectives, made by hand. A state has one fact: its part's name and its own. */
#ifndef HW_TESTS_SYNTHESIS_WORKSHOP_H
#define HW_TESTS_SYNTHESIS_WORKSHOP_H

#include "synthesis/control/control.h"

enum { MOST_PARTS = 9, MOST = 10 };

typedef struct {
    hw_net net;
    hw_objectives objectives;
    hw_net_part parts[MOST_PARTS];
    const char *inputs[MOST_PARTS][MOST], *outputs[MOST_PARTS][MOST];
    hw_net_state states[MOST_PARTS][MOST];
    hw_net_fact facts[MOST_PARTS][MOST];
    hw_net_transition transitions[MOST_PARTS][MOST][MOST];
    hw_net_message messages[MOST_PARTS][MOST][MOST];
    hw_net_link links[MOST];
    hw_net_command commands[MOST];
    hw_net_port sensors[MOST];
    hw_state_pattern forbidden[MOST], visits[MOST], path[MOST];
    hw_transition_pattern forbidden_transitions[MOST];

    uint32_t part; /* the one at work */
    hw_net_transition *transition;
    hw_net_message *message;
    hw_model *model;
    hw_control *control;
} workshop;

workshop *workshop_new(void);
void workshop_free(workshop *w);

/* States and ports come into being when they are first named, in the part last named. */
void part(workshop *w, const char *name);
uint32_t mode(workshop *w, const char *name);
void after(workshop *w, const char *from, double earliest, double latest, const char *to);
void on(workshop *w, const char *from, const char *port, double value, const char *to);
void emit(workshop *w, const char *port, double value); /* in the last transition */
void command(workshop *w, const char *port, double value);
void sensor(workshop *w, const char *port);
void join(workshop *w, const char *from_part, const char *output, const char *input, double delay);

void forbid(workshop *w, const char *state);
void forbid_step(workshop *w, const char *from, const char *to);
void visit(workshop *w, const char *state);
void pass(workshop *w, const char *state); /* on the path, which loops to its start */

const hw_verdict *solve(workshop *w); /* NULL if it is refused */
bool is_hopeless(const workshop *w);

#endif
