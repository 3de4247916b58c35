/* A file of an output folder, given to each reader of `report`. One of them should accept it. */
#include "cli/report/readers.h"
#include "tests/fuzz/fuzz.h"

static bool is_read_by(file_reader *read, input_file file, fuzz_answer *answer) {
    outcome result = {0};
    json_t *data = read(file, &result);
    FUZZ_CHECK(result.status == (data ? STATUS_DONE : STATUS_BAD_INPUT));
    if (!data) fuzz_refuse(answer, result.message);
    if (data) FUZZ_CHECK(json_dumpb(data, NULL, 0, JSON_ENCODE_ANY) > 0);
    json_decref(data);
    return result.status == STATUS_DONE;
}

void fuzz_report(fuzz_input input, fuzz_answer *answer) {
    static file_reader *const readers[] = {read_results,     read_statistics, read_samples,
                                           read_events,      read_schedule,   read_rollbacks,
                                           read_sweep_means, read_sweep_runs, read_scaling};
    input_file file = {fuzz_write("input.csv", input), .unfinished = input.size % 2};
    bool is_read = false;
    for (size_t i = 0; i < sizeof readers / sizeof *readers; i++)
        is_read |= is_read_by(readers[i], file, answer);
    if (is_read) *answer->refusal = '\0';
}
