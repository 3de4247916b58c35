/* Writing for people. Text from files and arguments passes through here on its way to a terminal.
 */
#ifndef HW_CLI_PRINT_H
#define HW_CLI_PRINT_H

#include <hywarp/base.h>
#include <stdio.h>

/* Writes one line and its end. Control characters and invalid UTF-8 come out as \xNN. A failed
 * write shows in ferror. */
void print_line(FILE *stream, const char *format, ...) HW_PRINTF(2, 3);

/* The columns that text takes, at one for each character. */
int print_columns(const char *text);
/* The width for %-*s, which counts bytes, that pads text to so many columns. */
int print_padded_size(const char *text, int columns);

/* These two write to standard output, within 80 columns. */
/* Writes `start` and as much of `text` as fits, and goes on in further lines from `indent`. */
void print_wrapped(const char *start, const char *text, int indent);
/* A line of a list. A name that is wider than `width` gets a line of its own. */
void print_entry(const char *name, int width, const char *help);

/* Writes each to standard error. */
void print_warnings(const hw_model *model);

typedef struct {
    char text[4096];
} shell_word;

/* A path as it must be typed, for a command that a message suggests. */
shell_word shell_word_of(const char *text);

/* Small enough to return by value, so that the text can be an argument. */
typedef struct {
    char text[64];
} phrase;

phrase phrase_count(uint64_t count, const char *noun); /* 1 rank; 12,345 events */
phrase phrase_rate(double events, double seconds);     /* 1.23M events/s */
phrase phrase_duration(double seconds);                /* 0.25 s; 3 min 20 s; 2 h 5 min */
/* The share of executed events that were not undone: efficiency 97% */
phrase phrase_efficiency(double committed, double rolled_back);

#endif
