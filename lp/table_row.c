/* Rows for the table of a component's type. */
#include "lp/component.h"
#include "text/csv.h"
#include "text/number.h"

#include <stdlib.h>

static size_t column_count(const hw_output_table *table) {
    size_t count = 0;
    while (table->columns[count]) count++;
    return count;
}

static bool write_cell(FILE *stream, hw_table_entry cell) {
    if (cell.text) return hw_csv_write_text(stream, cell.text);
    return fputs(hw_number_text(cell.number).text, stream) != EOF;
}

static void add_row(hw_context *context, const hw_table_entry *cells, size_t count) {
    char *row = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&row, &size);
    bool written = stream != NULL;
    for (size_t i = 0; written && i < count; i++)
        written = (i == 0 || putc(',', stream) != EOF) && write_cell(stream, cells[i]);
    if (stream && fclose(stream) != 0) written = false;
    if (written && row) {
        hw_kernel_effect(&context->kernel, HW_EFFECT_TABLE_ROW, 0, 0, row);
    } else {
        hw_kernel_fail(&context->kernel, HW_NO_MEMORY);
    }
    free(row);
}

void hw_table_row(hw_context *context, const hw_table_entry *cells, size_t count) {
    const hw_output_table *table = hw_kind_of(context->component)->type->table;
    if (context->callback != HW_IN_FINISH && !hw_context_may_act(context, __func__)) return;
    if (!table) {
        hw_fail(context, "hw_table_row needs a 'table' in the component's type");
    } else if (!cells || count != column_count(table)) {
        hw_fail(context, "a row of the table '%s' needs %zu cells, not %zu", table->name,
                column_count(table), cells ? count : 0);
    } else if (!context->kernel.replaying || context->kernel.witness) {
        add_row(context, cells, count);
    }
}
