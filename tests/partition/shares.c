/* Sharing arrays out among the ranks. */
#include "run/partition/shares.h"
#include "tests/unit.h"

static void each_array_is_split_and_small_ones_are_dealt_out(void **unused) {
    (void)unused;
    hw_partition partition = {HW_PARTITION_BLOCK, 3};
    int owners[11];
    hw_partition_place(&partition, owners, 7);
    hw_partition_place(&partition, owners + 7, 1);
    hw_partition_place(&partition, owners + 8, 2);
    hw_partition_place(&partition, owners + 10, 1);
    assert_memory_equal(owners, ((int[]){0, 0, 0, 1, 1, 2, 2, 0, 1, 2, 0}), sizeof owners);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_array_is_split_and_small_ones_are_dealt_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
