#include "text/cell_number.h"

#include "text/number.h"
#include "text/utf8.h"

#include <math.h>
#include <string.h>
#include <strings.h>

enum { GROUP = 3, LONGEST = 400 };

static const char DIGITS[] = "0123456789";
static const char UNICODE_MINUS[] = "\xE2\x88\x92";
static const char CURLY_APOSTROPHE[] = "\xE2\x80\x99";

/* The number again, as C writes it. */
typedef struct {
    char text[LONGEST + 8];
    size_t length;
} plain_number;

static const char *take(plain_number *plain, const char *at, size_t length) {
    memcpy(plain->text + plain->length, at, length);
    plain->length += length;
    return at + length;
}

static size_t group_mark_length(const char *at, char decimal_mark) {
    if (*at == '.' || *at == ',') return *at != decimal_mark;
    if (strncmp(at, CURLY_APOSTROPHE, strlen(CURLY_APOSTROPHE)) == 0)
        return strlen(CURLY_APOSTROPHE);
    return *at == '\'' ? 1 : hw_utf8_space_length(at);
}

/* Takes digits, and further groups of three for as long as the same mark sets them off. */
static const char *take_whole_part(plain_number *plain, const char *at, char decimal_mark) {
    size_t leading = strspn(at, DIGITS);
    bool may_group = leading > 0 && leading <= GROUP && *at != '0';
    const char *mark = at = take(plain, at, leading);
    size_t length = may_group ? group_mark_length(mark, decimal_mark) : 0;
    while (length && strncmp(at, mark, length) == 0 && strspn(at + length, DIGITS) == GROUP)
        at = take(plain, at + length, GROUP);
    return at;
}

static bool is_percent_sign(const char *at) {
    return strcmp(at + hw_utf8_space_length(at), "%") == 0;
}

static bool read_with(const char *text, char decimal_mark, double *number) {
    plain_number plain = {{0}};
    const char *at = take_whole_part(&plain, text, decimal_mark);
    if (*at == decimal_mark) {
        take(&plain, ".", 1);
        at = take(&plain, at + 1, strspn(at + 1, DIGITS));
    }
    if (is_percent_sign(at)) {
        at = "e-2";
    } else if (*at && *at != 'e' && *at != 'E') {
        return false;
    }
    take(&plain, at, strlen(at));
    return plain.length > 0 && hw_number_parse(plain.text, number) == plain.length &&
           isfinite(*number);
}

static hw_cell_number parse_unsigned(const char *text) {
    if (strcasecmp(text, "inf") == 0 || strcasecmp(text, "infinity") == 0)
        return (hw_cell_number){HW_CELL_CERTAIN, '\0', (double)INFINITY};
    double by_point = 0, by_comma = 0;
    bool fits = strlen(text) <= LONGEST;
    bool point = fits && read_with(text, '.', &by_point);
    bool comma = fits && read_with(text, ',', &by_comma);
    if (!point && !comma) return (hw_cell_number){HW_CELL_NO_NUMBER};
    if (!comma) return (hw_cell_number){HW_CELL_CERTAIN, '.', by_point};
    if (!point) return (hw_cell_number){HW_CELL_CERTAIN, ',', by_comma};
    if (strchr(text, '.')) return (hw_cell_number){HW_CELL_AMBIGUOUS, '.', by_point};
    if (strchr(text, ',')) return (hw_cell_number){HW_CELL_AMBIGUOUS, ',', by_comma};
    return (hw_cell_number){HW_CELL_CERTAIN, '\0', by_point};
}

hw_cell_number hw_cell_number_parse(const char *text) {
    bool is_unicode = strncmp(text, UNICODE_MINUS, strlen(UNICODE_MINUS)) == 0;
    bool negative = is_unicode || *text == '-';
    size_t sign = is_unicode ? strlen(UNICODE_MINUS) : (size_t)(negative || *text == '+');
    hw_cell_number found = parse_unsigned(text + sign);
    if (negative) found.number = 0 - found.number; /* never -0 */
    return found;
}
