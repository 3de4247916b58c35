#include "text/json.h"

#include "text/number.h"
#include "text/utf8.h"

#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

bool hw_json_write_text(FILE *file, const char *text) {
    char *valid = strdup(text);
    if (!valid) return false;
    hw_utf8_mend(valid);
    json_t *string = json_string(valid);
    bool written = string && json_dumpf(string, file, JSON_ENCODE_ANY) == 0;
    json_decref(string);
    free(valid);
    return written;
}

bool hw_json_write_number(FILE *file, double number) {
    return fputs(isfinite(number) ? hw_number_text(number).text : "null", file) != EOF;
}
