/* fuzz_replay TARGET FILE... gives each file, by its full path, to a target.
 *
 * If there is a FILE.answer, the refusal must contain its line; an empty one means no refusal. Some
 * file must be accepted, or the harness no longer reaches far into its parser. */
#include "tests/fuzz/fuzz.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool is_expected(const char *path, const char *refusal) {
    char answer_path[PATH_MAX];
    snprintf(answer_path, sizeof answer_path, "%s.answer", path);
    if (access(answer_path, F_OK) != 0) return true;
    char *expected = (char *)fuzz_read(answer_path).bytes;
    expected[strcspn(expected, "\n")] = '\0';
    bool agrees = *expected ? strstr(refusal, expected) != NULL : !*refusal;
    if (!agrees) printf("    EXPECTED: %s\n", *expected ? expected : "accepted");
    free(expected);
    return agrees;
}

int main(int argc, char **argv) {
    fuzz_target *target = fuzz_start(argv[1]);
    int accepted = 0, wrong = 0;
    for (int i = 2; i < argc; i++) {
        printf("%s\n", argv[i]);
        fflush(stdout); /* so that a crash has a name */
        fuzz_input file = fuzz_read(argv[i]);
        fuzz_answer answer = fuzz_ask(target, file.bytes, file.size);
        free((char *)file.bytes);
        if (*answer.refusal) printf("    %s\n", answer.refusal);
        accepted += !*answer.refusal;
        wrong += !is_expected(argv[i], answer.refusal);
    }
    printf("%d of %d accepted, %d with a wrong answer\n", accepted, argc - 2, wrong);
    return accepted > 0 && wrong == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
