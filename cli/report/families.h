/* The rows of samples.csv or events.csv, by family: room[*].temp for room[0].temp, room[1].temp and
 * so on. Every row counts in its family; the first few members also have a series of their own. */
#ifndef HW_CLI_REPORT_FAMILIES_H
#define HW_CLI_REPORT_FAMILIES_H

#include "cli/names.h"
#include "cli/report/series.h"
#include "text/excerpt.h"

enum { MOST_FAMILIES = 256, MOST_SHOWN = 256, MOST_SHOWN_OF_FAMILY = 32 };

typedef struct {
    series_point point;
    hw_excerpt_buffer name;
} extreme;

typedef struct {
    const char *name;
    series points;
} family_member;

typedef struct {
    series points;
    size_t rows, finite_rows;
    size_t members;
    bool has_uncounted_members;
    extreme lowest, highest;
    family_member *shown[MOST_SHOWN_OF_FAMILY];
    size_t shown_count;
} family;

typedef struct {
    family *family;
    family_member *member; /* NULL if it is not shown by itself */
} family_seat;

typedef struct {
    name_list patterns;
    family families[MOST_FAMILIES + 1]; /* the last takes all that come too late */
    family_member shown[MOST_SHOWN];
    size_t shown_count;
    name_list names;
    family_seat *seats; /* of each name */
    size_t seat_capacity;
} family_set;

/* NULL without memory. */
family_set *families_new(void);
bool families_add(family_set *set, const char *name, series_point point);
void families_free(family_set *set);

#endif
