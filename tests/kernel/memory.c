/* What keeps a rank's memory bounded and its state restorable: heap, history, holds, throttle. */
#include "kernel/history.h"
#include "kernel/holds.h"
#include "kernel/ledger.h"
#include "kernel/throttle.h"
#include "support/blocks.h"
#include "support/random.h"
#include "tests/unit.h"

#include <stdlib.h>

static unsigned char *bytes_at(hw_heap *heap, uint32_t reference) {
    return (unsigned char *)heap + reference;
}

static void blocks_keep_their_bytes_and_grow_with_zeros(void **unused) {
    (void)unused;
    enum { BLOCKS = 20 };
    hw_heap *heap = NULL;
    uint32_t blocks[BLOCKS] = {0};
    size_t sizes[BLOCKS] = {0};
    for (uint64_t turn = 0; turn < 5000; turn++) {
        size_t i = hw_mix(turn) % BLOCKS;
        size_t size = hw_mix(~turn) % 700;
        if (blocks[i] && size % 4 == 0) {
            hw_heap_release(heap, blocks[i]);
            assert_false(hw_heap_holds(heap, blocks[i]));
            sizes[i] = blocks[i] = 0;
            continue;
        }
        blocks[i] = hw_heap_resize(&heap, blocks[i], size);
        assert_true(hw_heap_holds(heap, blocks[i]) && blocks[i] % sizeof(double) == 0);
        for (size_t at = 0; at < size; at++)
            assert_int_equal(bytes_at(heap, blocks[i])[at], at < sizes[i] ? i + 1 : 0);
        memset(bytes_at(heap, blocks[i]), (int)i + 1, sizes[i] = size);
    }
    /* Each block has at most been in every class up to 1024 bytes. */
    assert_in_range(hw_heap_size(heap), 1, BLOCKS * 2200);
    free(heap);
}

static void a_restored_heap_allocates_as_it_did_before(void **unused) {
    (void)unused;
    hw_heap *heap = NULL;
    uint32_t first = hw_heap_resize(&heap, 0, 10);
    bytes_at(heap, first)[9] = 42;
    unsigned char copy[256];
    size_t size = hw_heap_size(heap);
    assert_in_range(size, 1, sizeof copy);
    memcpy(copy, heap, size);
    uint32_t second = hw_heap_resize(&heap, 0, 5000);
    memset(bytes_at(heap, second), 1, 5000);
    hw_heap_release(heap, first);

    hw_heap_restore(&heap, copy, size);
    assert_int_equal(bytes_at(heap, first)[9], 42);
    assert_false(hw_heap_holds(heap, second));
    assert_int_equal(hw_heap_resize(&heap, 0, 5000), second);
    assert_int_equal(bytes_at(heap, second)[4999], 0);
    hw_heap_restore(&heap, NULL, 0);
    assert_null(heap);
}

static hw_record *add_record(hw_history *history, double time) {
    assert_true(hw_history_prepare(history));
    hw_record *record = hw_history_alloc(history, sizeof *record);
    assert_non_null(record);
    *record = (hw_record){0};
    hw_history_enter(history, record, (hw_stamp){time, HW_TICK_FIRST});
    return record;
}

static void records_undone_in_the_far_future_do_not_pile_up(void **unused) {
    (void)unused;
    hw_history history = {0};
    hw_history_fit(&history, 8 << 20);
    for (int time = 0; time < 1000000; time++) {
        add_record(&history, time);
        if (time % 100 == 0) add_record(&history, 1e9)->flags = HW_RECORD_UNDONE;
        if (time % 1000 != 0) continue;
        assert_true(hw_history_collect(&history, (hw_stamp){time, 0}) <= time);
        assert_in_range(history.bytes, 1, 5 << 18);
    }
    hw_history_free(&history);
}

