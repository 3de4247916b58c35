/* The one loop of every run: execute a batch, exchange messages, follow GVT. */
#include "kernel/internal.h"

#include "support/clock.h"

#include <sched.h>

enum { ROUND_FAILED = 1, ROUND_DELIVER = 2 };
enum { BATCHES_TO_WAIT = 16 };
enum { MAX_BATCH = 256, MAX_TURNS_PER_ROUND = 8, EFFECTS_TO_DELIVER = 16384 };

#define SECONDS_PER_BATCH 50e-6
#define SECONDS_PER_DELIVERY 0.5
/* A rank with a longer history executes only what is certain. */
#define MAX_HISTORY_BYTES ((size_t)128 << 20)

typedef struct {
    unsigned batch;
    double clock;
    double model_time;
    double delivered_at;
    bool in_round;
    unsigned turns_since_round;
    size_t done_since_round;
    bool finished;
} pace;

/* Waiting for GVT is no use while a process of this rank holds it back. Returns how many did. */
static unsigned hurry_laggards(hw_kernel *kernel, hw_stamp bound, unsigned budget) {
    bound = hw_stamp_min(bound, kernel->limit);
    unsigned done = 0;
    for (; done < budget && kernel->status == HW_OK; done++) {
        if (!hw_stamp_before(hw_holds_earliest(&kernel->holds), bound)) break;
        hw_process *process = kernel->holds.items[0].process;
        hw_kernel_visit(kernel, process, bound);
        process->behaviour->search(kernel->settings.host, process, bound.time);
        hw_kernel_replan(kernel, process);
        /* What it found may make the other searches needless, so that runs first. */
        if (process->wake && hw_stamp_before(hw_event_stamp(process->wake), bound)) return done + 1;
    }
    return done;
}

