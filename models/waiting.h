/* A waiting line on the heap that rolls back: lowest rank first, then lowest item. */
#ifndef HW_MODELS_WAITING_H
#define HW_MODELS_WAITING_H

#include <hywarp/context.h>

typedef struct {
    double rank;
    uint32_t item;
    uint32_t detail; /* the owner's to use; no part of the order */
} hw_waiter;

/* Starts as zeros, and belongs in a component's state. */
typedef struct {
    hw_ref block;
    uint32_t count;
    uint32_t capacity;
} hw_waiting_line;

/* Without memory the run ends, and this returns false. */
bool hw_waiting_add(hw_context *context, hw_waiting_line *line, hw_waiter waiter);
/* The line must not be empty. */
hw_waiter hw_waiting_take(hw_context *context, hw_waiting_line *line);

#endif