/* Its entries are far fewer than the stamps, which come in no order. */
static void the_ledger_never_counts_too_little(void **unused) {
    (void)unused;
    enum { STAMPS = 1000, STRIDE = 377 };
    hw_ledger ledger = {0};
    for (int i = 0; i < STAMPS; i++) {
        ledger.open = (hw_ledger_entry){{i * STRIDE % STAMPS, 0}, 10, 1};
        hw_ledger_close_entry(&ledger);
    }
    assert_true(hw_ledger_latest(&ledger).time == STAMPS - 1);
    for (int time = 0; time <= STAMPS; time++) {
        hw_ledger_advance(&ledger, (hw_stamp){time, 0});
        assert_in_range(hw_ledger_sent(&ledger), STAMPS - time, time < STAMPS ? STAMPS : 0);
        assert_int_equal(hw_ledger_bytes(&ledger), 10 * hw_ledger_sent(&ledger));
    }
}

static void a_pool_frees_only_the_slabs_that_are_unused(void **unused) {
    (void)unused;
    enum { EVENTS = 20000, KEPT = 3 };
    hw_pool pool = {0};
    hw_event *taken = NULL, *kept[KEPT];
    for (uint32_t i = 0; i < EVENTS; i++) {
        hw_event *event = hw_pool_take(&pool);
        *event = (hw_event){.order = i, .next = taken};
        *(i % 8000 ? &taken : &kept[i / 8000]) = event;
    }
    for (hw_event *next; taken; taken = next) {
        next = taken->next;
        hw_pool_return(&pool, taken);
    }
    hw_pool_release(&pool);
    size_t slabs = 0;
    for (const hw_event *slab = pool.slabs; slab; slab = slab->next) slabs++;
    assert_int_equal(slabs, KEPT);
    for (int i = 0; i < EVENTS; i++) *hw_pool_take(&pool) = (hw_event){.order = EVENTS};
    for (uint32_t i = 0; i < KEPT; i++) assert_int_equal(kept[i]->order, 8000 * i);
    hw_pool_free(&pool);
}

static void the_earliest_hold_is_on_top(void **unused) {
    (void)unused;
    enum { COUNT = 40 };
    hw_holds holds = {0};
    hw_process processes[COUNT] = {0};
    for (uint64_t turn = 0; turn < 4000; turn++) {
        hw_process *process = &processes[hw_mix(turn) % COUNT];
        process->time = (double)(hw_mix(~turn) % 100);
        if (process->time < 30) {
            hw_holds_lift(&holds, process);
        } else {
            assert_true(hw_holds_set(&holds, process, process->time));
        }
        double least = INFINITY;
        for (size_t i = 0; i < COUNT; i++)
            if (processes[i].time >= 30) least = fmin(least, processes[i].time);
        assert_near(hw_holds_earliest(&holds).time, least, 0);
    }
    free(holds.items);
}

static size_t run_until_throttled(hw_throttle *throttle, double from) {
    size_t done = 0;
    for (; hw_stamp_before((hw_stamp){from + (double)done, 2}, throttle->bound); done++)
        hw_throttle_count(throttle, (hw_stamp){from + (double)done, 2}, 100);
    return done;
}

static void the_lead_counts_from_gvt_and_ignores_the_far_future(void **unused) {
    (void)unused;
    hw_throttle throttle;
    hw_throttle_init(&throttle, 1);
    size_t lead = hw_throttle_lead(&throttle);
    assert_int_equal(run_until_throttled(&throttle, 1e9), lead);
    assert_int_equal(run_until_throttled(&throttle, 0), lead);
    hw_throttle_advance(&throttle, (hw_stamp){10 * HW_THROTTLE_GRAIN, 0});
    assert_int_equal(run_until_throttled(&throttle, (double)lead), 10 * HW_THROTTLE_GRAIN);
}

static void a_large_event_uses_up_the_lead(void **unused) {
    (void)unused;
    hw_throttle throttle;
    hw_throttle_init(&throttle, 1);
    hw_throttle_count(&throttle, (hw_stamp){1, 2}, 64 << 20);
    assert_true(hw_stamp_equal(throttle.bound, (hw_stamp){1, 3}));
    hw_throttle_advance(&throttle, (hw_stamp){2, 0});
    assert_int_equal(run_until_throttled(&throttle, 2), hw_throttle_lead(&throttle) - 1);
}

