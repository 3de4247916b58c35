/* Rank r has the numbers r, r + ranks and so on, but for the last of several, which has none. */
#include "tests/unit.h"

#include "kernel/merge.h"

#include <string.h>

enum { NUMBERS = 30000, LONGEST_TEXT = 600000 };

typedef struct {
    size_t next, stride, current;
    size_t received, faults;
    char text[LONGEST_TEXT + 1];
} counter;

/* Some texts span several blocks. */
static size_t length_of(size_t number) {
    return number % 9973 == 1 ? LONGEST_TEXT : number % 7;
}

static hw_merge_record next_number(void *user) {
    counter *self = user;
    if (self->next >= NUMBERS) return (hw_merge_record){0};
    self->current = self->next;
    self->next += self->stride;
    size_t length = length_of(self->current);
    memset(self->text, 'a' + (int)(self->current % 26), length);
    self->text[length] = '\0';
    return (hw_merge_record){&self->current, self->current % 3 ? self->text : NULL};
}

static bool has_its_text(size_t number, const char *text) {
    if (number % 3 == 0) return !text;
    const char letter[] = {(char)('a' + number % 26), '\0'};
    return text && strlen(text) == length_of(number) && strspn(text, letter) == length_of(number);
}

static void check_number(void *user, hw_merge_record record) {
    counter *self = user;
    size_t number = *(const size_t *)record.head;
    self->faults += number != self->received++ || !has_its_text(number, record.text);
}

static int compare_numbers(const void *first, const void *second) {
    size_t a = *(const size_t *)first, b = *(const size_t *)second;
    return (a > b) - (a < b);
}

static void all_records_arrive_whole_and_in_order(void **unused) {
    (void)unused;
    int rank = 0, ranks = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    size_t busy = ranks > 1 ? (size_t)ranks - 1 : 1;
    counter self = {.next = (size_t)rank < busy ? (size_t)rank : NUMBERS, .stride = busy};
    hw_merge merge = {sizeof(size_t), compare_numbers, next_number, check_number, &self};
    assert_int_equal(hw_merge_ranks(&merge, MPI_COMM_WORLD), HW_OK);
    assert_int_equal(self.received, rank == 0 ? NUMBERS : 0);
    assert_int_equal(self.faults, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(all_records_arrive_whole_and_in_order)};
    if (MPI_Init(NULL, NULL) != MPI_SUCCESS) return 1;
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    MPI_Finalize();
    return failures;
}
