/* Reading a partition file. */
#include "run/names.h"
#include "run/partition/file.h"
#include "run/partition/pattern.h"
#include "run/partition/settings.h"
#include "text/excerpt.h"
#include "text/file.h"
#include "text/number.h"
#include "text/suggest.h"
#include "text/table.h"
#include "text/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { COMPONENT, RANK };
static const hw_column COLUMNS[] = {{"component", true}, {"rank"}, {NULL}};

typedef struct {
    int rank;
    unsigned line; /* 0 while there is none */
} claim;

typedef struct {
    const hw_partition_task *task;
    const char *path;
    claim *claims; /* by id */
    claim present;
    claim of_the_rest;
} reader;

HW_PRINTF(3, 4) static bool fail(reader *in, unsigned line, const char *format, ...) {
    char cause[2048], place[16] = "";
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (line) snprintf(place, sizeof place, ":%u", line);
    hw_failure_set(in->task->failure, HW_BAD_INPUT, "%s%s: %s", in->path, place, cause);
    return false;
}

static bool fail_twice(reader *in, const char *name, unsigned line, unsigned other) {
    return fail(in, line > other ? line : other,
                "'%s' already has a rank from line %u; give it only one", name,
                line > other ? other : line);
}

static bool give_rank(void *user, hw_id id) {
    reader *in = user;
    if (in->claims[id].line)
        return fail_twice(in, hw_name_of(in->task->model, id).text, in->present.line,
                          in->claims[id].line);
    in->claims[id] = in->present;
    return true;
}

static bool accept_rank(reader *in, double rank, unsigned line) {
    int ranks = in->task->ranks;
    if (ranks == 1 && rank != 0)
        return fail(
            in, line,
            "there is no rank %s on one rank; start more with mpirun, or check with --ranks",
            hw_number_text(rank).text);
    if (!(rank >= 0 && rank < ranks && rank == floor(rank)))
        return fail(in, line, "there is no rank %s; on %d ranks, give a whole number from 0 to %d",
                    hw_number_text(rank).text, ranks, ranks - 1);
    in->present = (claim){(int)rank, line};
    return true;
}

static bool fail_as_table(reader *in, const hw_table *table) {
    return hw_task_has_memory(in->task, !table->no_memory) &&
           fail(in, table->error_line, "%s", table->error);
}

static bool read_row(reader *in, hw_table *table, size_t row) {
    hw_cell cell = hw_table_cell(table, row, COMPONENT);
    const char *pattern =
        cell.text + (cell.text[0] == '\''); /* as before a '-', for spreadsheets */
    double rank = 0;
    if (!*pattern) return fail(in, cell.line, "'component' is empty; give a name");
    if (!hw_table_number(table, row, RANK, &rank)) return fail_as_table(in, table);
    if (!accept_rank(in, rank, cell.line)) return false;
    if (strcmp(pattern, "*") == 0) {
        if (in->of_the_rest.line) return fail_twice(in, "*", cell.line, in->of_the_rest.line);
        in->of_the_rest = in->present;
        return true;
    }
    hw_component_search search = {in->task->model, give_rank, in};
    return hw_visit_components(&search, pattern) || fail(in, cell.line, "%s", search.error);
}

static bool read_table(reader *in, const char *text) {
    hw_table table;
    bool sound = hw_table_parse(&table, text, COLUMNS) || fail_as_table(in, &table);
    for (size_t column = COMPONENT; sound && column <= RANK; column++)
        sound = hw_table_has(&table, column) ||
                fail(in, table.header_line, "the column '%s' is missing", COLUMNS[column].name);
    for (size_t row = 0; sound && row < table.row_count; row++) sound = read_row(in, &table, row);
    hw_table_free(&table);
    return sound;
}

static bool is_list_of_ranks(const char *text) {
    bool has_digit = false;
    for (const char *at = hw_utf8_skip_blanks(text); *at; at = hw_utf8_skip_blanks(at)) {
        if (!strchr("0123456789+-.e\n#", *at)) return false;
        has_digit |= hw_is_digit(*at);
        at += *at == '#' ? strcspn(at, "\n") : 1;
    }
    return has_digit;
}

