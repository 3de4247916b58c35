/* Rows for the table of a component's type. */
#include "lp/component.h"
#include "support/grow.h"
#include "text/csv.h"
#include "text/number.h"

#include <string.h>

static size_t column_count(const hw_output_table *table) {
    size_t count = 0;
    while (table->columns[count]) count++;
    return count;
}

static void add_row(hw_context *context, const hw_table_entry *cells, size_t count) {
    size_t room = 1;
    for (size_t i = 0; i < count; i++)
        room += cells[i].text ? HW_CSV_ROOM(strlen(cells[i].text)) : sizeof(hw_number_buffer);
    if (!HW_RESERVE(context->row, context->row_capacity, room)) {
        hw_kernel_fail(&context->kernel, HW_NO_MEMORY);
        return;
    }
    char *end = context->row;
    for (size_t i = 0; i < count; i++) {
        if (i > 0) *end++ = ',';
        end = cells[i].text ? hw_csv_put_text(end, cells[i].text)
                            : stpcpy(end, hw_number_text(cells[i].number).text);
    }
    *end = '\0';
    hw_kernel_effect(&context->kernel, HW_EFFECT_TABLE_ROW, 0, 0, context->row);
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
