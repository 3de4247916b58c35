/* Both layouts have any titles, then a header with the numbers of jobs and machines.
 *
 *   OR-Library   a row for each job, of pairs of machine and time, perhaps ended by -1 -1
 *   Taillard     a row of times for each job, then a row of machines for each
 */
#include "models/shop/instance.h"

#include "models/shop/rows.h"
#include "text/file.h"
#include "text/number.h"

#include <hywarp/model.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_JOBS = 100000000, MOST_MACHINES = 1000000, ROW_END = -1 };
/* Beyond it, a double no longer holds every whole number of a sum. */
#define LONGEST_TIME 1e15

typedef struct {
    hw_model *model;
    const char *path;
    const hw_shop_row *header;
    const hw_shop_row *next;
    const hw_shop_row *end;
    hw_shop_instance *shop;
    uint32_t operation_count;
    /* Where machine 0, and the machine whose number is their count, first appear. */
    const hw_shop_row *row_with_zero;
    const hw_shop_row *row_with_top;
} shop_reader;

/* Returns false, for the caller to pass on. */
HW_PRINTF(3, 4)
static bool refuse(const shop_reader *reader, const hw_shop_row *row, const char *format, ...) {
    char cause[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    hw_model_fail_at(reader->model, (hw_place){reader->path, row ? row->line : 1, 0}, "%s", cause);
    return false;
}

static bool is_whole(double number, double least, double most) {
    return number >= least && number <= most && number == floor(number);
}

static bool is_title(const hw_shop_row *row) {
    return row->word && row->count == 0;
}

static bool read_header(shop_reader *reader) {
    while (reader->next < reader->end && reader->next->word) reader->next++;
    if (reader->next == reader->end) {
        refuse(reader, reader->end - 1,
               "the file ends before the line with the numbers of jobs and machines");
        return false;
    }
    const hw_shop_row *header = reader->header = reader->next++;
    if (header->count < 2 || !is_whole(header->numbers[0], 1, MOST_JOBS) ||
        !is_whole(header->numbers[1], 1, MOST_MACHINES))
        return refuse(reader, header,
                      "expected the numbers of jobs (1 to %d) and of machines (1 to %d)", MOST_JOBS,
                      MOST_MACHINES);
    reader->shop->job_count = (uint32_t)header->numbers[0];
    reader->shop->machine_count = (uint32_t)header->numbers[1];
    return true;
}

/* A flexible job is its number of operations and, for each, a number of choices and their pairs. */
static bool is_flexible_job(const hw_shop_row *row) {
    if (row->word || !is_whole(row->numbers[0], 1, (double)row->count)) return false;
    size_t at = 1;
    for (size_t left = (size_t)row->numbers[0]; left > 0; left--) {
        if (at >= row->count || !is_whole(row->numbers[at], 1, (double)row->count)) return false;
        at += 1 + 2 * (size_t)row->numbers[at];
    }
    return at == row->count;
}

/* A tiny classic instance can fit that pattern by chance, so its full rows speak against it. */
static bool is_flexible(const shop_reader *reader) {
    if (reader->next == reader->end) return false;
    if (reader->header->count == 3) return is_flexible_job(reader->next);
    bool all_full = true;
    for (const hw_shop_row *row = reader->next; row < reader->end; row++) {
        if (is_title(row)) continue;
        if (!is_flexible_job(row)) return false;
        all_full = all_full && row->count == 2 * (size_t)reader->shop->machine_count;
    }
    return !all_full;
}

static bool next_is_heading(const shop_reader *reader, const char *heading) {
    const hw_shop_row *row = reader->next;
    return row < reader->end && is_title(row) &&
           strncasecmp(row->word, heading, strlen(heading)) == 0;
}

/* Without its headings, Taillard's layout is known by its shape: two full tables. */
static bool is_taillard(const shop_reader *reader) {
    if (next_is_heading(reader, "times")) return true;
    if (reader->end - reader->next != 2 * (ptrdiff_t)reader->shop->job_count) return false;
    for (const hw_shop_row *row = reader->next; row < reader->end; row++)
        if (row->count != reader->shop->machine_count) return false;
    return true;
}

static const hw_shop_row *next_row(shop_reader *reader, uint32_t job, const char *what) {
    const hw_shop_row *row = reader->next;
    if (row == reader->end) {
        refuse(reader, row - 1, "the file ends after %u of %u rows of %s; it looks truncated", job,
               reader->shop->job_count, what);
        return NULL;
    }
    if (row->word) {
        refuse(reader, row, "'%.*s' is not a number such as 12 or 2.5 (row %u of %u rows of %s)",
               row->word_length, row->word, job + 1, reader->shop->job_count, what);
        return NULL;
    }
    if (row->has_empty_cell) {
        refuse(reader, row, "there is an empty cell between the numbers of this row");
        return NULL;
    }
    return reader->next++;
}

static bool set_time(shop_reader *reader, const hw_shop_row *row, size_t at, uint32_t operation) {
    double time = row->numbers[at];
    if (!(time >= 0 && time <= LONGEST_TIME))
        return refuse(reader, row, "an operation's time must be from 0 to %g, not %s", LONGEST_TIME,
                      hw_number_text(time).text);
    reader->shop->operations[operation].time = time;
    return true;
}

static bool set_machine(shop_reader *reader, const hw_shop_row *row, size_t at,
                        uint32_t operation) {
    double machine = row->numbers[at];
    uint32_t count = reader->shop->machine_count;
    if (!is_whole(machine, 0, count))
        return refuse(reader, row, "there is no machine %s; line %u gives %u machines",
                      hw_number_text(machine).text, reader->header->line, count);
    if (machine == 0 && !reader->row_with_zero) reader->row_with_zero = row;
    if (machine == count && !reader->row_with_top) reader->row_with_top = row;
    reader->shop->operations[operation].machine = (uint32_t)machine;
    return true;
}

static bool has_end_mark(const hw_shop_row *row) {
    return row->count >= 2 && row->numbers[row->count - 2] == ROW_END &&
           row->numbers[row->count - 1] == ROW_END;
}

static bool read_pairs(shop_reader *reader, const hw_shop_row *row) {
    if (row->count % 2 != 0)
        return refuse(reader, row,
                      "the numbers of this row do not make pairs of machine and time%s",
                      row + 1 == reader->end ? "; the file looks truncated" : "");
    hw_shop_row pairs = *row;
    while (has_end_mark(&pairs)) pairs.count -= 2;
    if (pairs.count == 0) return refuse(reader, row, "this job has no operations");
    for (size_t at = 0; at < pairs.count; at += 2) {
        uint32_t operation = reader->operation_count++;
        if (!set_machine(reader, row, at, operation) || !set_time(reader, row, at + 1, operation))
            return false;
    }
    return true;
}

/* Rows may differ in length, so a cut between two pairs shows only against the rows before. */
static bool check_last_job(const shop_reader *reader, const hw_shop_row *last) {
    if (has_end_mark(last)) return true;
    size_t full = 2 * (size_t)reader->shop->machine_count;
    bool all_marked = last > reader->header + 1;
    bool all_full = true;
    for (const hw_shop_row *row = reader->header + 1; row < last; row++) {
        all_marked = all_marked && has_end_mark(row);
        all_full = all_full && row->count == full;
    }
    if (all_marked)
        return refuse(reader, last,
                      "only the last job lacks the closing -1 -1; the file looks truncated");
    if (all_full && last->count < full)
        return refuse(reader, last,
                      "only the last job has %zu operations instead of %zu; the file looks "
                      "truncated. If it is not, end the row with -1 -1",
                      last->count / 2, full / 2);
    return true;
}

static bool read_or_library(shop_reader *reader) {
    if (reader->header->count != 2)
        return refuse(reader, reader->header,
                      "expected only the numbers of jobs and of machines, but found %zu numbers",
                      reader->header->count);
    for (uint32_t job = 0; job < reader->shop->job_count; job++) {
        const hw_shop_row *row = next_row(reader, job, "jobs");
        if (!row || !read_pairs(reader, row)) return false;
        reader->shop->job_starts[job + 1] = reader->operation_count;
    }
    return check_last_job(reader, reader->next - 1);
}

typedef bool field_setter(shop_reader *reader, const hw_shop_row *row, size_t at,
                          uint32_t operation);

static bool read_table(shop_reader *reader, const char *heading, field_setter *set) {
    uint32_t width = reader->shop->machine_count;
    if (next_is_heading(reader, heading)) reader->next++;
    for (uint32_t job = 0; job < reader->shop->job_count; job++) {
        const hw_shop_row *row = next_row(reader, job, heading);
        if (!row) return false;
        if (row->count != width)
            return refuse(
                reader, row, "expected %u %s but found %zu%s", width, heading, row->count,
                row + 1 == reader->end && row->count < width ? "; the file looks truncated" : "");
        for (uint32_t at = 0; at < width; at++)
            if (!set(reader, row, at, job * width + at)) return false;
        reader->operation_count = reader->shop->job_starts[job + 1] = (job + 1) * width;
    }
    return true;
}

static bool read_taillard(shop_reader *reader) {
    return read_table(reader, "times", set_time) && read_table(reader, "machines", set_machine);
}

static bool check_nothing_follows(const shop_reader *reader) {
    for (const hw_shop_row *row = reader->next; row < reader->end; row++)
        if (!is_title(row))
            return refuse(reader, row,
                          "more numbers follow the %u jobs that line %u gives; correct that "
                          "number, or keep one instance to a file",
                          reader->shop->job_count, reader->header->line);
    return true;
}

/* Each layout has its custom, but the machines that appear overrule it. */
static bool number_machines_from_zero(const shop_reader *reader, bool custom_is_from_one) {
    uint32_t count = reader->shop->machine_count;
    if (reader->row_with_zero && reader->row_with_top)
        return refuse(reader, custom_is_from_one ? reader->row_with_zero : reader->row_with_top,
                      "there is no machine %u; the %u machines are numbered from %d",
                      custom_is_from_one ? 0 : count, count, custom_is_from_one);
    if (reader->row_with_top || (custom_is_from_one && !reader->row_with_zero))
        for (uint32_t i = 0; i < reader->operation_count; i++)
            reader->shop->operations[i].machine--;
    return true;
}

static void add_up_work(hw_shop_instance *shop) {
    double total = 0;
    for (uint32_t job = 0; job < shop->job_count; job++) {
        double work = 0;
        for (uint32_t i = shop->job_starts[job + 1]; i-- > shop->job_starts[job];) {
            work += shop->operations[i].time;
            shop->operations[i].work_left = work;
            shop->operations[i].job = job;
        }
        total += work;
    }
    shop->mean_time = total / shop->job_starts[shop->job_count];
}

/* Sized by what the file holds, not by what its header claims. Until it is known to be complete,
 * a table of times may be all there is. */
static bool allocate(shop_reader *reader, const hw_shop_rows *rows, bool taillard) {
    if (rows->number_count > UINT32_MAX) return refuse(reader, NULL, "the instance is too large");
    hw_shop_instance *shop = reader->shop;
    size_t most_operations = taillard ? rows->number_count : rows->number_count / 2;
    shop->operations = hw_model_alloc(reader->model, most_operations, sizeof *shop->operations);
    shop->job_starts = hw_model_alloc(reader->model, rows->row_count, sizeof *shop->job_starts);
    return shop->operations && shop->job_starts;
}

static bool read_instance(shop_reader *reader, const hw_shop_rows *rows) {
    if (rows->row_count == 0) return refuse(reader, NULL, "the file holds no job-shop instance");
    reader->next = rows->rows;
    reader->end = rows->rows + rows->row_count;
    if (!read_header(reader)) return false;
    bool taillard = is_taillard(reader);
    if (!taillard && is_flexible(reader))
        return refuse(reader, reader->header,
                      "this is a flexible job shop (.fjs), which is not supported; use the "
                      "OR-Library or the Taillard layout");
    if (!allocate(reader, rows, taillard)) return false;
    if (!(taillard ? read_taillard(reader) : read_or_library(reader))) return false;
    if (!check_nothing_follows(reader) || !number_machines_from_zero(reader, taillard))
        return false;
    add_up_work(reader->shop);
    return true;
}

const hw_shop_instance *hw_shop_parse(hw_model *model, const char *path, const char *text) {
    shop_reader reader = {model, path, .shop = hw_model_alloc(model, 1, sizeof(hw_shop_instance))};
    hw_shop_rows rows = {0};
    bool split = reader.shop && hw_shop_rows_split(&rows, text);
    if (!split) hw_model_fail_memory(model);
    bool complete = split && read_instance(&reader, &rows);
    hw_shop_rows_free(&rows);
    return complete ? reader.shop : NULL;
}

const hw_shop_instance *hw_shop_read(hw_model *model, const char *path) {
    char cause[256];
    size_t length = 0;
    char *text = hw_text_read_file(path, &length, cause, sizeof cause);
    if (!text) {
        hw_model_fail(model, NULL, "%s: %s", path, cause);
        return NULL;
    }
    const hw_shop_instance *shop = hw_shop_parse(model, path, text);
    free(text);
    return shop;
}
