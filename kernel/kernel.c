/* The kernel's life, and what an event can ask of it. */
#include "kernel/internal.h"

#include "support/grow.h"

#include <stdlib.h>

/* Each epoch costs a process one snapshot more than a fixed interval asks for. */
enum { INTERVALS_PER_EPOCH = 16 };
/* Of the smallest kind. One that searches also has an attachment. */
enum { PROCESSES_IN_CACHE = 4096, SEARCHER_WEIGHT = 4 };

static hw_stamp planned_limit(const hw_kernel *kernel) {
    return hw_stamp_past(kernel->settings.until);
}

static void open_transport(hw_kernel *kernel) {
    hw_transport *transport = &kernel->transport;
    *transport = (hw_transport){.communicator = kernel->settings.communicator,
                                .pool = &kernel->pool,
                                .gvt = kernel->settings.policy.gvt,
                                .jitter = kernel->settings.policy.jitter};
    transport->gvt_state = transport->gvt->open(transport->communicator);
    if (!transport->gvt_state) hw_kernel_fail(kernel, HW_NO_MEMORY);
    hw_transport_open(transport, kernel->rank, kernel->ranks);
    hw_kernel_fail(kernel, transport->status);
}

static void adopt_policy(hw_kernel *kernel, size_t processes) {
    const hw_policy *policy = &kernel->settings.policy;
    kernel->optimistic = policy->sync == HW_SYNC_OPTIMISTIC;
    kernel->lazy = kernel->optimistic && policy->cancellation == HW_CANCEL_LAZILY;
    kernel->cautious = policy->sync == HW_SYNC_CONSERVATIVE && kernel->ranks > 1;
    kernel->runs_ahead = kernel->optimistic || kernel->cautious;
    kernel->is_gated = kernel->runs_ahead && kernel->settings.has_irrevocables;
    kernel->leads = kernel->runs_ahead && policy->window == 0;
    if (policy->save_interval > 1)
        kernel->history.extra_pages =
            processes * policy->save_interval * INTERVALS_PER_EPOCH / HW_EPOCH_RECORDS;
}

hw_status hw_kernel_open(hw_kernel *kernel, const hw_kernel_settings *settings) {
    memset(kernel, 0, sizeof *kernel);
    kernel->settings = *settings;
    kernel->limit = planned_limit(kernel);
    kernel->fence = HW_STAMP_NEVER;
    kernel->gate.certain = HW_STAMP_DAWN;
    kernel->history =
        (hw_history){.dispose = settings->dispose, .host = settings->host, .pool = &kernel->pool};
    size_t processes = settings->own_count;
    for (size_t i = 0; i < processes; i++)
        kernel->searchers += settings->own[i]->behaviour->search != NULL;
    kernel->outgrows_cache = processes + SEARCHER_WEIGHT * kernel->searchers > PROCESSES_IN_CACHE;
    hw_throttle_init(&kernel->throttle, processes);
    if (MPI_Comm_rank(settings->communicator, &kernel->rank) != MPI_SUCCESS ||
        MPI_Comm_size(settings->communicator, &kernel->ranks) != MPI_SUCCESS)
        hw_kernel_fail(kernel, HW_SYSTEM_FAILED);
    /* A lone message runs without the bag, but is replayed from it. */
    if (!hw_grow(&kernel->bag.items, &kernel->bag.capacity, 1, sizeof(hw_event *)))
        hw_kernel_fail(kernel, HW_NO_MEMORY);
    adopt_policy(kernel, processes);
    hw_memory_open(kernel);
    if (kernel->ranks > 1) open_transport(kernel);
    return kernel->status;
}

void hw_kernel_close(hw_kernel *kernel) {
    const hw_kernel_settings *settings = &kernel->settings;
    hw_history_free(&kernel->history);
    for (size_t i = 0; i < settings->own_count; i++) {
        hw_process *process = settings->own[i];
        hw_kernel_prefetch_after(kernel, i);
        if (process->attachment) settings->dispose(settings->host, process->attachment);
        free(process->heap);
    }
    if (kernel->transport.gvt_state) kernel->transport.gvt->close(kernel->transport.gvt_state);
    hw_transport_free(&kernel->transport);
    hw_effects_free(&kernel->effects);
    hw_queue_free(&kernel->queue);
    hw_pool_free(&kernel->pool);
    free(kernel->holds.items);
    free(kernel->gate.waiting.items);
    hw_doubts_free(&kernel->doubts);
    free(kernel->caution.passed);
    free(kernel->receipts);
    free(kernel->contents);
    free(kernel->bag.items);
    free(kernel->halts);
    free(kernel->replay);
    memset(kernel, 0, sizeof *kernel);
}

