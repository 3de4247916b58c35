/* The one loop of every run: execute a batch, exchange messages, follow GVT. */
#include "kernel/pace.h"
#include "kernel/waiting.h"

enum { BATCHES_TO_WAIT = 16, MAX_BATCH = 256 };
enum { EVENTS_PER_UNDONE = 1000, BATCHES_PER_QUEUE = 8, LEAST_TIMELY_BATCH = 16 };

#define SECONDS_PER_BATCH 50e-6

/* A full rank would gain one search a round. So those before its next event take one step each. */
static hw_stamp bound_of_search(hw_kernel *kernel, hw_stamp held_at) {
    hw_stamp bound = hw_stamp_min(kernel->throttle.bound, kernel->limit);
    if (!kernel->memory.is_full || !hw_memory_allows_searches(kernel)) return bound;
    const hw_event *first = hw_queue_peek(&kernel->queue);
    hw_stamp end = hw_stamp_min(kernel->limit, kernel->fence);
    if (first) end = hw_stamp_min(end, hw_event_stamp(first));
    return hw_stamp_before(held_at, end) ? hw_stamp_max(bound, hw_stamp_next_tick(held_at)) : bound;
}

static void search_on(hw_kernel *kernel, hw_process *process, hw_stamp bound) {
    hw_kernel_visit(kernel, process, bound);
    kernel->footprint = 0;
    hw_stopwatch *stopwatch = &process->behaviour->tally->stopwatch;
    double start = hw_stopwatch_is_due(stopwatch) ? hw_stopwatch_start() : 0;
    process->behaviour->search(kernel->settings.host, process, bound.time);
    if (start > 0) hw_stopwatch_stop(stopwatch, start);
    hw_kernel_replan(kernel, process);
    hw_plan plan = process->behaviour->plan(process);
    hw_stamp reached = hw_stamp_min(plan.wake, (hw_stamp){plan.searched, HW_TICK_PROBE});
    if (kernel->runs_ahead) hw_kernel_book_footprint(kernel, hw_stamp_min(reached, bound));
}

/* Waiting for GVT is no use while a process of this rank holds it back. Returns how many did. */
static unsigned hurry_laggards(hw_kernel *kernel, unsigned budget) {
    unsigned done = 0;
    for (; done < budget && kernel->status == HW_OK && kernel->holds.count > 0; done++) {
        hw_stamp held_at = hw_holds_earliest(&kernel->holds);
        hw_stamp bound = bound_of_search(kernel, held_at);
        if (!hw_stamp_before(held_at, bound)) break;
        hw_process *process = kernel->holds.items[0].process;
        search_on(kernel, process, bound);
        /* What it found may make the other searches needless, so that runs first. */
        if (process->wake && hw_stamp_before(hw_event_stamp(process->wake), bound)) return done + 1;
    }
    return done;
}

/* Messages for a time that is many batches away may wait for others to share their packet. */
static bool messages_can_wait(const hw_kernel *kernel, hw_pace *loop, bool stalled) {
    double advance = kernel->now.time - loop->model_time;
    loop->model_time = kernel->now.time;
    return !stalled && advance > 0 &&
           kernel->transport.needed_at > kernel->now.time + BATCHES_TO_WAIT * advance;
}

/* Returns whether anything arrived. */
static bool exchange(hw_kernel *kernel, bool flushing) {
    if (flushing) hw_transport_flush(&kernel->transport);
    hw_event *arrived = hw_transport_receive(&kernel->transport);
    for (hw_event *event = arrived, *next; event; event = next) {
        next = event->next;
        hw_kernel_enqueue(kernel, event);
    }
    hw_kernel_fail(kernel, kernel->transport.status);
    return arrived != NULL;
}

/* Costly events make short batches, so that messages do not wait long. The time between
 * batches does not count: where ranks share a core, it is the others'. */
static void pace_batches(hw_pace *loop, unsigned done, double seconds) {
    if (seconds > 2 * SECONDS_PER_BATCH && loop->batch > 1) loop->batch /= 2;
    if (seconds < SECONDS_PER_BATCH / 2 && done == loop->batch && done < MAX_BATCH)
        loop->batch *= 2;
}

/* What bounds the rank besides its lead. An event at GVT passes both the window and the budget. */
static hw_stamp ceiling_of(hw_kernel *kernel, const hw_pace *loop) {
    hw_stamp certain = hw_stamp_next_tick(kernel->gvt);
    double window = kernel->settings.policy.window;
    hw_stamp ceiling = kernel->cautious ? kernel->caution.safe : HW_STAMP_NEVER;
    if (kernel->memory.is_full) return hw_stamp_min(ceiling, certain);
    if (window == 0 && kernel->cautious) {
        window = hw_caution_reach(&kernel->caution, kernel->gvt.time, loop->clock);
    } else if (window == 0 || !kernel->runs_ahead) {
        return ceiling;
    }
    return hw_stamp_min(ceiling, hw_stamp_max(certain, (hw_stamp){kernel->gvt.time + window, 0}));
}

/* A batch that takes a large share of the queue spans as large a share of the usual delay, and
 * what other ranks send meanwhile comes too late. */
