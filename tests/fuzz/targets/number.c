/* Each line as a number, a spreadsheet's cell, a size and a duration. */
#include "text/number.h"
#include "tests/fuzz/fuzz.h"
#include "text/cell_number.h"
#include "text/duration.h"
#include "text/size.h"

#include <stdlib.h>
#include <string.h>

static void check_round_trip(double number) {
    hw_number_buffer written = hw_number_text(number);
    if (isfinite(number)) FUZZ_CHECK(strtod(written.text, NULL) == number);
}

/* The C library is the reference. */
static bool read_plain(const char *text) {
    double number = 0;
    size_t length = hw_number_parse(text, &number);
    FUZZ_CHECK(length <= strlen(text));
    if (length == 0) return false;
    char *taken = strndup(text, length);
    FUZZ_CHECK(taken);
    double reference = strtod(taken, NULL);
    FUZZ_CHECK(number == reference || (isnan(number) && isnan(reference)));
    free(taken);
    check_round_trip(number);
    return true;
}

static void read_line(fuzz_input line, fuzz_answer *answer) {
    bool is_number = read_plain(line.bytes);
    hw_cell_number cell = hw_cell_number_parse(line.bytes);
    if (cell.reading != HW_CELL_NO_NUMBER) check_round_trip(cell.number);
    size_t bytes = hw_size_parse(line.bytes);
    if (bytes > 0) FUZZ_CHECK(*hw_size_text(bytes).text);
    double seconds = hw_duration_parse(line.bytes);
    FUZZ_CHECK(!isinf(seconds));
    if (!is_number && cell.reading == HW_CELL_NO_NUMBER && bytes == 0 && isnan(seconds))
        fuzz_refuse(answer, "no number");
}

void fuzz_number(fuzz_input input, fuzz_answer *answer) {
    fuzz_each_line(input, answer, read_line);
}
