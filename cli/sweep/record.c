#include "cli/sweep/record.h"

#include "cli/sweep/hash.h"
#include "support/grow.h"
#include "text/number.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { WORD_DIGITS = RECORD_HEAD_SIZE / 2 };

static void add_text(run_record *record, const char *text) {
    size_t size = strlen(text) + 1;
    if (!HW_RESERVE(record->bytes, record->capacity, record->size + size)) record->failed = true;
    if (record->failed) return;
    memcpy(record->bytes + record->size, text, size);
    record->size += size;
}

static void add_whole(run_record *record, uint64_t number) {
    char text[24];
    snprintf(text, sizeof text, "%" PRIu64, number);
    add_text(record, text);
}

void record_begin(run_record *record, size_t run, hw_status status, const char *error) {
    record->size = RECORD_HEAD_SIZE;
    add_whole(record, run);
    add_whole(record, status);
    add_text(record, error);
}

void record_add_file(run_record *record, const char *path, uint64_t hash) {
    add_text(record, path);
    add_whole(record, hash);
}

void record_end_files(run_record *record) {
    add_text(record, "");
}

void record_add_warning(run_record *record, const char *warning) {
    if (*warning) add_text(record, warning);
}

void record_end_warnings(run_record *record) {
    add_text(record, "");
}

void record_add_result(run_record *record, const char *name, double value) {
    add_text(record, name);
    add_text(record, hw_number_text(value).text);
}

static void write_head(const run_record *record, char head[RECORD_HEAD_SIZE + 1]) {
    uint64_t size = record->size - RECORD_HEAD_SIZE;
    snprintf(head, RECORD_HEAD_SIZE + 1, "%016" PRIx64 "%016" PRIx64, size,
             hash_bytes(0, record->bytes + RECORD_HEAD_SIZE, size));
}

bool record_seal(run_record *record) {
    if (record->failed) return false;
    char head[RECORD_HEAD_SIZE + 1];
    write_head(record, head);
    memcpy(record->bytes, head, RECORD_HEAD_SIZE);
    return true;
}

uint64_t record_body_size(const char *head) {
    char digits[WORD_DIGITS + 1] = "";
    memcpy(digits, head, WORD_DIGITS);
    return strtoull(digits, NULL, 16);
}

/* Past the end, every text is empty. */
static const char *next_text(pair_cursor *texts) {
    if (texts->next == texts->end) return "";
    const char *text = texts->next;
    texts->next += strlen(text) + 1;
    return text;
}

bool record_read(const run_record *record, record_view *view) {
    if (record->size <= RECORD_HEAD_SIZE || record->bytes[record->size - 1]) return false;
    char head[RECORD_HEAD_SIZE + 1];
    write_head(record, head);
    if (memcmp(head, record->bytes, RECORD_HEAD_SIZE) != 0) return false;
    pair_cursor texts = {record->bytes + RECORD_HEAD_SIZE, record->bytes + record->size};
    view->run = strtoull(next_text(&texts), NULL, 10);
    view->status = (hw_status)strtol(next_text(&texts), NULL, 10);
    view->error = next_text(&texts);
    view->files = (pair_cursor){texts.next, texts.next};
    while (*next_text(&texts)) view->files.end = texts.next;
    view->warnings = (pair_cursor){texts.next, texts.next};
    while (*next_text(&texts)) view->warnings.end = texts.next;
    view->results = texts;
    return true;
}

bool record_next_pair(pair_cursor *pairs, const char **name, const char **value) {
    if (pairs->next == pairs->end) return false;
    *name = next_text(pairs);
    *value = next_text(pairs);
    return true;
}
