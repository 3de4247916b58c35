/* The queue against a sorted array, under patterns of times that its buckets fit badly. */
#include "kernel/queue.h"
#include "support/random.h"
#include "tests/unit.h"

typedef struct {
    hw_pool pool;
    hw_queue queue;
    uint64_t draws;
    uint32_t pushed;
} bench;

typedef double delay_pattern(bench *b);

static double uniform(bench *b) {
    return hw_random_uniform(7, 0, b->draws++);
}

static double exponential(bench *b) {
    return -log(1 - uniform(b));
}

static double nine_decades(bench *b) {
    return pow(10, 9 * uniform(b) - 6);
}

static double mostly_ties(bench *b) {
    return uniform(b) < 0.01 ? 1 : 0;
}

static double stragglers(bench *b) {
    return uniform(b) < 0.1 ? -20 * uniform(b) : exponential(b);
}

static double changing_scale(bench *b) {
    return exponential(b) * (b->pushed / 3000 % 2 ? 1e-9 : 1e3) + (uniform(b) < 1e-3 ? 1e300 : 0);
}

static hw_event *push(bench *b, double time) {
    hw_event *event = hw_pool_take(&b->pool);
    assert_non_null(event);
    *event = (hw_event){.time = time,
                        .tick = (uint32_t)(3 * uniform(b)),
                        .target = (hw_id)(5 * uniform(b)),
                        .order = b->pushed++};
    hw_queue_push(&b->queue, event);
    return event;
}

static size_t earliest_of(hw_event *const *events, size_t count) {
    size_t best = 0;
    for (size_t i = 1; i < count; i++) {
        const hw_event *a = events[i];
        const hw_event *b = events[best];
        double keys[][2] = {
            {a->time, b->time}, {a->tick, b->tick}, {a->target, b->target}, {a->order, b->order}};
        size_t key = 0;
        while (key < 3 && keys[key][0] == keys[key][1]) key++;
        if (keys[key][0] < keys[key][1]) best = i;
    }
    return best;
}

static void pops_in_order(delay_pattern *delay) {
    enum { SIZE = 600, POPS = 15000 };
    bench b = {0};
    hw_event *pending[SIZE];
    for (size_t i = 0; i < SIZE; i++) pending[i] = push(&b, 100 + delay(&b));
    for (size_t pops = 0, size = SIZE; size > 0; pops++) {
        size_t expected = earliest_of(pending, size);
        hw_event *event = hw_queue_peek(&b.queue);
        assert_ptr_equal(event, pending[expected]);
        hw_queue_pop(&b.queue);
        pending[expected] = pops < POPS ? push(&b, event->time + delay(&b)) : pending[--size];
        hw_pool_return(&b.pool, event);
        assert_int_equal(b.queue.count, size);
        if (pops % 50 == 0) hw_queue_tune(&b.queue);
    }
    assert_null(hw_queue_peek(&b.queue));
    assert_true(b.queue.ring.size > 0);
    hw_queue_free(&b.queue);
    hw_pool_free(&b.pool);
}

static void every_pattern_pops_in_order(void **unused) {
    (void)unused;
    delay_pattern *const patterns[] = {exponential, nine_decades, mostly_ties, stragglers,
                                       changing_scale};
    for (size_t i = 0; i < sizeof patterns / sizeof *patterns; i++) pops_in_order(patterns[i]);
}

static bool is_in_order(const hw_event *first, const hw_event *second) {
    return earliest_of((hw_event *const[]){(hw_event *)second, (hw_event *)first}, 2) == 1;
}

/* Each event that leaves brings a later one, until `pops` have. If every event comes out once, and
 * each after the one before, then all were in order. */
static void holds_up(size_t size, size_t pops, delay_pattern *first_delay, delay_pattern *delay) {
    bench b = {0};
    hw_event last = {.time = -1};
    uint64_t sum_of_orders = 0;
    for (size_t i = 0; i < size; i++) push(&b, first_delay(&b));
    for (hw_event *event = hw_queue_peek(&b.queue); event; event = hw_queue_peek(&b.queue)) {
        assert_true(is_in_order(&last, event));
        last = *event;
        sum_of_orders += last.order;
        hw_queue_pop(&b.queue);
        hw_pool_return(&b.pool, event);
        if (b.pushed < size + pops) push(&b, last.time + delay(&b));
        if (last.order % 256 == 0) hw_queue_tune(&b.queue);
    }
    assert_int_equal(sum_of_orders, (size + pops) * (size + pops - 1) / 2);
    hw_queue_free(&b.queue);
    hw_pool_free(&b.pool);
}

static double one(bench *b) {
    (void)b;
    return 1;
}

static void a_million_events_share_an_instant(void **unused) {
    (void)unused;
    holds_up(1000000, 600000, one, one);
}

static void many_events_have_delays_over_nine_decades(void **unused) {
    (void)unused;
    holds_up(50000, 500000, nine_decades, nine_decades);
}

static void the_order_of_a_sender_survives_the_wrap_of_its_count(void **unused) {
    (void)unused;
    hw_event last = {.order = UINT32_MAX};
    hw_event next = {.order = 0};
    assert_true(hw_event_before(&last, &next));
    assert_false(hw_event_before(&next, &last));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_pattern_pops_in_order),
        cmocka_unit_test(a_million_events_share_an_instant),
        cmocka_unit_test(many_events_have_delays_over_nine_decades),
        cmocka_unit_test(the_order_of_a_sender_survives_the_wrap_of_its_count),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
