/* Reading files in the encodings that people save them in. */
#include "tests/unit.h"

#include "text/encoding.h"
#include "text/file.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#define BYTES(literal) literal, sizeof(literal) - 1

enum { ERROR_SIZE = 200 };

static void expect_text(const char *bytes, size_t size, const char *expected) {
    char error[ERROR_SIZE] = "";
    size_t length = SIZE_MAX;
    char *text = hw_text_decode(bytes, size, &length, error, sizeof error);
    assert_string_equal(text ? text : error, expected);
    assert_int_equal(length, strlen(expected));
    free(text);
}

static void expect_refusal(const char *bytes, size_t size, const char *cause) {
    char error[ERROR_SIZE] = "";
    char *text = hw_text_decode(bytes, size, NULL, error, sizeof error);
    assert_null(text);
    assert_contains(error, cause);
    free(text);
}

static void expect_unreadable(const char *path, const char *cause) {
    char error[ERROR_SIZE] = "";
    char *text = hw_text_read_file(path, NULL, error, sizeof error);
    assert_null(text);
    assert_contains(error, cause);
    free(text);
}

static void reads_utf8(void **unused) {
    (void)unused;
    expect_text(BYTES(""), "");
    expect_text(BYTES("\xEF\xBB\xBF"), "");
    expect_text(BYTES("é € 𝄞"), "é € 𝄞");
    expect_text(BYTES("\xEF\xBB\xBFn: é"), "n: é");
}

static void reads_utf16_with_or_without_a_mark(void **unused) {
    (void)unused;
    expect_text(BYTES("\xFF\xFEn\0\xAC\x20\x34\xD8\x1E\xDD\r\0\n\0"), "n€𝄞\n");
    expect_text(BYTES("\xFE\xFF\0n\x20\xAC\xD8\x34\xDD\x1E"), "n€𝄞");
    expect_text(BYTES("n\0:\0 \0\xE9\0"), "n: é");
    expect_text(BYTES("\0n\0:\0 \0\xE9"), "n: é");
}

static void falls_back_on_windows_1252(void **unused) {
    (void)unused;
    expect_text(BYTES("caf\xE9 \x80 \x93x\x94"), "café € “x”");
    expect_text(BYTES("\x80\x80\x80"), "€€€");
    expect_text(BYTES("\xC0\xAF"), "À¯");      /* as UTF-8, an overlong '/' */
    expect_text(BYTES("\xED\xB0\xB0"), "í°°"); /* as UTF-8, a surrogate */
    expect_text(BYTES("x\xE2\x82"), "xâ‚");    /* as UTF-8, cut short */
}

static void reads_stray_bytes_without_spoiling_utf8(void **unused) {
    (void)unused;
    expect_text(BYTES("Müller # caf\xE9"), "Müller # café");
    expect_text(BYTES("# 5 \xB0\nŁódź"), "# 5 °\nŁódź");
    expect_text(BYTES("\x84"
                      "Fu\xDF\x93 \xAB\xA0n\xE9\xA0\xBB"),
                "„Fuß“ «\u00a0né\u00a0»"); /* well-formed in two places, by chance */
}

static void composes_accents(void **unused) {
    (void)unused;
    expect_text(BYTES("e\u0301te\u0301, \u0438\u0306!"), "\u00e9t\u00e9, \u0439!");
    expect_text(BYTES("\u00ea\u0323 e\u0302\u0323"), "\u1ec7 \u1ec7");
    expect_text(BYTES("\u1112\u1161\u11ab"), "\ud55c");
    expect_text(BYTES("\u0301x\u0301"), "\u0301x\u0301");
}

static void leaves_a_heap_of_accents_as_it_is(void **unused) {
    (void)unused;
    char word[602] = "e";
    for (size_t at = 1; at + 1 < sizeof word; at += 2) memcpy(word + at, "\u0301", sizeof "\u0301");
    expect_text(word, strlen(word), word);
}

static void unifies_line_ends(void **unused) {
    (void)unused;
    expect_text(BYTES("a\r\nb\rc\n\r\n\r\rd"), "a\nb\nc\n\n\n\nd");
}

static void drops_only_a_trailing_ctrl_z(void **unused) {
    (void)unused;
    expect_text(BYTES("a\r\n\x1A"), "a\n");
    expect_text(BYTES("a\x1A\x1A\r\n"), "a");
    expect_text(BYTES("\xFF\xFEx\0\x1A\0"), "x");
    expect_refusal(BYTES("a\x1Az"), "not a text file");
}

static void refuses_what_is_not_text(void **unused) {
    (void)unused;
    expect_refusal(BYTES("\177ELF\2\1\1\0\0\0\0\0\0\0\0\0"), "binary");
    expect_refusal(BYTES("one\r\ntwo\nthree\0"), "line 3");
    expect_refusal(BYTES("\xFF\xFEx\0y"), "UTF-16");
    expect_refusal(BYTES("\xFF\xFE\x34\xD8x\0"), "UTF-16");
    expect_refusal(BYTES("\xFF\xFE\0\0x\0\0\0"), "UTF-32");
}

static void reads_a_file_up_to_the_limit(void **unused) {
    (void)unused;
    char path[] = "text-XXXXXX";
    int descriptor = mkstemp(path);
    assert_int_equal(write(descriptor, "a\r\n", 3), 3);
    char error[ERROR_SIZE];
    char *text = hw_text_read_file(path, NULL, error, sizeof error);
    assert_string_equal(text, "a\n");
    free(text);

    assert_int_equal(ftruncate(descriptor, HW_MAX_FILE_MIB * 1024 * 1024 + 1), 0);
    expect_unreadable(path, "256 MiB");
    close(descriptor);
    assert_int_equal(unlink(path), 0);
    expect_unreadable(path, "no such file");
    expect_unreadable(".", "directory");
}

static void reads_a_pipe_to_its_end(void **unused) {
    (void)unused;
    enum { LINES = 50000 };
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    pid_t writer = fork();
    if (writer == 0) {
        close(ends[0]);
        for (int i = 0; i < LINES; i++) {
            if (write(ends[1], "row\r\n", 5) != 5) _exit(1);
        }
        _exit(0);
    }
    close(ends[1]);
    char path[32];
    char error[ERROR_SIZE];
    size_t length = 0;
    snprintf(path, sizeof path, "/dev/fd/%d", ends[0]);
    free(hw_text_read_file(path, &length, error, sizeof error));
    close(ends[0]);
    assert_int_equal(waitpid(writer, NULL, 0), writer);
    assert_int_equal(length, 4 * LINES);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_utf8),
        cmocka_unit_test(reads_utf16_with_or_without_a_mark),
        cmocka_unit_test(falls_back_on_windows_1252),
        cmocka_unit_test(reads_stray_bytes_without_spoiling_utf8),
        cmocka_unit_test(composes_accents),
        cmocka_unit_test(leaves_a_heap_of_accents_as_it_is),
        cmocka_unit_test(unifies_line_ends),
        cmocka_unit_test(drops_only_a_trailing_ctrl_z),
        cmocka_unit_test(refuses_what_is_not_text),
        cmocka_unit_test(reads_a_file_up_to_the_limit),
        cmocka_unit_test(reads_a_pipe_to_its_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
