/* What standard error shows during a run: log lines and, on a terminal, a progress line. */
#ifndef HW_CLI_DISPLAY_H
#define HW_CLI_DISPLAY_H

#include <hywarp/run.h>

typedef struct {
    int terminal; /* -1 without a progress line */
    bool drawn;
} display;

/* The display must last until the run has been executed. */
void display_open(display *screen, hw_run *run, bool with_progress);
void display_close(display *screen);
/* Replaces the progress line, which there must be. */
void display_draw(display *screen, const char *text);

/* Writes the text of the progress line. */
void describe_progress(const hw_progress *now, char *line, size_t size);

#endif
