#include "models/fmu/package/archive/unpacked.h"
#include "models/fmu/package/instance.h"
#include "tests/unit.h"

#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zip.h>

#define BINARY "binaries/linux64/own.so"
#define NUMBER "resources/data/the number.txt"

/* Each test has a folder with its archive and, under an awkward name, its TMPDIR. */
typedef struct {
    char *folder;
    char archive[PATH_MAX];
    char temporary[PATH_MAX];
    zip_t *zip;
    hw_fmu_error error;
} bench;

static int set_up(void **state) {
    bench *test = *state = calloc(1, sizeof *test);
    if (!test) return 1;
    char pattern[] = "fmu-archive-XXXXXX";
    test->folder = mkdtemp(pattern) ? realpath(pattern, NULL) : NULL;
    if (!test->folder) return 1;
    snprintf(test->archive, PATH_MAX, "%s/test.fmu", test->folder);
    snprintf(test->temporary, PATH_MAX, "%s/50%%41 #\xC3\xA9", test->folder);
    return mkdir(test->temporary, S_IRWXU) != 0 || setenv("TMPDIR", test->temporary, 1) != 0;
}

static int tear_down(void **state) {
    bench *test = *state;
    bool left_something = rmdir(test->temporary) != 0;
    hw_fmu_unpacked_remove(test->folder);
    free(test);
    return left_something;
}

static size_t count_unpacked(const bench *test, const char *pattern) {
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", test->temporary, pattern);
    glob_t found = {0};
    size_t count = glob(path, 0, NULL, &found) == 0 ? found.gl_pathc : 0;
    globfree(&found);
    return count;
}

static void begin(bench *test) {
    test->zip = zip_open(test->archive, ZIP_CREATE | ZIP_TRUNCATE, NULL);
    assert_non_null(test->zip);
}

static uint64_t add(bench *test, const char *name, zip_source_t *source) {
    zip_int64_t index = zip_file_add(test->zip, name, source, ZIP_FL_OVERWRITE);
    assert_true(index >= 0);
    return (uint64_t)index;
}

static uint64_t add_text(bench *test, const char *name, const char *text) {
    return add(test, name, zip_source_buffer(test->zip, text, strlen(text), 0));
}

/* A file of the FMU that reads its resources. */
static void add_own(bench *test, const char *name, const char *original) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/resource2_serialises/%s", getenv("HYWARP_FMUS"), original);
    uint64_t index = add(test, name, zip_source_file(test->zip, path, 0, -1));
    assert_int_equal(zip_set_file_compression(test->zip, index, ZIP_CM_STORE, 0), 0);
}

static void begin_described(bench *test) {
    begin(test);
    add_own(test, HW_FMU_DESCRIPTION_FILE, HW_FMU_DESCRIPTION_FILE);
}

static void finish(bench *test) {
    assert_int_equal(zip_close(test->zip), 0);
}

/* Overwrites four bytes of the last entry, in its own header and in the archive's directory. */
static void patch_last(const bench *test, const char *name, long before_local, long before_central,
                       uint32_t value) {
    FILE *file = fopen(test->archive, "r+b");
    assert_non_null(file);
    char tail[2048];
    assert_int_equal(fseek(file, -(long)sizeof tail, SEEK_END), 0);
    assert_int_equal(fread(tail, 1, sizeof tail, file), sizeof tail);
    const unsigned char bytes[] = {value, value >> 8, value >> 16, value >> 24};
    int found = 0;
    for (long at = 0; at + strlen(name) <= sizeof tail; at++) {
        if (memcmp(tail + at, name, strlen(name)) != 0) continue;
        long before = found++ == 0 ? before_local : before_central;
        assert_int_equal(fseek(file, at - before - (long)sizeof tail, SEEK_END), 0);
        assert_int_equal(fwrite(bytes, 1, 4, file), 4);
    }
    assert_int_equal(fclose(file), 0);
    assert_int_equal(found, 2);
}

static void state_size(const bench *test, const char *name, uint32_t size) {
    patch_last(test, name, 8, 22, size);
}

