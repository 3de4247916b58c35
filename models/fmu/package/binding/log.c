#include "models/fmu/package/binding/log.h"

#include "text/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_MESSAGE = HW_FMU_LOG_SIZE / 2 - 4 };

typedef struct {
    char text[LONGEST_MESSAGE + 4];
    size_t length;
} line;

/* Writes one character as printable UTF-8, and returns how many bytes it read. */
static size_t put_character(line *to, const char *text) {
    uint32_t character = 0;
    size_t length = hw_utf8_decode(text, &character);
    if (length == 0) character = '?';
    if (character < ' ' || (character >= 0x7F && character < 0xA0)) character = ' ';
    bool doubled = character == ' ' && (to->length == 0 || to->text[to->length - 1] == ' ');
    if (!doubled && to->length < LONGEST_MESSAGE) {
        to->length += hw_utf8_encode(character, to->text + to->length);
    }
    return length > 0 ? length : 1;
}

static bool has_letter(const hw_fmu_variable *variable, char letter) {
    hw_fmu_type type = hw_fmu_base_type(variable->type);
    return (letter == 'r' && type == HW_FMU_FLOAT64) || (letter == 'i' && type == HW_FMU_INT32) ||
           (letter == 'b' && type == HW_FMU_BOOLEAN) || (letter == 's' && type == HW_FMU_STRING);
}

/* The variable that "#r12#" means in FMI 2, or "#12#" in FMI 3. Moves past it if there is one. */
static const hw_fmu_variable *referred_to(const hw_fmu_description *description, const char **at) {
    const char *text = *at;
    bool lettered = description->version == 2;
    if (text[0] != '#' || !text[1] || !hw_is_digit(text[1 + lettered])) return NULL;
    char *end = NULL;
    unsigned long long reference = strtoull(text + 1 + lettered, &end, 10);
    for (size_t i = 0; *end == '#' && i < description->variable_count; i++) {
        const hw_fmu_variable *variable = &description->variables[i];
        if (variable->reference != reference) continue;
        if (lettered && !has_letter(variable, text[1])) continue;
        *at = end + 1;
        return variable;
    }
    return NULL;
}

static line make_readable(const hw_fmu_description *description, const char *message) {
    line made = {.length = 0};
    while (*message && made.length < LONGEST_MESSAGE) {
        const hw_fmu_variable *variable = referred_to(description, &message);
        if (variable) {
            for (const char *name = variable->name; *name;) name += put_character(&made, name);
            continue;
        }
        if (message[0] == '#' && message[1] == '#') message++;
        message += put_character(&made, message);
    }
    if (made.length > 0 && made.text[made.length - 1] == ' ') made.text[--made.length] = '\0';
    return made;
}

static void note(hw_fmu_log *log, const char *message) {
    line next = make_readable(log->description, message);
    if (next.length == 0) return;
    size_t used = strlen(log->text);
    while (used + next.length + sizeof "; " > sizeof log->text) {
        const char *rest = strstr(log->text, "; ");
        rest = rest ? rest + 2 : log->text + used;
        used = strlen(rest);
        memmove(log->text, rest, used + 1);
    }
    snprintf(log->text + used, sizeof log->text - used, "%s%s", used > 0 ? "; " : "", next.text);
}

void hw_fmu_log2(void *log, const char *name, int status, const char *category, const char *format,
                 ...) {
    (void)name, (void)status, (void)category;
    if (!log || !format) return;
    char message[HW_FMU_LOG_SIZE];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    note(log, length < 0 ? format : message);
}

void hw_fmu_log3(void *log, int status, const char *category, const char *message) {
    (void)status, (void)category;
    if (log && message) note(log, message);
}
