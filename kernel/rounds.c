/* A rank's part in the rounds of GVT: when it joins, what it reports, and what it then commits. */
#include "kernel/pace.h"

enum {
    ROUND_DELIVER = HW_GVT_RANK_FAILED << 1,
    ROUND_INTERRUPT = HW_GVT_RANK_FAILED << 2,
    ROUND_HALTING = HW_GVT_RANK_FAILED << 3,
};
enum { MAX_TURNS_PER_ROUND = 8 };

#define SECONDS_PER_DELIVERY 0.5
#define SECONDS_PER_QUESTION 0.01

static bool wants_delivery(const hw_kernel *kernel, const hw_pace *loop) {
    return kernel->delivery_is_wanted || hw_memory_wants_delivery(kernel) ||
           (kernel->effects.count > 0 && loop->clock > loop->delivered_at + SECONDS_PER_DELIVERY);
}

static bool wants_interruption(const hw_kernel *kernel, hw_pace *loop) {
    const hw_kernel_settings *settings = &kernel->settings;
    if (!settings->wants_interruption || kernel->is_interrupted ||
        loop->clock < loop->asked_at + SECONDS_PER_QUESTION)
        return false;
    bool is_wanted = settings->wants_interruption(settings->user);
    /* Tests, which set a jitter, want interruptions at any round. */
    if (!is_wanted && !settings->policy.jitter) loop->asked_at = loop->clock;
    return is_wanted;
}

static hw_gvt_report own_report(hw_kernel *kernel, hw_pace *loop) {
    const hw_event *first = hw_queue_peek(&kernel->queue);
    hw_gvt_report report = {.floor = hw_holds_earliest(&kernel->holds),
                            .limit = kernel->limit,
                            .promises = {HW_STAMP_NEVER, HW_STAMP_NEVER},
                            .events = kernel->counts.events,
                            .undone = kernel->counts.events_rolled_back,
                            .budget = kernel->memory.budget,
                            .flags = wants_delivery(kernel, loop) ? ROUND_DELIVER : 0};
    if (first) report.floor = hw_stamp_min(report.floor, hw_event_stamp(first));
    report.floor = hw_stamp_min(report.floor, hw_gate_earliest(&kernel->gate));
    if (kernel->cautious) hw_caution_promise(&kernel->caution, &report, kernel->settings.lookahead);
    if (wants_interruption(kernel, loop)) report.flags |= ROUND_INTERRUPT;
    if (kernel->halt_count > 0) report.flags |= ROUND_HALTING;
    if (kernel->queue.failed) hw_kernel_fail(kernel, HW_NO_MEMORY);
    if (kernel->status != HW_OK) report.flags |= HW_GVT_RANK_FAILED;
    return report;
}

static void advance_gvt(hw_kernel *kernel, hw_stamp gvt) {
    if (kernel->history.bytes > kernel->counts.peak_history_bytes)
        kernel->counts.peak_history_bytes = kernel->history.bytes;
    if (!hw_stamp_before(kernel->gvt, gvt)) return;
    kernel->gvt = gvt;
    kernel->horizon = fmin(gvt.time, hw_history_collect(&kernel->history, gvt));
    hw_throttle_advance(&kernel->throttle, gvt);
}

void hw_kernel_stream(hw_kernel *kernel, hw_stamp bound, bool (*add_more)(void *user)) {
    const hw_kernel_settings *settings = &kernel->settings;
    if (kernel->transport.status == HW_SYSTEM_FAILED) return;
    hw_delivery delivery = {bound, settings->wording, settings->sink, add_more, settings->user};
    hw_kernel_fail(kernel, hw_effects_deliver(&kernel->effects, &delivery, settings->communicator));
    if (settings->on_delivery) settings->on_delivery(settings->user);
    kernel->delivery_is_wanted = false;
}

void hw_kernel_deliver(hw_kernel *kernel, hw_stamp bound) {
    hw_kernel_stream(kernel, bound, NULL);
}

/* A run that an event has halted, or that has neither events nor an end time, just ends. */
static bool reaches_fence(hw_kernel *kernel, const hw_gvt_report *agreed) {
    if (hw_stamp_before(agreed->floor, kernel->fence)) return false;
    if (agreed->flags & ROUND_HALTING ||
        hw_stamp_min(agreed->floor, agreed->limit).time == INFINITY)
        kernel->fence = HW_STAMP_NEVER;
    return hw_stamp_before(kernel->fence, agreed->limit);
}

/* A lone rank that undoes nothing makes effects in their order, so it can write those of an instant
 * as they come. But an error must wait for the rest of its stamp. */
