/* The page: its style, its data and its script in one file. */
#ifndef HW_CLI_REPORT_HTML_H
#define HW_CLI_REPORT_HTML_H

#include <jansson.h>
#include <stdbool.h>
#include <stdio.h>

/* Returns false with the cause in errno. */
bool html_write(FILE *stream, const json_t *data);

#endif
