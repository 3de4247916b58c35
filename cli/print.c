#include "cli/print.h"

#include "text/utf8.h"

#include <hywarp/model.h>
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <string.h>

enum { LINE_SIZE = 4096, ESCAPE_LENGTH = 4, LAST_COLUMN = 80 };

/* Besides C0 and C1, those that reorder the text around them. */
static bool is_control(uint32_t code) {
    return code < 0x20 || (code >= 0x7f && code < 0xa0) || (code >= 0x2028 && code <= 0x202e) ||
           (code >= 0x2066 && code <= 0x2069);
}

/* The length of the character at `text`, or 0 if it is a control or no valid UTF-8. */
static size_t printable_length(const char *text) {
    uint32_t code = 0;
    size_t length = hw_utf8_decode(text, &code);
    return is_control(code) ? 0 : length;
}

/* `safe` has room for an escape of every byte. */
static void escape(const char *text, char *safe) {
    while (*text) {
        size_t length = printable_length(text);
        memcpy(safe, text, length);
        if (length == 0)
            safe += snprintf(safe, ESCAPE_LENGTH + 1, "\\x%02x", (unsigned char)*text++);
        safe += length;
        text += length;
    }
    *safe = '\0';
}

void print_line(FILE *stream, const char *format, ...) {
    char line[LINE_SIZE] = "", safe[ESCAPE_LENGTH * LINE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    escape(line, safe);
    fprintf(stream, "%s%s\n", safe, length >= LINE_SIZE ? "..." : "");
}

static size_t characters_in(const char *text, size_t length) {
    size_t count = 0;
    for (size_t i = 0; i < length; i++) count += !hw_utf8_continues(text[i]);
    return count;
}

int print_columns(const char *text) {
    return (int)characters_in(text, strlen(text));
}

int print_padded_size(const char *text, int columns) {
    return columns + (int)strlen(text) - print_columns(text);
}

void print_wrapped(const char *start, const char *text, int indent) {
    char line[LINE_SIZE];
    snprintf(line, sizeof line, "%s", start);
    for (bool first = true; *text; first = false) {
        size_t length = strcspn(text, " \n");
        bool wraps = !first && print_columns(line) + 1 + characters_in(text, length) > LAST_COLUMN;
        if (wraps) {
            print_line(stdout, "%s", line);
            snprintf(line, sizeof line, "%*s", indent, "");
        }
        size_t used = strlen(line);
        snprintf(line + used, sizeof line - used, "%s%.*s", first || wraps ? "" : " ", (int)length,
                 text);
        text += length;
        text += strspn(text, " \n");
    }
    print_line(stdout, "%s", line);
}

void print_entry(const char *name, int width, const char *help) {
    bool has_help = help && *help, stands_alone = !has_help || print_columns(name) > width;
    if (stands_alone) print_line(stdout, "  %s", name);
    if (!has_help) return;
    char start[LINE_SIZE];
    const char *shown = stands_alone ? "" : name;
    snprintf(start, sizeof start, "  %-*s  ", print_padded_size(shown, width), shown);
    print_wrapped(start, help, print_columns(start));
}

void print_warnings(const hw_model *model) {
    for (size_t i = 0; hw_model_warning(model, i); i++)
        print_line(stderr, "hywarp: warning: %s", hw_model_warning(model, i));
}

shell_word shell_word_of(const char *text) {
    static const char QUOTE[] = "'\\''";
    const char *odd = text;
    for (size_t length = 1; *odd && length > 0; odd += length)
        length = strchr("./-+:,@", *odd) ? 1 : hw_utf8_word_character(odd);
    shell_word word;
    char *end = stpcpy(word.text, *odd ? "'" : "");
    for (; *text && end + sizeof QUOTE < word.text + sizeof word.text; text++)
        end = stpcpy(end, *text == '\'' ? QUOTE : (char[]){*text, '\0'});
    stpcpy(end, *odd ? "'" : "");
    return word;
}

phrase phrase_count(uint64_t count, const char *noun) {
    phrase result;
    char digits[24];
    size_t used = 0;
    int length = snprintf(digits, sizeof digits, "%" PRIu64, count);
    for (int i = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0) result.text[used++] = ',';
        result.text[used++] = digits[i];
    }
    snprintf(result.text + used, sizeof result.text - used, " %s%s", noun, count == 1 ? "" : "s");
    return result;
}

phrase phrase_rate(double events, double seconds) {
    static const char *const prefixes[] = {"", "k", "M", "G"};
    double rate = seconds > 0 ? events / seconds : 0;
    size_t scale = 0;
    for (; rate >= 999.5 && scale + 1 < sizeof prefixes / sizeof *prefixes; scale++) rate /= 1000;
    phrase result;
    snprintf(result.text, sizeof result.text, "%.3g%s events/s", rate, prefixes[scale]);
    return result;
}

phrase phrase_duration(double seconds) {
    phrase result;
    double whole = round(seconds), minutes = floor(whole / 60), hours = floor(minutes / 60);
    if (minutes < 1)
        snprintf(result.text, sizeof result.text, "%.*f s", seconds < 1 ? 3 : seconds < 10,
                 seconds);
    else if (hours < 1)
        snprintf(result.text, sizeof result.text, "%.0f min %.0f s", minutes, fmod(whole, 60));
    else if (hours < 100)
        snprintf(result.text, sizeof result.text, "%.0f h %.0f min", hours, fmod(minutes, 60));
    else
        snprintf(result.text, sizeof result.text, "%.3g days", hours / 24);
    return result;
}

phrase phrase_efficiency(double committed, double rolled_back) {
    phrase result;
    double share = rolled_back > 0 ? committed / (committed + rolled_back) : 1;
    snprintf(result.text, sizeof result.text, "efficiency %.0f%%", floor(100 * share));
    return result;
}
