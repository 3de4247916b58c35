/* What the command writes for people: safe lines, phrases, progress and log lines. */
#include "cli/display.h"
#include "cli/print.h"
#include "tests/unit.h"

#include <hywarp/hywarp.h>
#include <stdlib.h>
#include <unistd.h>

static void assert_prints(const char *text, const char *expected) {
    char *printed = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&printed, &size);
    assert_non_null(stream);
    print_line(stream, "%s", text);
    assert_int_equal(fclose(stream), 0);
    assert_string_equal(printed, expected);
    free(printed);
}

static void controls_are_escaped_and_letters_kept(void **state) {
    (void)state;
    assert_prints("Größe 温度 🍾", "Größe 温度 🍾\n");
    assert_prints("\033[2J\r\n\177", "\\x1b[2J\\x0d\\x0a\\x7f\n");
    assert_prints("\302\233 \233 \300\233 \342\202", "\\xc2\\x9b \\x9b \\xc0\\x9b \\xe2\\x82\n");
    const char right_to_left[] = {'\342', '\200', '\256', '\0'};
    assert_prints(right_to_left, "\\xe2\\x80\\xae\n");
}

static void phrases_choose_their_units(void **state) {
    (void)state;
    assert_string_equal(phrase_count(1, "rank").text, "1 rank");
    assert_string_equal(phrase_count(1234567, "event").text, "1,234,567 events");
    assert_string_equal(phrase_rate(999.9, 1).text, "1k events/s");
    assert_string_equal(phrase_rate(5, 0).text, "0 events/s");
    assert_string_equal(phrase_duration(0.25).text, "0.250 s");
    assert_string_equal(phrase_duration(119.7).text, "2 min 0 s");
    assert_string_equal(phrase_duration(7500).text, "2 h 5 min");
    assert_string_equal(phrase_efficiency(0, 0).text, "efficiency 100%");
}

static void assert_progress(hw_progress now, const char *expected) {
    char line[256];
    describe_progress(&now, line, sizeof line);
    assert_string_equal(line, expected);
}

static void time_left_needs_an_end_and_a_start(void **state) {
    (void)state;
    assert_progress((hw_progress){25, 100, 10, 30000000, 10000000},
                    "GVT 25 of 100, 3M events/s, efficiency 75%, 30 s left");
    assert_progress((hw_progress){25, HW_NEVER, 1, 10}, "GVT 25, 10 events/s, efficiency 100%");
    assert_progress((hw_progress){0, 100, 1, 10}, "GVT 0 of 100, 10 events/s, efficiency 100%");
}

static void wake_later(hw_context *context, void *state) {
    (void)state;
    hw_schedule(context, 0.5 + (double)hw_index(context));
}

static void say_hello(hw_context *context, void *state) {
    (void)state;
    hw_log(context, "hello\033 from %zu", hw_index(context));
}

static void execute_with_errors_in(FILE *file, hw_run *run) {
    int saved = dup(STDERR_FILENO);
    assert_int_equal(dup2(fileno(file), STDERR_FILENO), STDERR_FILENO);
    display screen;
    display_open(&screen, run, true);
    hw_status status = hw_run_execute(run);
    display_close(&screen);
    assert_int_equal(dup2(saved, STDERR_FILENO), STDERR_FILENO);
    assert_int_equal(close(saved), 0);
    assert_int_equal(status, HW_OK);
}

static void log_lines_name_the_time_and_the_component(void **state) {
    (void)state;
    static const hw_type talker = {
        .version = HW_TYPE_VERSION, .name = "talker", .init = wake_later, .internal = say_hello};
    hw_model *model = hw_model_new();
    hw_model_add(model, &talker, "voice", 2, NULL);
    hw_run *run = hw_run_new(model, MPI_COMM_WORLD);
    FILE *file = tmpfile();
    assert_non_null(file);
    execute_with_errors_in(file, run);
    char text[256] = "";
    assert_true(pread(fileno(file), text, sizeof text - 1, 0) > 0);
    assert_string_equal(text, "[0.5] voice[0]: hello\\x1b from 0\n"
                              "[1.5] voice[1]: hello\\x1b from 1\n");
    assert_int_equal(fclose(file), 0);
    hw_run_free(run);
    hw_model_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(controls_are_escaped_and_letters_kept),
        cmocka_unit_test(phrases_choose_their_units),
        cmocka_unit_test(time_left_needs_an_end_and_a_start),
        cmocka_unit_test(log_lines_name_the_time_and_the_component),
    };
    MPI_Init(NULL, NULL);
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    MPI_Finalize();
    return failures;
}
