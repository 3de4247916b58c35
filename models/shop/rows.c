#include "models/shop/rows.h"

#include "support/grow.h"
#include "text/number.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_QUOTE = 32 };

static const char no_break_space[] = "\xc2\xa0";

/* The length of the separator at `at`, or 0. */
static size_t separator_length(const char *at, bool commas) {
    if (*at && strchr(" \t\r;\"", *at)) return 1;
    if (*at == ',') return commas;
    return strncmp(at, no_break_space, 2) == 0 ? 2 : 0;
}

static const char *skip_separators(const char *at, bool commas) {
    for (size_t length; (length = separator_length(at, commas)) > 0;) at += length;
    return at;
}

static bool ends_line(char c) {
    return c == '\0' || c == '\n' || c == '#';
}

static int quote_length(const char *word, size_t length) {
    if (length <= LONGEST_QUOTE) return (int)length;
    int cut = LONGEST_QUOTE;
    while (cut > 0 && ((unsigned char)word[cut] & 0xc0U) == 0x80) cut--; /* inside a character */
    return cut;
}

static bool split_line(hw_shop_rows *rows, hw_shop_row *row, const char *at, bool commas) {
    for (at = skip_separators(at, commas); !ends_line(*at); at = skip_separators(at, commas)) {
        size_t length = 0;
        while (!ends_line(at[length]) && !separator_length(at + length, commas)) length++;
        double number = 0;
        if (hw_number_parse(at, &number) != length) {
            row->word = at;
            row->word_length = quote_length(at, length);
            return true;
        }
        if (!HW_RESERVE(rows->numbers, rows->number_capacity, rows->number_count + 1)) return false;
        rows->numbers[rows->number_count++] = number;
        row->count++;
        at += length;
    }
    return true;
}

/* Only now have the numbers stopped moving. */
static void point_at_numbers(hw_shop_rows *rows) {
    const double *next = rows->numbers;
    for (size_t i = 0; next && i < rows->row_count; next += rows->rows[i++].count)
        rows->rows[i].numbers = next;
}

/* Commas separate only if they do in the first row of numbers. In any other file they would be
 * decimal commas, and splitting there would misread it. */
bool hw_shop_rows_split(hw_shop_rows *rows, const char *text) {
    bool commas = true;
    bool commas_decided = false;
    for (unsigned line = 1; *text; line++) {
        hw_shop_row row = {.line = line};
        if (!split_line(rows, &row, text, commas)) return false;
        if (row.count > 0 && !row.word && !commas_decided) {
            commas = memchr(text, ',', strcspn(text, "#\n")) != NULL;
            commas_decided = true;
        }
        if (row.count > 0 || row.word) {
            if (!HW_RESERVE(rows->rows, rows->row_capacity, rows->row_count + 1)) return false;
            rows->rows[rows->row_count++] = row;
        }
        text += strcspn(text, "\n");
        if (*text) text++;
    }
    point_at_numbers(rows);
    return true;
}

void hw_shop_rows_free(hw_shop_rows *rows) {
    free(rows->rows);
    free(rows->numbers);
}
