/* A controller: the inverse of the reduced path, which hears what the plant says and says what the
 * plant is to hear. */
#ifndef HW_SYNTHESIS_CONTROLLER_H
#define HW_SYNTHESIS_CONTROLLER_H

#include "synthesis/net.h"

typedef struct {
    uint32_t sensor; /* among the net's */
    double value;
    hw_window window; /* in which it can come, from the entry into the state */
    uint32_t next;    /* the state itself if the answer only restarts the watch */
} hw_expectation;

typedef struct {
    const char *name; /* a plain name, fit for a mode */
    bool commands;
    uint32_t command;     /* among the net's */
    double command_after; /* 0 unless the path is only strongly controllable */
    uint32_t after_command;
    const hw_expectation *expectations; /* any other answer is ignored, or is a fault */
    size_t expectation_count;
    double deadline; /* some answer comes by then; infinity if none need */
} hw_controller_state;

typedef struct {
    const hw_controller_state *states; /* the first is the initial one */
    size_t state_count;
} hw_controller;

#endif
