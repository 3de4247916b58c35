/* A CSV file, as a source's arrivals and as a grid's machines; and the same text written as a
 * field, which must read back. */
#include "models/factory/arrivals.h"
#include "models/grid/machines.h"
#include "tests/fuzz/fuzz.h"
#include "tests/grid/small_case.h"
#include "text/csv.h"
#include "text/csv_record.h"

#include <stdlib.h>
#include <string.h>

/* The reader drops spaces around a field, and the writer puts an apostrophe before a formula. */
static void check_reads_back(const char *text) {
    char *written = malloc(HW_CSV_ROOM(strlen(text))), *read = malloc(HW_CSV_ROOM(strlen(text)));
    FUZZ_CHECK(written && read);
    hw_csv_put_text(written, text);
    hw_csv_cursor cursor = {written, 1, ','};
    hw_csv_field field = hw_csv_next_field(&cursor);
    FUZZ_CHECK(!field.misquoted && !cursor.in_record && !*cursor.next);
    hw_csv_copy_field(&field, read);
    FUZZ_CHECK(strstr(text, read + (*read == '\'')));
    free(written);
    free(read);
}

static void read_arrivals(const char *path, fuzz_answer *answer) {
    hw_model *model = hw_model_new();
    const hw_arrivals *arrivals = hw_arrivals_read(model, path);
    FUZZ_CHECK(fuzz_accept_model(answer, model) == (arrivals != NULL));
    for (size_t i = 1; arrivals && i < arrivals->count; i++)
        FUZZ_CHECK(arrivals->items[i - 1].fields[HW_ARRIVAL_TIME] <=
                   arrivals->items[i].fields[HW_ARRIVAL_TIME]);
    hw_model_free(model);
}

static bool read_machines(const char *path) {
    const hw_machine_data common = {.inertia = 1, .governor_gain = 1, .governor_lag = 1};
    hw_model *model = hw_model_new();
    const hw_machine_data *machines = hw_machines_read(model, &small_case, &common, path);
    bool is_read = fuzz_accept_model(&(fuzz_answer){""}, model);
    for (size_t i = 0; is_read && i < small_case.generator_count; i++)
        FUZZ_CHECK(machines[i].inertia > 0 && machines[i].rating_mw > 0);
    hw_model_free(model);
    return is_read;
}

void fuzz_table(fuzz_input input, fuzz_answer *answer) {
    const char *path = fuzz_write("input.csv", input);
    if (!read_machines(path)) read_arrivals(path, answer);
    check_reads_back(input.bytes);
}