/* The number that the FMU found among its resources, or NAN with the error. */
static double run(bench *test, const char *path) {
    hw_fmu_package *package = hw_fmu_open(path, &test->error);
    hw_fmu_options options = {.kind = HW_FMU_CO_SIMULATION};
    hw_fmu_instance *instance =
        package ? hw_fmu_instantiate(package, &options, &test->error) : NULL;
    double number = NAN;
    if (instance) {
        assert_true(hw_fmu_enter_initialisation(instance, 0, NAN, NAN));
        assert_true(hw_fmu_get(instance, hw_fmu_find(hw_fmu_describe(package), "y"), &number));
    }
    hw_fmu_close(package);
    assert_int_equal(count_unpacked(test, "*"), 0);
    return number;
}

static void expect_refusal(bench *test, const char *part) {
    assert_true(isnan(run(test, test->archive)));
    assert_contains(test->error.text, test->archive);
    assert_contains(test->error.text, part);
}

static void archives_and_folders_of_both_versions_find_their_resources(void **state) {
    static const char *const names[] = {"resource2_saves.fmu", "resource2_saves",
                                        "resource3_saves.fmu", "resource3_saves/"};
    uint64_t digests[4];
    for (size_t i = 0; i < 4; i++) {
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%s/%s", getenv("HYWARP_FMUS"), names[i]);
        assert_near(run(*state, path), 42.5, 0);
        hw_fmu_package *package = hw_fmu_open(path, &((bench *)*state)->error);
        digests[i] = hw_fmu_digest(package);
        hw_fmu_close(package);
    }
    assert_true(digests[0] == digests[1] && digests[2] == digests[3] && digests[0] != digests[2]);
}

static void only_what_is_needed_is_unpacked_and_only_then(void **state) {
    bench *test = *state;
    begin_described(test);
    add_own(test, BINARY, BINARY);
    add_text(test, NUMBER, "7");
    add_text(test, "binaries/win64/own.dll", "other");
    add_text(test, "sources/own.c", "other");
    finish(test);
    hw_fmu_package *package = hw_fmu_open(test->archive, &test->error);
    assert_true(hw_fmu_check_binary(package, HW_FMU_MODEL_EXCHANGE, &test->error));
    assert_int_equal(count_unpacked(test, "*"), 0);
    assert_non_null(hw_fmu_instantiate(package, &(hw_fmu_options){0}, &test->error));
    assert_int_equal(count_unpacked(test, "*/" BINARY), 1);
    assert_int_equal(count_unpacked(test, "*/binaries/win64") + count_unpacked(test, "*/sources"),
                     0);
    hw_fmu_close(package);
}

static void paths_may_be_spelt_as_tools_spell_them(void **state) {
    bench *test = *state;
    begin(test);
    add_own(test, "./" HW_FMU_DESCRIPTION_FILE, HW_FMU_DESCRIPTION_FILE);
    add_own(test, "binaries\\linux64\\own.so", BINARY);
    add_text(test, "./", "");
    add_text(test, "resources\\data\\", "");
    add_text(test, NUMBER, "1000");
    add_text(test, "resources//other/../data/./the number.txt", "7");
    finish(test);
    assert_near(run(test, test->archive), 7, 0);

    begin(test);
    add_own(test, "pump/" HW_FMU_DESCRIPTION_FILE, HW_FMU_DESCRIPTION_FILE);
    add_own(test, "pump/" BINARY, BINARY);
    add_text(test, "pump/" NUMBER, "8");
    add_text(test, "__MACOSX/pump/._" HW_FMU_DESCRIPTION_FILE, "");
    finish(test);
    assert_near(run(test, test->archive), 8, 0);
}

static void paths_that_leave_the_folder_are_refused(void **state) {
    static const char *const paths[] = {
        "../x", "resources/../../x", "resources\\..\\..\\x", "./..", "/x", "\\x", "C:\\x"};
    bench *test = *state;
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        begin_described(test);
        add_text(test, paths[i], "text");
        finish(test);
        expect_refusal(test, "' leaves the FMU's folder");
        assert_contains(test->error.text, paths[i]);
    }
    begin_described(test);
    uint64_t link = add_text(test, "resources/data", "../..");
    assert_int_equal(
        zip_file_set_external_attributes(test->zip, link, 0, ZIP_OPSYS_UNIX, 0120777U << 16), 0);
    finish(test);
    expect_refusal(test, "'resources/data' is a symbolic link");
}

