#include "run/tables.h"

#include "builder/type_check.h"
#include "run/names.h"
#include "support/grow.h"
#include "text/csv.h"
#include "text/utf8.h"

#include <stdlib.h>

/* Names the tables in the folder, so that a later run can remove them and spare the user's files.
 */
static const char LIST[] = ".hywarp-tables";

typedef struct {
    char text[HW_MAX_TABLE_NAME + sizeof ".csv"];
} file_name;

typedef struct hw_table_file {
    const hw_output_table *table;
    hw_id first_owner;
    bool has_several_owners;
    file_name name;
    hw_output_file file;
} table_file;

static file_name file_name_of(const char *table) {
    file_name name;
    snprintf(name.text, sizeof name.text, "%.*s.csv", HW_MAX_TABLE_NAME, table);
    return name;
}

static hw_id owner_of(const hw_array *array, hw_id component) {
    return array->parent == HW_NO_ID ? component : array->parent;
}

static table_file *find(const hw_tables *tables, const char *name) {
    for (size_t i = 0; i < tables->count; i++)
        if (strcmp(tables->items[i].table->name, name) == 0) return &tables->items[i];
    return NULL;
}

static bool have_same_columns(const hw_output_table *first, const hw_output_table *second) {
    size_t at = 0;
    for (; first->columns[at] && second->columns[at]; at++)
        if (strcmp(first->columns[at], second->columns[at]) != 0) return false;
    return !first->columns[at] && !second->columns[at];
}

static bool enlist(hw_tables *tables, const hw_array *array) {
    const hw_output_table *table = array->type->table;
    table_file *item = find(tables, table->name);
    if (!item) {
        if (!HW_RESERVE(tables->items, tables->capacity, tables->count + 1)) {
            hw_failure_note(tables->files->failure, HW_NO_MEMORY);
            return false;
        }
        item = &tables->items[tables->count++];
        *item =
            (table_file){table, owner_of(array, array->first), false, file_name_of(table->name)};
    }
    if (owner_of(array, array->first + array->count - 1) != item->first_owner)
        item->has_several_owners = true;
    if (have_same_columns(item->table, table)) return true;
    hw_failure_set(tables->files->failure, HW_BAD_INPUT,
                   "type '%s' gives the table '%s' other columns than another type does; rename "
                   "one of the tables",
                   array->type->name, table->name);
    return false;
}

static bool remove_earlier_tables(hw_files *files) {
    FILE *list = fopen(hw_files_path(files, LIST).text, "r");
    if (!list) return true;
    char line[HW_MAX_TABLE_NAME + sizeof "\n"];
    bool removed = true;
    while (removed && fgets(line, sizeof line, list)) {
        line[strcspn(line, "\n")] = '\0';
        if (hw_is_plain_name(line)) removed = hw_files_remove(files, file_name_of(line).text);
    }
    return hw_files_check(files, LIST, fclose(list) == 0) && removed &&
           hw_files_remove(files, LIST);
}

static void write_list(const hw_tables *tables) {
    hw_output_file list = {0};
    bool written = hw_files_start(tables->files, &list, LIST, "");
    for (size_t i = 0; written && i < tables->count; i++)
        written = hw_files_check(tables->files, LIST,
                                 fprintf(list.stream, "%s\n", tables->items[i].table->name) >= 0);
    hw_files_end(tables->files, &list);
}

static bool end_row(const table_file *item, const char *owner) {
    FILE *stream = item->file.stream;
    if (owner && (putc(',', stream) == EOF || !hw_csv_write_text(stream, owner))) return false;
    return putc('\n', stream) != EOF;
}

static bool write_header(const table_file *item) {
    const hw_output_table *table = item->table;
    for (size_t i = 0; table->columns[i]; i++)
        if ((i > 0 && putc(',', item->file.stream) == EOF) ||
            !hw_csv_write_text(item->file.stream, table->columns[i]))
            return false;
    return end_row(item, item->has_several_owners ? table->owner_column : NULL);
}

void hw_tables_open(hw_tables *tables, hw_files *files, const hw_model *model) {
    *tables = (hw_tables){files, model};
    if (!files->continues && !remove_earlier_tables(files)) return;
    for (size_t i = 0; i < hw_model_array_count(model); i++) {
        const hw_array *array = hw_model_array(model, i);
        if (array->type->table && !enlist(tables, array)) return;
    }
    if (tables->count > 0 && !files->continues) write_list(tables);
    for (size_t i = 0; i < tables->count; i++) {
        table_file *item = &tables->items[i];
        if (hw_files_start_table(files, &item->file, item->name.text, "") && !files->continues)
            hw_files_check(files, item->name.text, write_header(item));
    }
    hw_tables_flush(tables);
}

void hw_tables_write_row(hw_tables *tables, hw_id author, const char *row) {
    if (tables->count == 0) return;
    const hw_array *array = hw_model_array_of(tables->model, author);
    table_file *item = find(tables, array->type->table->name);
    if (!item || !item->file.stream || ferror(item->file.stream)) return;
    hw_name owner;
    if (item->has_several_owners) owner = hw_name_of(tables->model, owner_of(array, author));
    item->file.unflushed = true;
    hw_files_check(tables->files, item->name.text,
                   fputs(row, item->file.stream) != EOF &&
                       end_row(item, item->has_several_owners ? owner.text : NULL));
}

hw_output_file *hw_tables_file(hw_tables *tables, size_t position) {
    return &tables->items[position].file;
}

void hw_tables_flush(hw_tables *tables) {
    for (size_t i = 0; i < tables->count; i++)
        hw_files_flush_one(tables->files, &tables->items[i].file);
}

void hw_tables_close(hw_tables *tables) {
    for (size_t i = 0; i < tables->count; i++) hw_files_end(tables->files, &tables->items[i].file);
    free(tables->items);
    *tables = (hw_tables){0};
}
