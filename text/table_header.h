/* Finding the header of a CSV file, and with it the separator. */
#ifndef HW_TEXT_TABLE_HEADER_H
#define HW_TEXT_TABLE_HEADER_H

#include "text/csv_record.h"
#include "text/table.h"

#include <stdint.h>

#define HW_NO_COLUMN SIZE_MAX

typedef struct {
    hw_csv_cursor start;
    size_t known_names;  /* 0 if the text has no header */
    unsigned stray_line; /* of a row of numbers above it, or 0 */
} hw_table_header;

hw_table_header hw_table_find_header(const char *text, const hw_column *columns);

typedef struct {
    char text[64];
} hw_column_name;

/* Spells "Rating MW" as "rating_mw". */
hw_column_name hw_column_name_of(const hw_csv_field *field);
/* Its position, or HW_NO_COLUMN. */
size_t hw_column_find(const hw_column *columns, const char *name);

#endif
