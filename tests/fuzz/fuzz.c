/* Giving an input to a target, and judging the answer. */
#include "tests/fuzz/fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void fuzz_abort(const char *file, int line, const char *condition) {
    fprintf(stderr, "%s:%d: this does not hold: %s\n", file, line, condition);
    abort();
}

/* The copy has no room to spare, so that AddressSanitizer sees any read beyond it. */
static void ask_copy(fuzz_target *target, const void *bytes, size_t size, fuzz_answer *answer) {
    char *copy = calloc(size + 1, 1);
    FUZZ_CHECK(copy);
    if (size > 0) memcpy(copy, bytes, size);
    target((fuzz_input){copy, size}, answer);
    free(copy);
}

fuzz_answer fuzz_ask(fuzz_target *target, const void *bytes, size_t size) {
    fuzz_answer answer = {""};
    ask_copy(target, bytes, size, &answer);
    return answer;
}

void fuzz_each_line(fuzz_input input, fuzz_answer *answer, fuzz_target *target) {
    for (size_t start = 0, length = 0; start < input.size; start += length + 1) {
        length = strcspn(input.bytes + start, "\n");
        ask_copy(target, input.bytes + start, length, answer);
    }
}

void fuzz_refuse(fuzz_answer *answer, const char *message) {
    FUZZ_CHECK(*message);
    if (!*answer->refusal) snprintf(answer->refusal, sizeof answer->refusal, "%s", message);
}

bool fuzz_accept(fuzz_answer *answer, hw_status status, const char *message) {
    FUZZ_CHECK(status != HW_NO_MEMORY && status != HW_SYSTEM_FAILED);
    if (status != HW_OK) fuzz_refuse(answer, message);
    return status == HW_OK;
}

bool fuzz_accept_model(fuzz_answer *answer, const hw_model *model) {
    return fuzz_accept(answer, hw_model_status(model), hw_model_error(model));
}