static hw_id next_component(const hw_model *model, hw_id id) {
    while (id < hw_description_id_count(model) && hw_model_array_of(model, id)->type->build) id++;
    return id;
}

static bool read_list(reader *in, const char *at) {
    const hw_model *model = in->task->model;
    hw_id id = next_component(model, 0);
    for (unsigned line = 1; *at; line++) {
        at = hw_utf8_skip_blanks(at);
        size_t length = strcspn(at, "#\n");
        if (length > 0) {
            double rank = 0;
            size_t used = hw_number_parse(at, &rank);
            if (hw_utf8_skip_blanks(at + used) != at + length)
                return fail(in, line, "expected one rank, not '%s'",
                            hw_excerpt_part(at, length).text);
            if (id == hw_description_id_count(model))
                return fail(in, line,
                            "every component has a rank already; is this another model's?");
            if (!accept_rank(in, rank, line) || !give_rank(in, id)) return false;
            id = next_component(model, id + 1);
        }
        at += strcspn(at, "\n");
        at += *at == '\n';
    }
    return true;
}

/* A composite's rank goes to its parts, whose ids come later. */
static bool inherit(reader *in) {
    const hw_model *model = in->task->model;
    for (size_t i = 0; i < hw_model_array_count(model); i++) {
        const hw_array *array = hw_model_array(model, i);
        if (array->parent == HW_NO_ID || !in->claims[array->parent].line) continue;
        in->present = in->claims[array->parent];
        for (uint32_t j = 0; j < array->count; j++)
            if (!give_rank(in, array->first + j)) return false;
    }
    return true;
}

static bool settle(reader *in, hw_id id, int *owners) {
    const hw_model *model = in->task->model;
    claim *own = &in->claims[id];
    if (!own->line) *own = in->of_the_rest;
    if (!own->line)
        return fail(in, 0, "'%s' has no rank; give it a line, or give '*' a rank for all the rest",
                    hw_name_of(model, id).text);
    hw_id process = hw_task_process(in->task, id);
    claim first = in->claims[process];
    owners[id] = own->rank;
    return own->rank == first.rank ||
           fail(in, own->line,
                "'%s' is fused with '%s' by signals or a select, so it must be on rank %d too, as "
                "on line %u",
                hw_name_of(model, id).text, hw_name_of(model, process).text, first.rank,
                first.line);
}

static bool settle_all(reader *in, int *owners) {
    for (size_t i = 0; i < hw_model_array_count(in->task->model); i++) {
        const hw_array *array = hw_model_array(in->task->model, i);
        for (hw_id id = array->first; id < array->first + array->count; id++) {
            owners[id] = HW_NO_RANK;
            if (!array->type->build && !settle(in, id, owners)) return false;
        }
    }
    return true;
}

static bool fail_to_open(reader *in, const char *cause) {
    if (strpbrk(in->path, "./") || access(in->path, F_OK) == 0) return fail(in, 0, "%s", cause);
    hw_suggestion suggestion = {.word = in->path};
    for (hw_placement method = HW_PLACE_AUTO; method < HW_PLACE_FILE; method++)
        hw_suggestion_offer(&suggestion, hw_placement_name(method));
    hw_failure_set(in->task->failure, HW_BAD_INPUT,
                   "partition cannot be '%s'; choose auto, block, round-robin, graph or a file%s",
                   hw_excerpt(in->path).text, hw_suggestion_hint(&suggestion).text);
    return false;
}

bool hw_partition_read(const hw_partition_task *task, const char *path, int *owners) {
    reader in = {task, path};
    char cause[256];
    char *text = hw_text_read_file(path, NULL, cause, sizeof cause);
    if (!text) return fail_to_open(&in, cause);
    in.claims = calloc((size_t)hw_task_id_count(task) + 1, sizeof *in.claims);
    bool sound = hw_task_has_memory(task, in.claims) &&
                 (is_list_of_ranks(text) ? read_list(&in, text) : read_table(&in, text)) &&
                 inherit(&in) && settle_all(&in, owners);
    free(in.claims);
    free(text);
    return sound;
}