void hw_kernel_visit(hw_kernel *kernel, hw_process *process, hw_stamp now) {
    kernel->process = process;
    kernel->now = now;
    kernel->record_flags = 0;
    kernel->receipt_count = kernel->content_bytes = 0;
    kernel->is_early = false;
}

void hw_kernel_effect(hw_kernel *kernel, int kind, uint32_t item, double value, const char *text) {
    hw_effect effect = {.stamp = kernel->now,
                        .process = kernel->process->id,
                        .author = kernel->author,
                        .kind = kind,
                        .item = item,
                        .value = value};
    if (kernel->replaying) {
        if (kernel->witness) kernel->witness->effect(kernel->witness, &effect, text);
        return;
    }
    size_t bytes = kernel->effects.bytes;
    if (!hw_effects_add(&kernel->effects, effect, text)) hw_kernel_fail(kernel, HW_NO_MEMORY);
    kernel->record_flags |= HW_RECORD_EFFECTS;
    hw_kernel_charge(kernel, kernel->effects.bytes - bytes);
}

void hw_kernel_halt(hw_kernel *kernel, hw_stamp limit) {
    if (kernel->replaying) {
        if (kernel->witness) kernel->witness->halt(kernel->witness, limit);
        return;
    }
    if (!HW_RESERVE(kernel->halts, kernel->halt_capacity, kernel->halt_count + 1)) {
        hw_kernel_fail(kernel, HW_NO_MEMORY);
        return;
    }
    kernel->halts[kernel->halt_count++] = (hw_halt){limit, kernel->now, kernel->process->id};
    kernel->limit = hw_stamp_min(kernel->limit, limit);
    kernel->record_flags |= HW_RECORD_HALTS;
}

void hw_kernel_withdraw_halts(hw_kernel *kernel, hw_id process, hw_stamp origin) {
    size_t kept = 0;
    kernel->limit = planned_limit(kernel);
    for (size_t i = 0; i < kernel->halt_count; i++) {
        hw_halt halt = kernel->halts[i];
        if (halt.process == process && hw_stamp_equal(halt.origin, origin)) continue;
        kernel->halts[kept++] = halt;
        kernel->limit = hw_stamp_min(kernel->limit, halt.limit);
    }
    kernel->halt_count = kept;
}

void hw_kernel_attach(hw_kernel *kernel, void *attachment) {
    void *old = kernel->process->attachment;
    kernel->process->attachment = attachment;
    if (!old) return;
    if (kernel->optimistic && !(kernel->record_flags & HW_RECORD_ATTACHED)) {
        kernel->old_attachment = old;
        kernel->record_flags |= HW_RECORD_ATTACHED;
    } else {
        kernel->settings.dispose(kernel->settings.host, old);
    }
}

static void move_wake(hw_kernel *kernel, hw_process *process, hw_stamp wake) {
    if (process->wake) {
        if (hw_stamp_equal(hw_event_stamp(process->wake), wake)) return;
        process->wake->flags |= HW_EVENT_STALE;
        process->wake = NULL;
        kernel->chaff++;
    }
    if (wake.time == INFINITY || wake.time > kernel->settings.until) return;
    process->wake = hw_pool_take(&kernel->pool);
    if (!process->wake) {
        hw_kernel_fail(kernel, HW_NO_MEMORY);
        return;
    }
    *process->wake = (hw_event){.time = wake.time,
                                .tick = wake.tick,
                                .target = process->id,
                                .sender = HW_NO_ID,
                                .flags = HW_EVENT_WAKE};
    hw_queue_push(&kernel->queue, process->wake);
}

void hw_kernel_replan(hw_kernel *kernel, hw_process *process) {
    if (!process->behaviour->plan) return;
    hw_plan plan = process->behaviour->plan(process);
    move_wake(kernel, process, plan.wake);
    if (!hw_stamp_before((hw_stamp){plan.searched, HW_TICK_PROBE}, plan.wake) ||
        plan.searched > kernel->settings.until) {
        hw_holds_lift(&kernel->holds, process);
    } else if (!hw_holds_set(&kernel->holds, process, plan.searched)) {
        hw_kernel_fail(kernel, HW_NO_MEMORY);
    }
}
