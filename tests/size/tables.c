/* The tables by id give back what they were given, and keep equal pages once. */
#include "support/id_table.h"
#include "support/random.h"
#include "tests/unit.h"

enum { PAGES = 60, COUNT = PAGES * HW_ID_PAGE - 5 };

static size_t pages_kept_for(int (*number_of)(uint32_t id)) {
    hw_arena arena = {0};
    int *numbers = hw_arena_alloc(&arena, COUNT, sizeof *numbers);
    assert_non_null(numbers);
    for (uint32_t id = 0; id < COUNT; id++) numbers[id] = number_of(id);
    hw_id_table table;
    assert_true(hw_id_table_make(&table, numbers, COUNT, &arena));
    for (uint32_t id = 0; id < COUNT; id++)
        assert_int_equal(hw_id_table_at(table, id), number_of(id));
    size_t kept = 0;
    for (size_t page = 0; page < PAGES; page++) {
        size_t first = 0;
        while (table.pages[first] != table.pages[page]) first++;
        kept += first == page;
    }
    hw_arena_free(&arena);
    return kept;
}

static int in_two_blocks(uint32_t id) {
    return id < 10 * HW_ID_PAGE + 1 ? -1 : 1;
}

static int in_turn(uint32_t id) {
    return (int)(id % 3);
}

static int at_random(uint32_t id) {
    return (int)(hw_mix(id) % 4);
}

/* The last page is short, and so differs from the others. */
static void equal_pages_are_kept_once(void **unused) {
    (void)unused;
    assert_int_equal(pages_kept_for(in_two_blocks), 3 + 1);
    assert_int_equal(pages_kept_for(in_turn), 3 + 1);
    assert_int_equal(pages_kept_for(at_random), PAGES);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(equal_pages_are_kept_once)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
