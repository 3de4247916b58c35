/* Writing results.json. */
#include "run/files.h"
#include "text/json.h"

#include <inttypes.h>

static bool write_numbers(FILE *stream, const hw_named_number *items, size_t count,
                          const char *indent) {
    for (size_t i = 0; i < count; i++)
        if (fprintf(stream, "%s\n%s", i ? "," : "", indent) < 0 ||
            !hw_json_write_text(stream, items[i].name) || fputs(": ", stream) == EOF ||
            !hw_json_write_number(stream, items[i].value))
            return false;
    return true;
}

static bool write_error(FILE *stream, const char *error) {
    return !error[0] || (fputs("  \"error\": ", stream) != EOF &&
                         hw_json_write_text(stream, error) && fputs(",\n", stream) != EOF);
}

void hw_files_write_results(hw_files *files, double end_time, uint64_t digest,
                            const hw_results *results, const char *error) {
    hw_output_file file = {0};
    if (files->folder && hw_files_start(files, &file, HW_RESULTS_FILE, "{\n  \"end_time\": "))
        hw_files_check(
            files, HW_RESULTS_FILE,
            hw_json_write_number(file.stream, end_time) &&
                fprintf(file.stream, ",\n  \"digest\": \"%016" PRIx64 "\",\n", digest) >= 0 &&
                write_error(file.stream, error) && fputs("  \"results\": {", file.stream) != EOF &&
                write_numbers(file.stream, results->items, results->count, "    ") &&
                fputs(results->count ? "\n  }\n}\n" : "}\n}\n", file.stream) != EOF);
    hw_files_end(files, &file);
}
