/* Any bytes become UTF-8 with plain line ends, or are refused. */
#include "text/encoding.h"
#include "tests/fuzz/fuzz.h"
#include "text/excerpt.h"
#include "text/utf8.h"

#include <stdlib.h>
#include <string.h>

static void check_utf8(const char *text) {
    for (size_t length = 0; *text; text += length) {
        uint32_t character = 0;
        char again[4];
        length = hw_utf8_decode(text, &character);
        FUZZ_CHECK(length > 0 && hw_utf8_encode(character, again) == length);
        FUZZ_CHECK(memcmp(text, again, length) == 0);
    }
}

void fuzz_encoding(fuzz_input input, fuzz_answer *answer) {
    char error[256] = "";
    size_t length = 0;
    char *text = hw_text_decode(input.bytes, input.size, &length, error, sizeof error);
    if (!text) {
        fuzz_refuse(answer, error);
        return;
    }
    FUZZ_CHECK(strlen(text) == length && !strchr(text, '\r'));
    check_utf8(text);
    check_utf8(hw_excerpt(text).text);
    free(text);
}
