/* The flexible layout (.fjs). A job is its number of operations and, for each, a number of
 * alternatives and their pairs of machine and time. Line ends mean nothing. */
#include "models/shop/reader.h"
#include "text/number.h"

#include <hywarp/model.h>

typedef struct {
    const hw_shop_row *row; /* of the number last taken */
    const hw_shop_row *end;
    size_t taken; /* of this row */
} number_stream;

static number_stream stream_after_header(const hw_shop_reader *reader) {
    return (number_stream){reader->header, reader->end, reader->header->count};
}

static bool is_at_line_end(const number_stream *in) {
    return in->taken == in->row->count;
}

/* Stops at a word, and at the end of the file. */
static bool advance(number_stream *in) {
    while (is_at_line_end(in)) {
        if (in->row->word || in->row + 1 == in->end) return false;
        in->row++;
        in->taken = 0;
    }
    in->taken++;
    return true;
}

static double last_number(const number_stream *in) {
    return in->row->numbers[in->taken - 1];
}

static bool advance_to_whole(number_stream *in, double least, double most) {
    return advance(in) && hw_shop_is_whole(last_number(in), least, most);
}

static bool skip_job(number_stream *in, uint32_t machines) {
    if (!advance_to_whole(in, 1, UINT32_MAX)) return false;
    for (uint32_t steps = (uint32_t)last_number(in); steps > 0; steps--) {
        if (!advance_to_whole(in, 1, machines)) return false;
        for (uint32_t numbers = 2 * (uint32_t)last_number(in); numbers > 0; numbers--)
            if (!advance(in) || last_number(in) < 0) return false;
    }
    return true;
}

typedef struct {
    uint32_t jobs;       /* that fit the layout, from the first on */
    uint32_t line_ends;  /* at which one of them ends */
    size_t rows;         /* with numbers */
    size_t full_rows;    /* as long as a classic job that visits every machine */
    bool has_odd_row;    /* which cannot be pairs */
    bool lacks_machine;  /* where a pair would have it */
    bool has_spare_rows; /* after those jobs */
} evidence;

static evidence examine(const hw_shop_reader *reader) {
    evidence found = {0};
    number_stream in = stream_after_header(reader);
    while (found.jobs < reader->shop->job_count && skip_job(&in, reader->shop->machine_count)) {
        found.jobs++;
        found.line_ends += is_at_line_end(&in);
    }
    found.has_spare_rows = advance(&in);
    for (const hw_shop_row *row = reader->next; row < reader->end; row++) {
        found.rows += row->count > 0;
        found.full_rows += row->count == 2 * (size_t)reader->shop->machine_count;
        found.has_odd_row = found.has_odd_row || (row->count % 2 == 1 && !row->word);
        for (size_t at = 0; at < row->count; at += 2)
            if (!hw_shop_is_whole(row->numbers[at], 0, reader->shop->machine_count))
                found.lacks_machine = true;
    }
    return found;
}

/* A tiny classic instance can fit the pattern by chance, so its full rows speak against it. A
 * damaged file is taken as flexible if it starts so, for the sake of the message. */
bool hw_shop_is_flexible(const hw_shop_reader *reader) {
    if (reader->header->count == 3) return true;
    evidence found = examine(reader);
    uint32_t jobs = reader->shop->job_count;
    if (found.jobs < jobs || found.has_spare_rows) return found.line_ends > 0 && found.has_odd_row;
    if (reader->header->count > 2 || found.rows != jobs || found.has_odd_row) return true;
    if (found.line_ends < jobs) return false;
    if (found.lacks_machine) return true;
    if (found.full_rows == jobs) return false;
    hw_model_warn_at(reader->model, (hw_place){reader->path, reader->header->line},
                     "read as a flexible job shop, though the rows could also be pairs of machine "
                     "and time; add a third number to this line if that is right, or else end "
                     "each row with -1 -1");
    return true;
}

typedef struct {
    hw_shop_reader *reader;
    number_stream in;
    uint32_t job;
} job_reader;

static bool refuse_word(const job_reader *at) {
    const hw_shop_row *row = at->in.row;
    return hw_shop_refuse(at->reader, row, "'%.*s' is not a number such as 12 or 2.5",
                          row->word_length, row->word);
}

static bool take(job_reader *at) {
    if (advance(&at->in))
        return !at->in.row->has_empty_cell ||
               hw_shop_refuse(at->reader, at->in.row,
                              "there is an empty cell between the numbers of this row");
    if (at->in.row->word) return refuse_word(at);
    return hw_shop_refuse(at->reader, at->in.row,
                          "the file ends after %u of %u flexible jobs; it looks truncated", at->job,
                          at->reader->shop->job_count);
}

/* Returns 0 on failure. */
static uint32_t take_count(job_reader *at, const char *what, uint32_t most) {
    if (!take(at)) return 0;
    double count = last_number(&at->in);
    if (hw_shop_is_whole(count, 1, most)) return (uint32_t)count;
    hw_shop_refuse(at->reader, at->in.row,
                   "expected a number of %s (1 to %u) in flexible job %u of %u, but found %s; "
                   "check the counts before it",
                   what, most, at->job + 1, at->reader->shop->job_count,
                   hw_number_text(count).text);
    return 0;
}

/* Nothing is stored until a pair is whole, since there is room only for those. */
static bool read_alternative(job_reader *at, uint32_t step, uint32_t first) {
    hw_shop_reader *reader = at->reader;
    if (!take(at)) return false;
    number_stream machine = at->in;
    uint32_t position = reader->operation_count;
    if (!take(at) || !hw_shop_set_machine(reader, machine.row, machine.taken - 1, position) ||
        !hw_shop_set_time(reader, at->in.row, at->in.taken - 1, position))
        return false;
    hw_shop_operation *operations = reader->shop->operations;
    for (uint32_t i = first; i < position; i++)
        if (operations[i].machine == operations[position].machine)
            return hw_shop_refuse(reader, machine.row,
                                  "an operation of flexible job %u of %u has machine %u twice",
                                  at->job + 1, reader->shop->job_count, operations[i].machine);
    operations[reader->operation_count++].step = step;
    return true;
}

static bool read_job(job_reader *at) {
    enum { MOST_STEPS = 100000000 };
    uint32_t steps = take_count(at, "operations", MOST_STEPS);
    for (uint32_t step = 0; step < steps; step++) {
        uint32_t first = at->reader->operation_count;
        uint32_t pairs = take_count(at, "machines", at->reader->shop->machine_count);
        if (pairs == 0) return false;
        while (pairs-- > 0)
            if (!read_alternative(at, step, first)) return false;
    }
    return steps > 0;
}

bool hw_shop_read_flexible(hw_shop_reader *reader) {
    job_reader at = {reader, stream_after_header(reader)};
    for (; at.job < reader->shop->job_count; at.job++) {
        if (!read_job(&at)) return false;
        reader->shop->job_starts[at.job + 1] = reader->operation_count;
    }
    if (is_at_line_end(&at.in) && at.in.row->word) return refuse_word(&at);
    reader->next = at.in.row + is_at_line_end(&at.in);
    return true;
}
