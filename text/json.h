/* Writing JSON piece by piece, so that no document has to fit in memory. */
#ifndef HW_TEXT_JSON_H
#define HW_TEXT_JSON_H

#include <stdbool.h>
#include <stdio.h>

/* Each returns false if it failed. Bytes that are no UTF-8 become question marks. */
bool hw_json_write_text(FILE *file, const char *text);
/* In the fewest digits that read back. JSON has no infinity and no NaN, so they become null. */
bool hw_json_write_number(FILE *file, double number);

#endif
