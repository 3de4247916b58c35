/* The Time Warp kernel of one rank. */
#ifndef HW_KERNEL_KERNEL_H
#define HW_KERNEL_KERNEL_H

#include "kernel/caution.h"
#include "kernel/doubts.h"
#include "kernel/effects.h"
#include "kernel/gate.h"
#include "kernel/history.h"
#include "kernel/holds.h"
#include "kernel/memory.h"
#include "kernel/policy.h"
#include "kernel/queue.h"
#include "kernel/throttle.h"
#include "kernel/transport.h"
#include "support/id_table.h"

/* In `owners`: an id that is no process. */
#define HW_NO_RANK (-1)

typedef struct {
    MPI_Comm communicator; /* for the kernel alone */
    hw_policy policy;
    double lookahead; /* of a conservative run: no message to another rank has a shorter delay */
    double until;
    hw_id id_count;
    bool has_irrevocables;        /* on any rank */
    hw_id_table owners;           /* the rank of each id */
    hw_process *const *processes; /* by id; NULL for those of other ranks */
    hw_process *const *own;       /* those of this rank, in the order of their ids */
    size_t own_count;

    void *host; /* for the behaviours, and for the next two */
    void (*dispose)(void *host, void *attachment);
    /* Tells how much its caches may take. Never called during an event. May be NULL. */
    void (*fit_caches)(void *host, size_t bytes);

    void *user; /* for the rest */
    hw_effect_wording *wording;
    /* These two are called on rank 0. */
    hw_effect_sink *sink;
    void (*on_round)(void *user, const hw_gvt_report *agreed);

    /* For statistics. Each may be NULL. */
    bool times_rollbacks;
    void (*on_rollback)(void *user, const hw_rollback *rollback);
    /* Called between two batches. Returns the wall time at which it wants the next call. */
    double (*on_look)(void *user, double wall);
    /* Called on all ranks together, after each delivery of effects. */
    void (*on_delivery)(void *user);

    /* For checkpoints. Asked now and then; a yes on any rank brings the fence as near as can be. */
    bool (*wants_interruption)(void *user);
    /* Called on all ranks together, once all before the fence has been delivered and all later is a
     * message in the queue, of which `next` is the earliest. Moves the fence and returns true, or
     * ends the run. */
    bool (*on_pause)(void *user, hw_stamp next);
} hw_kernel_settings;

/* Hears what an event does while `replaying` keeps it from happening. */
typedef struct hw_witness {
    /* The event has no order and no data yet. */
    void (*message)(struct hw_witness *self, const hw_event *event, const void *data, size_t size);
    void (*effect)(struct hw_witness *self, const hw_effect *effect, const char *text);
    void (*halt)(struct hw_witness *self, hw_stamp limit);
} hw_witness;

/* A request to end the run, which holds unless its event is undone. */
typedef struct {
    hw_stamp limit;
    hw_stamp origin;
    hw_id process;
} hw_halt;

typedef struct {
    hw_event **items;
    size_t count;
    size_t capacity;
} hw_bag;

typedef struct {
    hw_record *record;
    hw_stamp stamp;
} hw_replay_step;

typedef struct hw_kernel {
    hw_kernel_settings settings;
    int rank;
    int ranks;
    bool optimistic; /* otherwise nothing is saved */
    bool lazy;
    bool cautious;           /* conservative, and not alone */
    bool runs_ahead;         /* of GVT: it is optimistic or cautious */
    bool is_gated;           /* it runs ahead, and the model has irrevocable processes */
    bool leads;              /* its lead over GVT is counted in events, and adapts */
    hw_status status;        /* a failure of this rank itself, not of the model */
    bool delivery_is_wanted; /* by `user`, for `on_delivery`; each delivery clears it */
    bool outgrows_cache;     /* so processes are fetched well ahead of their events */

    /* The event in hand. */
    hw_process *process;
    hw_id author; /* the sender of its messages: the process, or something within it */
    hw_stamp now;
    bool replaying;      /* it has run before, and what it sent and did still stands */
    hw_witness *witness; /* NULL unless someone listens to a replay */
    bool is_early; /* it is a state event that came before its estimate; each event clears it */
    uint32_t record_flags;
    size_t footprint; /* bytes that it ties up until it commits */
    void *old_attachment;
    hw_receipt *receipts;
    size_t receipt_count;
    size_t receipt_capacity;
    char *contents; /* of the same messages, under lazy cancellation */
    size_t content_bytes;
    size_t content_capacity;
    hw_bag bag;

    hw_pool pool;
    hw_queue queue;
    size_t chaff;      /* stale wakes and anti-messages in the queue */
    size_t kept_chaff; /* how much of it the last sweep had to leave */
    hw_event *orphans; /* anti-messages that overtook their message */
    hw_doubts doubts;
    hw_caution caution;
    hw_holds holds;
    hw_gate gate;
    size_t searchers;       /* its processes that have `search` */
    int64_t fetched_bucket; /* the last whose first processes were fetched */

    hw_stamp gvt;
    hw_stamp limit;      /* nothing at or after it happens */
    hw_stamp fence;      /* nothing at or after it runs before the kernel has paused there */
    bool is_interrupted; /* the fence has been brought near */
    double horizon;      /* no event before it will be handled again */
    hw_halt *halts;
    size_t halt_count;
    size_t halt_capacity;
    hw_replay_step *replay;
    size_t replay_capacity;

    hw_kernel_counts counts;
    hw_stopwatch rollback_stopwatch;
    hw_history history;
    hw_effects effects;
    hw_transport transport;
    hw_throttle throttle;
    hw_memory memory;
} hw_kernel;