static void sizes_are_limited_whatever_the_archive_says(void **state) {
    bench *test = *state;
    char spaces[100000] = "7";
    memset(spaces + 1, ' ', sizeof spaces - 2);
    begin_described(test);
    add_own(test, BINARY, BINARY);
    add_text(test, NUMBER, spaces);
    finish(test);
    assert_near(run(test, test->archive), 7, 0);
    state_size(test, NUMBER, 10);
    expect_refusal(test, "'" NUMBER "' is larger than its stated size");
    state_size(test, NUMBER, UINT32_MAX - 1);
    expect_refusal(test, "unpacked, it is larger than 4096 MiB");
    state_size(test, NUMBER, sizeof spaces - 1);
    patch_last(test, NUMBER, 16, 30, 12345); /* the checksum */
    expect_refusal(test, "'" NUMBER "' is damaged");

    begin(test);
    add_own(test, BINARY, BINARY);
    add_text(test, HW_FMU_DESCRIPTION_FILE, spaces);
    finish(test);
    state_size(test, HW_FMU_DESCRIPTION_FILE, (128 << 20) + 1);
    expect_refusal(test, "modelDescription.xml is larger than 128 MiB");
}

/* So many entries also need the directory of zip64. */
static void entries_are_limited(void **state) {
    bench *test = *state;
    begin_described(test);
    for (int i = 0; i < HW_FMU_MOST_ENTRIES; i++) {
        char name[32];
        snprintf(name, sizeof name, "%d", i);
        assert_int_equal(
            zip_set_file_compression(test->zip, add_text(test, name, ""), ZIP_CM_STORE, 0), 0);
    }
    finish(test);
    expect_refusal(test, "more than 100000 entries");
}

static void a_missing_binary_is_named_with_what_is_there(void **state) {
    static const char *const cases[][3] = {
        {"binaries/win64/own.dll", "binaries/darwin64/own.dylib",
         "it has binaries only for win64, darwin64"},
        {"binaries/win64/own.dll", "binaries/linux64/Own.so", "that folder has Own.so"},
        {"sources/own.c", "binaries/linux64/", "it has only source code"},
        {"documentation/index.html", "model.png", "it has no binaries at all"}};
    bench *test = *state;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        begin_described(test);
        add_text(test, cases[i][0], "text");
        add_text(test, cases[i][1], "");
        finish(test);
        expect_refusal(test, "the binary " BINARY " is missing");
        assert_contains(test->error.text, cases[i][2]);
    }
}

static void what_cannot_be_loaded_says_why(void **state) {
    bench *test = *state;
    expect_refusal(test, "cannot read it: No such file");
    begin(test);
    add_text(test, "model.xml", "text");
    finish(test);
    expect_refusal(test, "not an FMU: it has no modelDescription.xml");
    assert_int_equal(truncate(test->archive, 40), 0);
    expect_refusal(test, "no zip archive, or one that is cut short");

    begin_described(test);
    add_text(test, BINARY, "text");
    finish(test);
    expect_refusal(test, "cannot load " BINARY ": ");

    begin_described(test);
    add(test, BINARY, zip_source_file(test->zip, NOT_AN_FMU, 0, -1));
    finish(test);
    expect_refusal(test, BINARY " lacks the function fmi2Instantiate");

    begin_described(test);
    add_own(test, BINARY, BINARY);
    finish(test);
    expect_refusal(test, "fmi2Instantiate failed: the number cannot be read");
    assert_int_equal(setenv("TMPDIR", test->archive, 1), 0);
    expect_refusal(test, "set TMPDIR to another folder");
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(archives_and_folders_of_both_versions_find_their_resources),
        TEST(only_what_is_needed_is_unpacked_and_only_then),
        TEST(paths_may_be_spelt_as_tools_spell_them),
        TEST(paths_that_leave_the_folder_are_refused),
        TEST(sizes_are_limited_whatever_the_archive_says),
        TEST(entries_are_limited),
        TEST(a_missing_binary_is_named_with_what_is_there),
        TEST(what_cannot_be_loaded_says_why)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