static hw_stamp settled_before(const hw_kernel *kernel) {
    bool is_final = kernel->ranks == 1 && !kernel->optimistic && kernel->halt_count == 0;
    return is_final ? hw_stamp_next_tick(kernel->gvt) : kernel->gvt;
}

static void write_out(hw_kernel *kernel, hw_pace *loop, const hw_gvt_report *agreed, bool pauses) {
    hw_pace_lap(kernel, loop, HW_FOLLOWING_GVT);
    if (pauses) {
        kernel->is_interrupted |= (agreed->flags & ROUND_INTERRUPT) != 0;
        loop->finished = !hw_kernel_pause(kernel, agreed->floor);
    } else {
        hw_kernel_deliver(kernel, settled_before(kernel));
    }
    hw_pace_lap(kernel, loop, HW_WRITING);
    loop->delivered_at = loop->clock;
}

static void conclude_round(hw_kernel *kernel, hw_pace *loop, hw_gvt_report agreed) {
    kernel->counts.gvt_rounds++;
    /* A rank that failed may have lost events, so its floor means nothing. */
    if (agreed.flags & HW_GVT_RANK_FAILED) agreed.floor = agreed.limit = kernel->gvt;
    bool pauses = reaches_fence(kernel, &agreed);
    loop->finished = !pauses && !hw_stamp_before(agreed.floor, agreed.limit);
    hw_stamp earlier = kernel->gvt;
    advance_gvt(kernel, pauses ? kernel->fence : hw_stamp_min(agreed.floor, agreed.limit));
    if (kernel->cautious) hw_caution_conclude(&kernel->caution, &agreed);
    if (loop->finished) return;
    if (kernel->is_gated && hw_stamp_before(HW_STAMP_DAWN, agreed.floor)) {
        kernel->gate.certain = kernel->ranks > 1 ? earlier : kernel->gvt;
        hw_gate_release(kernel, kernel->gate.certain);
    }
    if (pauses || agreed.flags & ROUND_DELIVER) write_out(kernel, loop, &agreed, pauses);
    hw_memory_conclude(kernel, &agreed, hw_stamp_before(earlier, kernel->gvt));
    if (agreed.flags & ROUND_INTERRUPT && !kernel->is_interrupted) hw_kernel_interrupt(kernel);
    agreed.floor = kernel->gvt;
    if (kernel->rank == 0) kernel->settings.on_round(kernel->settings.user, &agreed);
}

/* Without MPI the ranks cannot even agree to stop. */
static void abandon(hw_kernel *kernel, hw_pace *loop) {
    kernel->transport.status = HW_SYSTEM_FAILED;
    hw_kernel_fail(kernel, HW_SYSTEM_FAILED);
    loop->finished = true;
}

static bool round_is_due(const hw_kernel *kernel, const hw_pace *loop) {
    uint32_t period = kernel->settings.policy.gvt_period;
    if (kernel->settings.policy.memory_limit && hw_memory_wants_delivery(kernel)) return true;
    if (kernel->gate.waiting.count > 0) return true;
    if (period) return loop->done_since_round >= period;
    return loop->turns_since_round >= MAX_TURNS_PER_ROUND ||
           loop->done_since_round >= hw_throttle_lead(&kernel->throttle) / 4;
}

static void join_round(hw_kernel *kernel, hw_pace *loop) {
    hw_transport *transport = &kernel->transport;
    if (kernel->ranks > 1) hw_transport_flush(transport); /* GVT must count them */
    hw_kernel_fail(kernel, transport->status);
    hw_gvt_report report = own_report(kernel, loop);
    loop->turns_since_round = 0;
    loop->done_since_round = 0;
    loop->in_round = kernel->ranks > 1;
    if (!loop->in_round) {
        conclude_round(kernel, loop, report);
    } else if (!transport->gvt->join(transport->gvt_state, &report)) {
        abandon(kernel, loop);
    }
}

static void poll_round(hw_kernel *kernel, hw_pace *loop) {
    hw_gvt_report agreed;
    hw_gvt_progress progress = kernel->transport.gvt->poll(kernel->transport.gvt_state, &agreed);
    loop->in_round = progress == HW_GVT_PENDING;
    if (progress == HW_GVT_FAILED) abandon(kernel, loop);
    if (progress == HW_GVT_FINISHED) conclude_round(kernel, loop, agreed);
    if (progress == HW_GVT_AGAIN) join_round(kernel, loop);
}

bool hw_kernel_follow_gvt(hw_kernel *kernel, hw_pace *loop, bool stalled) {
    if (loop->in_round) {
        poll_round(kernel, loop);
    } else if (stalled || round_is_due(kernel, loop)) {
        join_round(kernel, loop);
    } else {
        return false;
    }
    return true;
}
