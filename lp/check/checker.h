/* What the parts of the checker share.
 *
 * A checked kind has a stand-in for its type, whose callbacks wrap the model's. So the engine has
 * no test for the check, and a fault belongs to one callback of one component, in a fusion too.
 */
#ifndef HW_LP_CHECK_CHECKER_H
#define HW_LP_CHECK_CHECKER_H

#include "lp/check/check.h"
#include "lp/check/generators.h"
#include "lp/check/objects.h"
#include "lp/check/outcome.h"
#include "support/arena.h"

/* Bytes after a state, in which a write past its end shows. */
enum { HW_CHECK_MARGIN = 128 };

typedef enum {
    HW_CALL_INIT,
    HW_CALL_RECEIVE,
    HW_CALL_OUTPUT,
    HW_CALL_INTERNAL,
    HW_CALL_EXTERNAL,
    HW_CALL_CONFLUENT,
    HW_CALL_TIME_ADVANCE,
    HW_CALL_BEGIN_READING,
    HW_CALL_READ,
    HW_CALL_FINISH,
    HW_CALL_DERIVATIVES, /* from here on they have no context */
    HW_CALL_GUARDS,
    HW_CALL_SIGNAL,
    HW_CALL_LATCH,
    HW_CALL_DERIVATIVE_BOUNDS,
    HW_CALL_GUARD_BOUNDS,
    HW_CALL_SIGNAL_BOUNDS,
    HW_CALL_COUNT
} hw_callback;

typedef struct hw_checked_type {
    hw_type stand_in; /* its `data` points here */
    const hw_type *real;
    const hw_kind *kind;
    hw_checker *checker;
    uint64_t calls[HW_CALL_COUNT];
    struct hw_checked_type *next_starter;
} hw_checked_type;

/* One call of a callback. */
typedef struct {
    hw_checked_type *type;
    hw_callback callback;
    hw_id id;
    double time;
    const void *parameters;
    const void *mode; /* if it may only be read */
    const hw_message *bag;
    size_t count;
    size_t item; /* the variable or the signal */
} hw_call;

/* A block from malloc that `init` has left in a state. It may be read, but must stay as it is. */
typedef struct hw_held_block {
    struct hw_held_block *next;
    size_t offset; /* of its pointer in the state */
    const void *start;
    size_t size;
    uint64_t hash;
} hw_held_block;

/* Hashes of what a call is given only to read. */
typedef struct {
    uint64_t parameters;
    uint64_t mode;
    uint64_t bag;
} hw_given;

struct hw_checker {
    hw_context *context;
    hw_arena arena;
    hw_objects objects;
    hw_memory_watch memory;
    hw_memory_watch tables;    /* blocks from malloc that components share */
    hw_checked_type *starters; /* one type for each `init` that has run */
    hw_generators generators;
    hw_held_block **held; /* by id; NULL while there are none */

    /* Of the call in hand. */
    hw_given given;
    hw_recorder recorder;
    hw_outcome before;
    hw_outcome earlier;
    hw_outcome latest;
    unsigned runs;
    bool has_filled_table;

    char verdict[2048]; /* empty until there is a fault */
};

static inline bool hw_checker_is_over(const hw_checker *checker) {
    return checker->context->kernel.status != HW_OK;
}

/* Set the stand-in's callbacks: those with a context, and those of the equations. */
void hw_check_wrap_events(hw_checked_type *type);
void hw_check_wrap_equations(hw_checked_type *type);

/* Runs a callback with a context. Returns its value, if it has one. */
double hw_check_event(const hw_call *call);
double hw_call_unchecked(const hw_call *call);

/* Around a call: watch what lies outside the state. The second returns whether that is as it was,
 * and otherwise reports the fault. */
void hw_check_outside_before(const hw_call *call);
bool hw_check_outside_after(const hw_call *call);

/* Returns whether all is well, and otherwise reports the fault. */
bool hw_check_held_blocks(const hw_call *call);
/* After two runs of `init`: takes the blocks from malloc out of the comparison, and watches them.
 */
void hw_check_hold_blocks(const hw_call *call);
/* After two runs that differ: reports the fault, and returns false, if malloc is the reason. */
bool hw_check_new_blocks(const hw_call *call);
/* Watches the block from malloc that a word points to, if any. Returns false without memory. */
bool hw_check_watch_table(hw_checker *checker, uint64_t word, bool is_programs);

typedef enum {
    HW_ADVISE_DRAWS,
    HW_ADVISE_STATE,
    HW_ADVISE_NO_STATIC,
    HW_ADVISE_HEAP,
    HW_ADVISE_COPY,
    HW_ADVISE_SIZE,
    HW_ADVISE_TRANSITION,
    HW_ADVISE_SEARCH,
    HW_ADVISE_NOT_AUTONOMOUS,
} hw_advice;

/* Ends the run for a write by an unknown callback. */
void hw_check_stray_fault(hw_checker *checker, const char *place);
/* Ends the run. The text goes on from the callback's name. Returns false. */
bool hw_check_fault(const hw_call *call, hw_advice advice, const char *format, ...) HW_PRINTF(3, 4);

#endif
