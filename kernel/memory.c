#include "kernel/internal.h"

#include "support/resident.h"

enum {
    LEAST_BUDGET = 256 << 10,
    LARGEST_BUDGET = 128 << 20,
    /* History, messages sent and received, solvers and output may each take about a budget. */
    BUDGETS_IN_ROOM = 6,
    ENTRIES_IN_BUDGET = 32,
    /* For what comes in leaps, such as a large page or MPI's buffers. */
    RESERVE = 2 << 20,
    BYTES_PER_DELIVERY = 1 << 20,
    MEASURES_PER_PEAK = 32, /* the peak is slower to ask for */
    MOST_ROUNDS_OF_GRACE = 16,
    BYTES_WORTH_A_ROUND = 64 << 10,
    PROCESSES_WORTH_A_ROUND = 1024
};

#define SECONDS_PER_MEASURE 2e-3

static size_t smaller(size_t first, size_t second) {
    return first < second ? first : second;
}

static size_t larger(size_t first, size_t second) {
    return first > second ? first : second;
}

/* The ledger misses what an epoch keeps of events before GVT. */
static size_t held_bytes(const hw_kernel *kernel) {
    return larger(hw_ledger_bytes(&kernel->memory.ledger), kernel->history.bytes) +
           kernel->caution.passed_count * sizeof(hw_passed_event);
}

static size_t pending_bytes(const hw_kernel *kernel) {
    return kernel->queue.count * sizeof(hw_event) + kernel->pool.blob_bytes;
}

static size_t largest_budget(const hw_policy *policy) {
    return policy->speculation_limit ? policy->speculation_limit : LARGEST_BUDGET;
}

static bool is_bounded(const hw_policy *policy) {
    return policy->memory_limit || policy->speculation_limit;
}

static void set_budget(hw_kernel *kernel, size_t budget) {
    const hw_kernel_settings *settings = &kernel->settings;
    kernel->memory.budget = budget;
    kernel->memory.entry_bytes = budget / ENTRIES_IN_BUDGET;
    hw_history_fit(&kernel->history, budget);
    if (settings->fit_caches) settings->fit_caches(settings->host, budget);
}

static void set_allowance(hw_kernel *kernel, size_t least_budget) {
    hw_memory *memory = &kernel->memory;
    bool is_shared = is_bounded(&kernel->settings.policy) && kernel->ranks > 1;
    memory->allowance = is_shared ? least_budget / (size_t)(kernel->ranks - 1) : SIZE_MAX / 2;
    memory->entry_sent = memory->allowance / ENTRIES_IN_BUDGET;
}

/* One part's free list is of no use to another, or to the model. */
static size_t release_spare_memory(hw_kernel *kernel) {
    hw_history_release(&kernel->history);
    hw_transport_release(&kernel->transport);
    hw_effects_shrink(&kernel->effects);
    hw_queue_shrink(&kernel->queue);
    hw_pool_release(&kernel->pool);
    hw_return_free_memory();
    return kernel->memory.released_down_to = hw_resident_bytes();
}

/* A release takes time, so it waits until the room that the last one left has been halved. */
static bool should_release(const hw_memory *memory, size_t resident, size_t limit) {
    size_t room_then = limit - smaller(memory->released_down_to, limit);
    return resident > memory->released_down_to + larger(room_then / 2, LEAST_BUDGET);
}

static void measure(hw_kernel *kernel) {
    hw_memory *memory = &kernel->memory;
    size_t limit = kernel->settings.policy.memory_limit;
    size_t resident = hw_resident_bytes();
    size_t peak = memory->measures++ % MEASURES_PER_PEAK ? resident : hw_peak_resident_bytes();
    if (peak > limit && kernel->status == HW_OK) {
        memory->is_exceeded = true;
        memory->pending_bytes = pending_bytes(kernel);
        hw_kernel_fail(kernel, HW_NO_MEMORY);
    }
    memory->released_down_to = smaller(memory->released_down_to, resident);
    if (should_release(memory, resident, limit)) resident = release_spare_memory(kernel);
    size_t needed = resident - smaller(held_bytes(kernel), resident) + RESERVE;
    size_t budget = larger((limit - smaller(needed, limit)) / BUDGETS_IN_ROOM, LEAST_BUDGET);
    set_budget(kernel, smaller(budget, largest_budget(&kernel->settings.policy)));
}

void hw_memory_open(hw_kernel *kernel) {
    const hw_policy *policy = &kernel->settings.policy;
    /* Until the rank has looked at its memory, and heard of the others'. */
    size_t least = smaller(LEAST_BUDGET, largest_budget(policy));
    set_budget(kernel, policy->memory_limit ? least : largest_budget(policy));
    set_allowance(kernel, least);
    kernel->memory.released_down_to = SIZE_MAX;
    kernel->memory.measure_at = policy->memory_limit ? -INFINITY : INFINITY;
}