/* Messages for a time that is many batches away may wait for others to share their packet. */
static bool messages_can_wait(const hw_kernel *kernel, pace *loop, bool stalled) {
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

static bool wants_delivery(const hw_kernel *kernel, const pace *loop) {
    const hw_effects *effects = &kernel->effects;
    return effects->count >= 2 * effects->left_over + EFFECTS_TO_DELIVER ||
           (effects->count > 0 && loop->clock > loop->delivered_at + SECONDS_PER_DELIVERY);
}

static hw_gvt_report own_report(hw_kernel *kernel, const pace *loop) {
    const hw_event *first = hw_queue_peek(&kernel->queue);
    hw_gvt_report report = {.floor = hw_holds_earliest(&kernel->holds),
                            .limit = kernel->limit,
                            .events = kernel->counts.events,
                            .undone = kernel->counts.events_rolled_back,
                            .flags = wants_delivery(kernel, loop) ? ROUND_DELIVER : 0};
    if (first) report.floor = hw_stamp_min(report.floor, hw_event_stamp(first));
    if (kernel->queue.failed) hw_kernel_fail(kernel, HW_NO_MEMORY);
    if (kernel->status != HW_OK) report.flags |= ROUND_FAILED;
    return report;
}

static void advance_gvt(hw_kernel *kernel, hw_stamp gvt) {
    if (!hw_stamp_before(kernel->gvt, gvt)) return;
    kernel->gvt = gvt;
    kernel->horizon = fmin(gvt.time, hw_history_collect(&kernel->history, gvt));
    hw_throttle_advance(&kernel->throttle, gvt);
}

static void conclude_round(hw_kernel *kernel, pace *loop, hw_gvt_report agreed) {
    kernel->counts.gvt_rounds++;
    /* A rank that failed may have lost events, so its floor means nothing. */
    if (agreed.flags & ROUND_FAILED) agreed.floor = agreed.limit = kernel->gvt;
    loop->finished = !hw_stamp_before(agreed.floor, agreed.limit);
    advance_gvt(kernel, hw_stamp_min(agreed.floor, agreed.limit));
    if (loop->finished) return;
    if (agreed.flags & ROUND_DELIVER) {
        hw_kernel_deliver(kernel, kernel->gvt);
        loop->delivered_at = loop->clock = hw_wall_seconds();
    }
    agreed.floor = kernel->gvt;
    if (kernel->rank == 0) kernel->settings.on_round(kernel->settings.user, &agreed);
}

/* Without MPI the ranks cannot even agree to stop. */
static void abandon(hw_kernel *kernel, pace *loop) {
    kernel->transport.status = HW_SYSTEM_FAILED;
    hw_kernel_fail(kernel, HW_SYSTEM_FAILED);
    loop->finished = true;
}

static bool round_is_due(const hw_kernel *kernel, const pace *loop, bool stalled) {
    return stalled || loop->turns_since_round >= MAX_TURNS_PER_ROUND ||
           loop->done_since_round >= hw_throttle_lead(&kernel->throttle) / 4;
}

static void follow_gvt(hw_kernel *kernel, pace *loop, bool stalled) {
    const hw_transport *transport = &kernel->transport;
    hw_gvt_report report;
    if (loop->in_round) {
        hw_gvt_progress progress = transport->gvt->poll(transport->gvt_state, &report);
        if (progress == HW_GVT_FAILED) abandon(kernel, loop);
        if (progress == HW_GVT_FINISHED) conclude_round(kernel, loop, report);
        loop->in_round = progress == HW_GVT_PENDING;
    } else if (round_is_due(kernel, loop, stalled)) {
        if (kernel->ranks > 1) hw_transport_flush(&kernel->transport); /* GVT must count them */
        hw_kernel_fail(kernel, transport->status);
        report = own_report(kernel, loop);
        loop->turns_since_round = 0;
        loop->done_since_round = 0;
        loop->in_round = kernel->ranks > 1;
        if (!loop->in_round) {
            conclude_round(kernel, loop, report);
        } else if (!transport->gvt->join(transport->gvt_state, &report)) {
            abandon(kernel, loop);
        }
    }
}

/* Costly events make short batches, so that messages do not wait long. */
static void pace_batches(pace *loop, unsigned done) {
    double start = loop->clock;
    loop->clock = hw_wall_seconds();
    double seconds = loop->clock - start;
    if (seconds > 2 * SECONDS_PER_BATCH && loop->batch > 1) loop->batch /= 2;
    if (seconds < SECONDS_PER_BATCH / 2 && done == loop->batch && done < MAX_BATCH)
        loop->batch *= 2;
}

static void take_turn(hw_kernel *kernel, pace *loop) {
    bool is_full = kernel->history.bytes > MAX_HISTORY_BYTES;
    hw_throttle_cap(&kernel->throttle, is_full ? hw_stamp_next_tick(kernel->gvt) : HW_STAMP_NEVER);
    unsigned done = hw_kernel_execute(kernel, loop->batch);
    hw_stamp bound = kernel->throttle.bound;
    bool stalled = done < loop->batch;
    unsigned work = done;
    if (stalled) {
        kernel->throttle.was_felt |= hw_stamp_before(bound, kernel->limit);
        work += hurry_laggards(kernel, bound, loop->batch - done);
    }
    pace_batches(loop, work);
    bool busy = work > 0;
    if (kernel->ranks > 1) busy |= exchange(kernel, !messages_can_wait(kernel, loop, stalled));
    hw_kernel_sweep(kernel);
    hw_queue_tune(&kernel->queue);
    const hw_kernel_counts *counts = &kernel->counts;
    hw_throttle_adapt(&kernel->throttle, counts->events + counts->events_rolled_back,
                      counts->events_rolled_back);
    loop->turns_since_round++;
    loop->done_since_round += done;
    follow_gvt(kernel, loop, stalled);
    /* The rank that this one waits for may share its core. */
    if (!busy && kernel->ranks > 1) sched_yield();
}

void hw_kernel_deliver(hw_kernel *kernel, hw_stamp bound) {
    const hw_kernel_settings *settings = &kernel->settings;
    if (kernel->transport.status == HW_SYSTEM_FAILED) return;
    hw_kernel_fail(kernel, hw_effects_deliver(&kernel->effects, bound, settings->communicator,
                                              settings->sink, settings->user));
}

void hw_kernel_run(hw_kernel *kernel) {
    pace loop = {.batch = MAX_BATCH / 4, .clock = hw_wall_seconds()};
    loop.delivered_at = loop.clock;
    while (!loop.finished) take_turn(kernel, &loop);
    if (kernel->ranks > 1 && kernel->transport.status != HW_SYSTEM_FAILED) {
        hw_transport_flush(&kernel->transport);
        hw_transport_drain(&kernel->transport);
        hw_kernel_fail(kernel, kernel->transport.status);
    }
    /* The processes start at HW_TICK_INIT, which is never undone. */
    hw_stamp end = hw_stamp_max(kernel->gvt, (hw_stamp){0, HW_TICK_FIRST});
    for (hw_id id = 0; id < kernel->settings.id_count; id++)
        if (kernel->settings.processes[id])
            hw_kernel_forget(kernel, kernel->settings.processes[id], end);
    kernel->limit = kernel->gvt;
    hw_kernel_deliver(kernel, kernel->limit);
}