/* On failure, too, the kernel must be closed. */
hw_status hw_kernel_open(hw_kernel *kernel, const hw_kernel_settings *settings);
void hw_kernel_close(hw_kernel *kernel);

/* Makes a process the one in hand, for work that is never undone: its start and its end. */
void hw_kernel_visit(hw_kernel *kernel, hw_process *process, hw_stamp now);
/* Asks a process for its plan anew. The kernel does so itself after each event. */
void hw_kernel_replan(hw_kernel *kernel, hw_process *process);

static inline int hw_kernel_owner(const hw_kernel *kernel, hw_id id) {
    return hw_id_table_at(kernel->settings.owners, id);
}

/* Speeds up a walk along `own`. */
void hw_kernel_prefetch_after(const hw_kernel *kernel, size_t position);

/* Collective. Runs until everything before `limit` has committed, and undoes whatever came later.
 * A rank whose `status` is a failure takes part, and makes all stop at the last GVT. */
void hw_kernel_run(hw_kernel *kernel);
/* Collective. Delivers the effects from before `bound`. */
void hw_kernel_deliver(hw_kernel *kernel, hw_stamp bound);
/* The same, with effects that are made only as they are needed: see hw_delivery. */
void hw_kernel_stream(hw_kernel *kernel, hw_stamp bound, bool (*add_more)(void *user));

/* During a pause: shows every message in the queue, in no order. Stops at the first false. */
bool hw_kernel_list_messages(hw_kernel *kernel, bool (*visit)(void *user, const hw_event *message),
                             void *user);
/* Before the run: makes it go on from a pause at `stamp`, and puts a message of that pause back. */
void hw_kernel_resume_at(hw_kernel *kernel, hw_stamp stamp);
void hw_kernel_restore_message(hw_kernel *kernel, hw_event message, const void *data, size_t size);

static inline void hw_kernel_fail(hw_kernel *kernel, hw_status status) {
    if (kernel->status == HW_OK) kernel->status = status;
}

/* The rest is for the event in hand, as is kernel/send.h. */

void hw_kernel_effect(hw_kernel *kernel, int kind, uint32_t item, double value, const char *text);
/* Ends the run at `limit`, which must be later than now. */
void hw_kernel_halt(hw_kernel *kernel, hw_stamp limit);
/* Replaces the process's attachment. A rollback brings the old one back; an event that calls this
 * is never replayed. */
void hw_kernel_attach(hw_kernel *kernel, void *attachment);

/* Counts against the rank's budget, and makes a large event count as many against its lead. */
static inline void hw_kernel_charge(hw_kernel *kernel, size_t bytes) {
    kernel->footprint += bytes;
}

/* Whether so many processes could hold GVT that each would be hurried before it gained by it. */
static inline bool hw_kernel_is_crowded(const hw_kernel *kernel) {
    return kernel->searchers > (size_t)4 * HW_THROTTLE_GRAIN * HW_THROTTLE_MAX_MARKS;
}

/* What this returns never falls. */
static inline double hw_kernel_horizon(const hw_kernel *kernel) {
    return kernel->optimistic ? kernel->horizon : kernel->now.time;
}

#endif