static void judge(hw_kernel *kernel) {
    hw_memory *memory = &kernel->memory;
    size_t held = held_bytes(kernel);
    bool is_full = held > memory->budget || hw_ledger_sent(&memory->ledger) > memory->allowance;
    kernel->counts.memory_throttles += is_full && !memory->is_full;
    kernel->counts.peak_speculative_bytes = larger(held, kernel->counts.peak_speculative_bytes);
    memory->is_full = is_full;
}

void hw_memory_close_entry(hw_kernel *kernel) {
    hw_ledger_close_entry(&kernel->memory.ledger);
    judge(kernel);
    if (kernel->memory.is_full)
        hw_throttle_cap(&kernel->throttle,
                        hw_stamp_min(kernel->throttle.ceiling, hw_stamp_next_tick(kernel->gvt)));
}

void hw_memory_tend(hw_kernel *kernel, double wall) {
    hw_memory *memory = &kernel->memory;
    if (wall >= memory->measure_at) {
        memory->measure_at = wall + SECONDS_PER_MEASURE;
        measure(kernel);
    }
    if (!kernel->runs_ahead) return;
    hw_memory_book_packets(memory, kernel->transport.packets);
    judge(kernel);
}

static void reclaim(hw_kernel *kernel) {
    hw_kernel_reclaim(kernel, hw_stamp_next_tick(kernel->gvt));
    hw_history_review(&kernel->history, kernel->gvt);
    hw_throttle_advance(&kernel->throttle, HW_STAMP_NEVER);
    kernel->memory.ledger = (hw_ledger){0};
    kernel->memory.crawled_rounds = 0;
    kernel->delivery_is_wanted |= kernel->effects.count > 0; /* which drops the undone ones */
}

bool hw_memory_allows_searches(const hw_kernel *kernel) {
    return held_bytes(kernel) < kernel->memory.budget + kernel->memory.budget / 2;
}

static bool holds_gvt_back(hw_kernel *kernel) {
    const hw_event *first = hw_queue_peek(&kernel->queue);
    if (first && !hw_stamp_before(kernel->gvt, hw_event_stamp(first))) return true;
    return !hw_memory_allows_searches(kernel) &&
           !hw_stamp_before(kernel->gvt, hw_holds_earliest(&kernel->holds));
}

/* A full rank that all wait for gains one stamp a round. It gives up the work that fills it once
 * those rounds have cost about as much as doing that work again. */
static bool has_crawled_enough(hw_kernel *kernel) {
    hw_memory *memory = &kernel->memory;
    memory->crawled_rounds += holds_gvt_back(kernel);
    size_t rounds = smaller(memory->budget / BYTES_WORTH_A_ROUND, MOST_ROUNDS_OF_GRACE) +
                    held_bytes(kernel) / BYTES_WORTH_A_ROUND +
                    kernel->settings.own_count / PROCESSES_WORTH_A_ROUND;
    return memory->crawled_rounds > rounds;
}

/* The budget has shrunk since it was spent, because a model has grown. */
static bool is_overdrawn(const hw_kernel *kernel) {
    const hw_memory *memory = &kernel->memory;
    return held_bytes(kernel) > 2 * memory->budget + LEAST_BUDGET ||
           hw_ledger_sent(&memory->ledger) > 2 * memory->allowance + LEAST_BUDGET;
}

void hw_memory_conclude(hw_kernel *kernel, const hw_gvt_report *agreed, bool has_advanced) {
    hw_memory *memory = &kernel->memory;
    set_allowance(kernel, agreed->budget);
    if (!has_advanced || !kernel->runs_ahead) return;
    hw_ledger_advance(&memory->ledger, kernel->gvt);
    /* Room that lasts only until the next batch is no recovery. */
    if (held_bytes(kernel) < memory->budget / 2 &&
        hw_ledger_sent(&memory->ledger) < memory->allowance / 2)
        memory->crawled_rounds = 0;
    judge(kernel);
    if (memory->is_full && kernel->optimistic && kernel->status == HW_OK &&
        hw_stamp_before(kernel->gvt, hw_ledger_latest(&memory->ledger)) &&
        (has_crawled_enough(kernel) || is_overdrawn(kernel)))
        reclaim(kernel);
}

/* A sweep costs as much as the queue is long, so the queue must have grown by a part of itself. */
bool hw_memory_wants_sweep(hw_kernel *kernel) {
    hw_memory *memory = &kernel->memory;
    size_t pending = pending_bytes(kernel);
    memory->swept_down_to = smaller(memory->swept_down_to, pending);
    return pending - memory->swept_down_to >
           memory->budget / 2 + kernel->queue.count * sizeof(hw_event) / 16;
}

void hw_memory_note_sweep(hw_kernel *kernel) {
    kernel->memory.swept_down_to = pending_bytes(kernel);
}

/* Likewise, a delivery sorts what the last one had to leave. */
bool hw_memory_wants_delivery(const hw_kernel *kernel) {
    size_t left_over = kernel->effects.left_over;
    size_t gathered = smaller(left_over + BYTES_PER_DELIVERY, kernel->memory.budget / 2);
    return kernel->effects.bytes > left_over + larger(gathered, left_over / 8);
}
