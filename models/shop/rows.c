#include "models/shop/rows.h"

#include "support/grow.h"
#include "text/number.h"
#include "text/utf8.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_QUOTE = 32 };

static size_t blank_length(const char *at) {
    return *at == '\n' ? 0 : hw_utf8_space_length(at);
}

static bool ends_cell(char c, bool commas) {
    return c == ';' || (c == ',' && commas);
}

/* A spreadsheet's #N/A or #REF! must not pass for a comment, which would shorten the job. */
static bool ends_line(const char *at) {
    if (*at != '#') return *at == '\0' || *at == '\n';
    size_t capitals = strspn(at + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    char after = at[1 + capitals];
    return capitals == 0 || (after != '/' && after != '!' && after != '?');
}

/* Moves to the next field, and returns how many cells ended on the way. */
static size_t skip_separators(const char **at, bool commas) {
    for (size_t cells = 0;;) {
        if (blank_length(*at) > 0) {
            *at += blank_length(*at);
        } else if (ends_cell(**at, commas)) {
            ++*at;
            cells++;
        } else {
            return cells;
        }
    }
}

/* Gives the length of the field at `*at`, without its quotes, and moves past it. */
static size_t take_field(const char **at, bool commas, const char **field) {
    const char *end = *at;
    if (*end == '"') {
        *field = end + 1;
        size_t length = strcspn(*field, "\"\n");
        *at = *field + length + ((*field)[length] == '"');
        return length;
    }
    while (!ends_line(end) && !blank_length(end) && !ends_cell(*end, commas)) end++;
    *field = *at;
    *at = end;
    return (size_t)(end - *field);
}

static int quote_length(const char *word, size_t length) {
    if (length <= LONGEST_QUOTE) return (int)length;
    int cut = LONGEST_QUOTE;
    while (cut > 0 && hw_utf8_continues(word[cut])) cut--;
    return cut;
}

static bool split_line(hw_shop_rows *rows, hw_shop_row *row, const char *at, bool commas) {
    for (size_t cells = skip_separators(&at, commas); !ends_line(at);
         cells += skip_separators(&at, commas)) {
        const char *field = NULL;
        size_t length = take_field(&at, commas, &field);
        if (length == 0) continue;
        double number = 0;
        if (hw_number_parse(field, &number) != length) {
            row->word = field;
            row->word_length = quote_length(field, length);
            return true;
        }
        if (!HW_RESERVE(rows->numbers, rows->number_capacity, rows->number_count + 1)) return false;
        rows->numbers[rows->number_count++] = number;
        if (rows->number_count > HW_SHOP_MOST_NUMBERS) return false;
        row->has_empty_cell = row->has_empty_cell || (row->count > 0 && cells > 1);
        row->count++;
        cells = 0;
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
