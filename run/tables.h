/* The output files that component types declare, on rank 0. */
#ifndef HW_RUN_TABLES_H
#define HW_RUN_TABLES_H

#include "run/files.h"

/* Starts as zeros, and then writes nothing. */
typedef struct {
    hw_files *files;
    const hw_model *model;
    struct hw_table_file *items;
    size_t count;
    size_t capacity;
} hw_tables;

/* Removes the tables of an earlier run from the folder, and starts those of this model. */
void hw_tables_open(hw_tables *tables, hw_files *files, const hw_model *model);
void hw_tables_write_row(hw_tables *tables, hw_id author, const char *row);
hw_output_file *hw_tables_file(hw_tables *tables, size_t position);
void hw_tables_flush(hw_tables *tables);
void hw_tables_close(hw_tables *tables);

#endif
