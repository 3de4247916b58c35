/* The layouts of numbers have any titles, then a header with the numbers of jobs and machines.
 *
 *   OR-Library   a row for each job, of pairs of machine and time, perhaps ended by -1 -1
 *   Taillard     a row of times for each job, then a row of machines for each
 *   flexible     see flexible.c
 */
#include "models/shop/layouts.h"
#include "models/shop/reader.h"
#include "text/number.h"

#include <hywarp/model.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { MOST_JOBS = 100000000, MOST_MACHINES = 1000000, ROW_END = -1 };

bool hw_shop_refuse(const hw_shop_reader *reader, const hw_shop_row *row, const char *format, ...) {
    char cause[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    hw_model_fail_at(reader->model, (hw_place){reader->path, row ? row->line : 1, 0}, "%s", cause);
    return false;
}

static bool is_title(const hw_shop_row *row) {
    return row->word && row->count == 0;
}

static bool read_header(hw_shop_reader *reader) {
    while (reader->next < reader->end && reader->next->word) reader->next++;
    if (reader->next == reader->end) {
        hw_shop_refuse(reader, reader->end - 1,
                       "the file ends before the line with the numbers of jobs and machines");
        return false;
    }
    const hw_shop_row *header = reader->header = reader->next++;
    if (header->count < 2 || !hw_shop_is_whole(header->numbers[0], 1, MOST_JOBS) ||
        !hw_shop_is_whole(header->numbers[1], 1, MOST_MACHINES))
        return hw_shop_refuse(reader, header,
                              "expected the numbers of jobs (1 to %d) and of machines (1 to %d)",
                              MOST_JOBS, MOST_MACHINES);
    reader->shop->job_count = (uint32_t)header->numbers[0];
    reader->shop->machine_count = (uint32_t)header->numbers[1];
    return true;
}

static bool next_is_heading(const hw_shop_reader *reader, const char *heading) {
    const hw_shop_row *row = reader->next;
    return row < reader->end && is_title(row) &&
           strncasecmp(row->word, heading, strlen(heading)) == 0;
}

/* Without its headings, Taillard's layout is known by its shape: two full tables. */
static bool is_taillard(const hw_shop_reader *reader) {
    if (next_is_heading(reader, "times")) return true;
    if (reader->end - reader->next != 2 * (ptrdiff_t)reader->shop->job_count) return false;
    for (const hw_shop_row *row = reader->next; row < reader->end; row++)
        if (row->count != reader->shop->machine_count) return false;
    return true;
}

static const hw_shop_row *next_row(hw_shop_reader *reader, uint32_t job, const char *what) {
    const hw_shop_row *row = reader->next;
    if (row == reader->end) {
        hw_shop_refuse(reader, row - 1,
                       "the file ends after %u of %u rows of %s; it looks truncated", job,
                       reader->shop->job_count, what);
        return NULL;
    }
    if (row->word) {
        hw_shop_refuse(reader, row,
                       "'%.*s' is not a number such as 12 or 2.5 (row %u of %u rows of %s)",
                       row->word_length, row->word, job + 1, reader->shop->job_count, what);
        return NULL;
    }
    if (row->has_empty_cell) {
        hw_shop_refuse(reader, row, "there is an empty cell between the numbers of this row");
        return NULL;
    }
    return reader->next++;
}

bool hw_shop_set_time(hw_shop_reader *reader, const hw_shop_row *row, size_t at,
                      uint32_t operation) {
    double time = row->numbers[at];
    if (!(time >= 0 && time <= HW_SHOP_LONGEST_TIME))
        return hw_shop_refuse(reader, row, "an operation's time must be from 0 to %s, not %s",
                              hw_number_text(HW_SHOP_LONGEST_TIME).text, hw_number_text(time).text);
    reader->shop->operations[operation].time = time;
    return true;
}

bool hw_shop_set_machine(hw_shop_reader *reader, const hw_shop_row *row, size_t at,
                         uint32_t operation) {
    double machine = row->numbers[at];
    uint32_t count = reader->shop->machine_count;
    if (!hw_shop_is_whole(machine, 0, count))
        return hw_shop_refuse(reader, row, "there is no machine %s; line %u gives %u machines",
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

static bool read_pairs(hw_shop_reader *reader, const hw_shop_row *row) {
    if (row->count % 2 != 0)
        return hw_shop_refuse(reader, row,
                              "the numbers of this row do not make pairs of machine and time%s",
                              row + 1 == reader->end ? "; the file looks truncated" : "");
    hw_shop_row pairs = *row;
    while (has_end_mark(&pairs)) pairs.count -= 2;
    if (pairs.count == 0) return hw_shop_refuse(reader, row, "this job has no operations");
    for (size_t at = 0; at < pairs.count; at += 2) {
        uint32_t operation = reader->operation_count++;
        reader->shop->operations[operation].step = (uint32_t)(at / 2);
        if (!hw_shop_set_machine(reader, row, at, operation) ||
            !hw_shop_set_time(reader, row, at + 1, operation))
            return false;
    }
    return true;
}

/* Rows may differ in length, so a cut between two pairs shows only against the rows before. */
static bool check_last_job(const hw_shop_reader *reader, const hw_shop_row *last) {
    if (has_end_mark(last)) return true;
    size_t full = 2 * (size_t)reader->shop->machine_count;
    bool all_marked = last > reader->header + 1;
    bool all_full = true;
    for (const hw_shop_row *row = reader->header + 1; row < last; row++) {
        all_marked = all_marked && has_end_mark(row);
        all_full = all_full && row->count == full;
    }
    if (all_marked)
        return hw_shop_refuse(
            reader, last, "only the last job lacks the closing -1 -1; the file looks truncated");
    if (all_full && last->count < full)
        return hw_shop_refuse(reader, last,
                              "only the last job has %zu operations instead of %zu; the file looks "
                              "truncated. If it is not, end the row with -1 -1",
                              last->count / 2, full / 2);
    return true;
}

static bool read_or_library(hw_shop_reader *reader) {
    if (reader->header->count != 2)
        return hw_shop_refuse(
            reader, reader->header,
            "expected only the numbers of jobs and of machines, but found %zu numbers",
            reader->header->count);
    for (uint32_t job = 0; job < reader->shop->job_count; job++) {
        const hw_shop_row *row = next_row(reader, job, "jobs");
        if (!row || !read_pairs(reader, row)) return false;
        reader->shop->job_starts[job + 1] = reader->operation_count;
    }
    return check_last_job(reader, reader->next - 1);
}

typedef bool field_setter(hw_shop_reader *reader, const hw_shop_row *row, size_t at,
                          uint32_t operation);

static bool read_table(hw_shop_reader *reader, const char *heading, field_setter *set) {
    uint32_t width = reader->shop->machine_count;
    if (next_is_heading(reader, heading)) reader->next++;
    for (uint32_t job = 0; job < reader->shop->job_count; job++) {
        const hw_shop_row *row = next_row(reader, job, heading);
        if (!row) return false;
        if (row->count != width)
            return hw_shop_refuse(
                reader, row, "expected %u %s but found %zu%s", width, heading, row->count,
                row + 1 == reader->end && row->count < width ? "; the file looks truncated" : "");
        for (uint32_t at = 0; at < width; at++) {
            if (!set(reader, row, at, job * width + at)) return false;
            reader->shop->operations[job * width + at].step = at;
        }
        reader->operation_count = reader->shop->job_starts[job + 1] = (job + 1) * width;
    }
    return true;
}

static bool read_taillard(hw_shop_reader *reader) {
    return read_table(reader, "times", hw_shop_set_time) &&
           read_table(reader, "machines", hw_shop_set_machine);
}

static bool check_nothing_follows(const hw_shop_reader *reader) {
    for (const hw_shop_row *row = reader->next; row < reader->end; row++)
        if (!is_title(row))
            return hw_shop_refuse(
                reader, row,
                "more numbers follow the %u jobs that line %u gives; correct that "
                "number, or keep one instance to a file",
                reader->shop->job_count, reader->header->line);
    return true;
}

/* Each layout has its custom, but the machines that appear overrule it. */
static bool number_machines_from_zero(const hw_shop_reader *reader, bool custom_is_from_one) {
    uint32_t count = reader->shop->machine_count;
    if (reader->row_with_zero && reader->row_with_top)
        return hw_shop_refuse(reader,
                              custom_is_from_one ? reader->row_with_zero : reader->row_with_top,
                              "there is no machine %u; the %u machines are numbered from %d",
                              custom_is_from_one ? 0 : count, count, custom_is_from_one);
    if (reader->row_with_top || (custom_is_from_one && !reader->row_with_zero))
        for (uint32_t i = 0; i < reader->operation_count; i++)
            reader->shop->operations[i].machine--;
    return true;
}

/* Sized by what the file holds, not by what its header claims. Until it is known to be complete,
 * a table of times may be all there is. */
static bool allocate(hw_shop_reader *reader, const hw_shop_rows *rows, bool taillard) {
    if (rows->number_count > UINT32_MAX)
        return hw_shop_refuse(reader, NULL, "the instance is too large");
    hw_shop_instance *shop = reader->shop;
    size_t most_operations = taillard ? rows->number_count : rows->number_count / 2;
    shop->operations = hw_model_alloc(reader->model, most_operations, sizeof *shop->operations);
    size_t most_jobs = shop->job_count < most_operations ? shop->job_count : most_operations;
    shop->job_starts = hw_model_alloc(reader->model, most_jobs + 1, sizeof *shop->job_starts);
    return shop->operations && shop->job_starts;
}

static bool read_instance(hw_shop_reader *reader, const hw_shop_rows *rows) {
    if (rows->row_count == 0)
        return hw_shop_refuse(reader, NULL, "the file holds no job-shop instance");
    reader->next = rows->rows;
    reader->end = rows->rows + rows->row_count;
    if (!read_header(reader)) return false;
    bool taillard = is_taillard(reader);
    bool flexible = !taillard && hw_shop_is_flexible(reader);
    if (!allocate(reader, rows, taillard)) return false;
    bool (*read_jobs)(hw_shop_reader *) = taillard ? read_taillard : read_or_library;
    if (flexible) read_jobs = hw_shop_read_flexible;
    return read_jobs(reader) && check_nothing_follows(reader) &&
           number_machines_from_zero(reader, taillard || flexible);
}

bool hw_shop_read_numbers(hw_model *model, const char *path, const char *text,
                          hw_shop_instance *shop) {
    hw_shop_reader reader = {model, path, .shop = shop};
    hw_shop_rows rows = {0};
    bool split = hw_shop_rows_split(&rows, text);
    if (rows.number_count > HW_SHOP_MOST_NUMBERS)
        hw_shop_refuse(&reader, NULL, "the file has more numbers than the limit of %d",
                       HW_SHOP_MOST_NUMBERS);
    else if (!split)
        hw_model_fail_memory(model);
    bool complete = split && read_instance(&reader, &rows);
    hw_shop_rows_free(&rows);
    return complete;
}
