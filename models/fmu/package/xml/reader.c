#include "models/fmu/package/xml/reader.h"

#include "text/excerpt.h"
#include "text/number.h"
#include "text/suggest.h"
#include "text/utf8.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

bool hw_fmu_reject(hw_fmu_reader *reader, uint32_t line, const char *format, ...) {
    if (reader->failed) return false;
    reader->failed = true;
    char cause[HW_FMU_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return hw_fmu_fail(reader->error, HW_BAD_INPUT, "%s:%u: %s", reader->place, line, cause);
}

void *hw_fmu_allocate(hw_fmu_reader *reader, hw_arena *arena, size_t count, size_t size) {
    void *memory = reader->failed ? NULL : hw_arena_alloc(arena, count, size);
    if (memory || reader->failed) return memory;
    reader->failed = true;
    hw_fmu_fail_memory(reader->error);
    return NULL;
}

const char *hw_fmu_keep(hw_fmu_reader *reader, const char *text) {
    if (!text || !*text) return "";
    size_t size = strlen(text) + 1;
    char *copy = hw_fmu_allocate(reader, reader->arena, size, 1);
    return copy ? memcpy(copy, text, size) : "";
}

bool hw_xml_is(const hw_xml_element *element, const char *name) {
    return strcmp(element->name, name) == 0;
}

const hw_xml_element *hw_xml_child(const hw_xml_element *element, const char *name) {
    const hw_xml_element *child = element ? element->first : NULL;
    while (child && !hw_xml_is(child, name)) child = child->next;
    return child;
}

/* Case is ignored: the versions differ in it, as in canGetAndSetFMUstate, and tools mix them up. */
const char *hw_xml_attribute(const hw_xml_element *element, const char *name) {
    for (size_t i = 0; element && element->attributes[i]; i += 2) {
        if (strcasecmp(element->attributes[i], name) == 0) return element->attributes[i + 1];
    }
    return NULL;
}

const char *hw_fmu_required(hw_fmu_reader *reader, const hw_xml_element *element,
                            const char *name) {
    const char *text = hw_xml_attribute(element, name);
    if (text && *text) return text;
    hw_fmu_reject(reader, element->line, "<%s> lacks '%s'", hw_excerpt(element->name).text, name);
    return "";
}

static bool parse_word(const char *text, size_t length, double *number) {
    static const struct {
        const char *word;
        double number;
    } words[] = {
        {"true", 1}, {"false", 0}, {"inf", INFINITY}, {"infinity", INFINITY}, {"nan", NAN}};
    double sign = *text == '-' ? -1 : 1;
    if (*text == '-' || *text == '+') text++, length--;
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        if (strlen(words[i].word) != length || strncasecmp(text, words[i].word, length) != 0) {
            continue;
        }
        *number = sign * words[i].number;
        return true;
    }
    if (!hw_is_digit(*text) && *text != '.') return false;
    if (hw_number_parse(text, number) != length) return false;
    *number *= sign;
    return true;
}

bool hw_fmu_next_number(hw_fmu_reader *reader, const hw_xml_element *element, const char *name,
                        const char **list, double *number) {
    const char *word = *list + strspn(*list, " \t\r\n");
    size_t length = strcspn(word, " \t\r\n");
    *list = word + length;
    if (reader->failed || length == 0) return false;
    return parse_word(word, length, number) ||
           hw_fmu_reject(reader, element->line, "'%s' has '%s', which is not a number", name,
                         hw_excerpt_part(word, length).text);
}

double hw_fmu_number(hw_fmu_reader *reader, const hw_xml_element *element, const char *name,
                     double fallback) {
    const char *text = hw_xml_attribute(element, name);
    double number = 0;
    double another = 0;
    if (!text || !hw_fmu_next_number(reader, element, name, &text, &number)) return fallback;
    if (hw_fmu_next_number(reader, element, name, &text, &another)) {
        hw_fmu_reject(reader, element->line, "'%s' must be one number", name);
    }
    return reader->failed ? fallback : number;
}

uint32_t hw_fmu_whole(hw_fmu_reader *reader, const hw_xml_element *element, const char *name) {
    const char *text = hw_fmu_required(reader, element, name);
    double number = hw_fmu_number(reader, element, name, -1);
    if (number >= 0 && number <= UINT32_MAX && number == floor(number)) return (uint32_t)number;
    hw_fmu_reject(reader, element->line, "'%s' must be a whole number from 0 to %u, not '%s'", name,
                  UINT32_MAX, hw_excerpt(text).text);
    return 0;
}

bool hw_fmu_flag(hw_fmu_reader *reader, const hw_xml_element *element, const char *name) {
    static const char *const words[] = {"false", "true", "0", "1", NULL};
    return hw_fmu_choice(reader, element, name, words, 0) % 2 == 1;
}

int hw_fmu_choice(hw_fmu_reader *reader, const hw_xml_element *element, const char *name,
                  const char *const *words, int fallback) {
    const char *text = hw_xml_attribute(element, name);
    if (!text) return fallback;
    while (hw_is_space(*text)) text++;
    size_t length = strlen(text);
    while (length > 0 && hw_is_space(text[length - 1])) length--;
    hw_suggestion suggestion = {.word = text};
    for (int i = 0; words[i]; i++) {
        if (strlen(words[i]) == length && strncasecmp(text, words[i], length) == 0) return i;
    }
    for (int i = 0; words[i]; i++) hw_suggestion_offer(&suggestion, words[i]);
    hw_fmu_reject(reader, element->line, "'%s' cannot be '%s'%s", name, hw_excerpt(text).text,
                  hw_suggestion_hint(&suggestion).text);
    return fallback;
}