static unsigned timely_batch(const hw_kernel *kernel, unsigned batch) {
    if (kernel->counts.events_rolled_back <= kernel->counts.events / EVENTS_PER_UNDONE)
        return batch;
    size_t share = kernel->queue.count / BATCHES_PER_QUEUE;
    if (share < LEAST_TIMELY_BATCH) share = LEAST_TIMELY_BATCH;
    return share < batch ? (unsigned)share : batch;
}

static unsigned budget_of(const hw_kernel *kernel, const hw_pace *loop) {
    unsigned batch = timely_batch(kernel, loop->batch);
    size_t period = kernel->settings.policy.gvt_period;
    if (period == 0 || loop->in_round) return batch;
    size_t left = period > loop->done_since_round ? period - loop->done_since_round : 0;
    return left < batch ? (unsigned)left : batch;
}

/* Rollbacks are timed by sampling, so their share is taken from the batches as it becomes known. */
static void book_batch(hw_kernel *kernel, hw_pace *loop, unsigned work) {
    double *seconds = kernel->counts.seconds;
    double batch = hw_pace_lap(kernel, loop, work ? HW_EXECUTING : HW_WAITING);
    pace_batches(loop, work, batch);
    double owed = kernel->rollback_stopwatch.seconds - seconds[HW_ROLLING_BACK];
    if (!work || owed <= 0) return;
    seconds[HW_ROLLING_BACK] += fmin(owed, batch);
    seconds[HW_EXECUTING] -= fmin(owed, batch);
}

typedef struct {
    bool busy;
    bool stalled; /* it could have done more, had GVT or the queue allowed */
} batch_outcome;

static batch_outcome run_batch(hw_kernel *kernel, hw_pace *loop) {
    hw_throttle *throttle = &kernel->throttle;
    hw_memory_tend(kernel, loop->clock);
    hw_throttle_cap(throttle, hw_stamp_min(ceiling_of(kernel, loop), kernel->fence));
    unsigned budget = budget_of(kernel, loop);
    unsigned done = hw_kernel_execute(kernel, budget);
    unsigned work = done;
    if (done < budget) {
        throttle->was_felt |= hw_stamp_before(throttle->bound, kernel->limit);
        work += hurry_laggards(kernel, budget - done);
    }
    hw_kernel_sweep(kernel);
    hw_queue_tune(&kernel->queue);
    const hw_kernel_counts *counts = &kernel->counts;
    if (kernel->leads)
        hw_throttle_adapt(throttle, counts->events + counts->events_rolled_back,
                          counts->events_rolled_back);
    book_batch(kernel, loop, work);
    loop->turns_since_round++;
    loop->done_since_round += done;
    return (batch_outcome){work > 0, done < budget};
}

static void take_turn(hw_kernel *kernel, hw_pace *loop) {
    bool paused = loop->in_round && kernel->transport.gvt->pauses;
    batch_outcome turn = paused ? (batch_outcome){.stalled = true} : run_batch(kernel, loop);
    if (kernel->ranks > 1) {
        turn.busy |= exchange(kernel, !messages_can_wait(kernel, loop, turn.stalled));
        if (turn.busy) hw_pace_lap(kernel, loop, HW_COMMUNICATING);
    }
    bool followed = hw_kernel_follow_gvt(kernel, loop, turn.stalled);
    if (turn.busy || !loop->in_round) loop->stirred_at = loop->clock;
    if (!turn.busy && kernel->ranks > 1) {
        hw_rest(loop->clock - loop->stirred_at);
        hw_pace_lap(kernel, loop, paused ? HW_FOLLOWING_GVT : HW_WAITING);
    } else if (followed) {
        hw_pace_lap(kernel, loop, HW_FOLLOWING_GVT);
    }
    if (kernel->settings.on_look && loop->clock >= loop->look_at)
        loop->look_at = kernel->settings.on_look(kernel->settings.user, loop->clock);
}

/* The processes start at HW_TICK_INIT, which is never undone. */
static void undo_uncommitted(hw_kernel *kernel) {
    hw_stamp end = hw_stamp_max(kernel->gvt, (hw_stamp){0, HW_TICK_FIRST});
    hw_caution_retract(&kernel->caution, &kernel->counts);
    for (size_t i = 0; kernel->optimistic && i < kernel->settings.own_count; i++)
        hw_kernel_forget(kernel, kernel->settings.own[i], end);
}

void hw_kernel_run(hw_kernel *kernel) {
    hw_pace loop = {.batch = MAX_BATCH / 4, .clock = hw_wall_seconds()};
    loop.delivered_at = loop.stirred_at = loop.clock;
    while (!loop.finished) take_turn(kernel, &loop);
    if (kernel->ranks > 1 && kernel->transport.status != HW_SYSTEM_FAILED) {
        hw_transport_flush(&kernel->transport);
        hw_transport_drain(&kernel->transport);
        hw_kernel_fail(kernel, kernel->transport.status);
    }
    undo_uncommitted(kernel);
    hw_pace_lap(kernel, &loop, HW_FOLLOWING_GVT);
    kernel->limit = kernel->gvt;
    hw_kernel_deliver(kernel, kernel->limit);
    hw_pace_lap(kernel, &loop, HW_WRITING);
}
