/* Writing CSV. */
#ifndef HW_TEXT_CSV_H
#define HW_TEXT_CSV_H

#include <stdbool.h>
#include <stdio.h>

/* Writes one field so that it stays text: quoted if it must be, and never a spreadsheet formula.
 * Returns false if the write failed. */
bool hw_csv_write_text(FILE *file, const char *text);

/* The same into memory, which must have this room. Returns where it put the NUL. */
#define HW_CSV_ROOM(length) (2 * (length) + sizeof "\"'\"")
char *hw_csv_put_text(char *out, const char *text);

#endif