static void the_lead_follows_the_share_that_is_undone(void **unused) {
    (void)unused;
    hw_throttle throttle;
    hw_throttle_init(&throttle, 1);
    size_t first = hw_throttle_lead(&throttle);
    uint64_t events = 0;
    for (int i = 0; i < 50; i++, events += 100000) hw_throttle_adapt(&throttle, events, events);
    assert_int_equal(hw_throttle_lead(&throttle), HW_THROTTLE_GRAIN);
    for (uint64_t undone = throttle.undone, i = 0; i < 50; i++, events += 100000) {
        throttle.was_felt = true;
        hw_throttle_adapt(&throttle, events, undone);
    }
    assert_true(hw_throttle_lead(&throttle) > first);
}

static void a_rank_with_many_processes_leads_further(void **unused) {
    (void)unused;
    hw_throttle few, many;
    hw_throttle_init(&few, 1000);
    hw_throttle_init(&many, 1000000);
    assert_true(hw_throttle_lead(&many) > 8 * hw_throttle_lead(&few));
}

/* Enough of them to reach the large chunks, of sizes on both sides of the limit. */
static void small_blocks_never_overlap_and_are_used_again(void **unused) {
    (void)unused;
    enum { COUNT = 20000 };
    static unsigned char *taken[COUNT];
    hw_blocks blocks = {0};
    size_t bytes = 0;
    for (int round = 0; round < 2; round++) {
        for (size_t i = 0; i < COUNT; i++) {
            taken[i] = hw_block_take(&blocks, 1 + i % 1100);
            assert_non_null(taken[i]);
            memset(taken[i], (int)(i % 251), 1 + i % 1100);
        }
        for (size_t i = 0; i < COUNT; i++) {
            assert_true(taken[i][0] == i % 251 && taken[i][i % 1100] == i % 251);
            hw_block_give(&blocks, taken[i], 1 + i % 1100);
        }
        if (round == 0) bytes = blocks.bytes;
    }
    assert_int_equal(blocks.bytes, bytes);
    hw_blocks_free(&blocks);
}

static void a_heap_holds_no_bytes_from_before(void **state) {
    (void)state;
    hw_heap *heap = NULL;
    assert_true(hw_heap_resize(&heap, 0, 1));
    unsigned char copy[sizeof *heap + 64];
    size_t size = hw_heap_size(heap);
    memcpy(copy, heap, size);
    uint32_t undone = hw_heap_resize(&heap, 0, 64);
    memset(bytes_at(heap, undone), 0xFF, 64);
    hw_heap_restore(&heap, copy, size);
    assert_int_equal(hw_heap_resize(&heap, 0, 33), undone);
    assert_null(memchr(bytes_at(heap, undone), 0xFF, 64));
    free(heap);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blocks_keep_their_bytes_and_grow_with_zeros),
        cmocka_unit_test(a_restored_heap_allocates_as_it_did_before),
        cmocka_unit_test(a_heap_holds_no_bytes_from_before),
        cmocka_unit_test(records_undone_in_the_far_future_do_not_pile_up),
        cmocka_unit_test(the_ledger_never_counts_too_little),
        cmocka_unit_test(a_pool_frees_only_the_slabs_that_are_unused),
        cmocka_unit_test(the_earliest_hold_is_on_top),
        cmocka_unit_test(the_lead_counts_from_gvt_and_ignores_the_far_future),
        cmocka_unit_test(a_large_event_uses_up_the_lead),
        cmocka_unit_test(the_lead_follows_the_share_that_is_undone),
        cmocka_unit_test(a_rank_with_many_processes_leads_further),
        cmocka_unit_test(small_blocks_never_overlap_and_are_used_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
