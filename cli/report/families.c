#include "cli/report/families.h"

#include "support/grow.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_NAMES = 200000 };

/* The first series get the finest buckets, so that a few are exact and many still make a small
 * page. */
static size_t bucket_limit(size_t place) {
    return place < 8 ? 2048 : place < 32 ? 512 : place < 96 ? 256 : 64;
}

family_set *families_new(void) {
    family_set *set = calloc(1, sizeof *set);
    if (!set) return NULL;
    set->patterns.limit = MOST_FAMILIES;
    set->names.limit = MOST_NAMES;
    for (size_t i = 0; i <= MOST_FAMILIES; i++)
        set->families[i].points.limit = bucket_limit(i % MOST_FAMILIES);
    for (size_t i = 0; i < MOST_SHOWN; i++) set->shown[i].points.limit = bucket_limit(i);
    return set;
}

/* The caller frees it. */
static char *pattern_of(const char *name) {
    char *pattern = malloc(strlen(name) + 1), *end = pattern;
    if (!pattern) return NULL;
    while (*name) {
        size_t digits = *name == '[' ? strspn(name + 1, "0123456789") : 0;
        *end++ = *name++;
        if (digits == 0 || name[digits] != ']') continue;
        *end++ = '*';
        name += digits;
    }
    *end = '\0';
    return pattern;
}

static family *family_of(family_set *set, const char *name) {
    char *pattern = pattern_of(name);
    size_t number = 0;
    bool found = pattern && names_number(&set->patterns, pattern, &number);
    free(pattern);
    return found ? &set->families[number] : NULL;
}

/* A name without an index is all of its family, and needs no second series. */
static family_member *show(family_set *set, family *group, const char *name) {
    if (!strchr(name, '[') || set->shown_count == MOST_SHOWN ||
        group->shown_count == MOST_SHOWN_OF_FAMILY)
        return NULL;
    family_member *member = &set->shown[set->shown_count++];
    member->name = name;
    return group->shown[group->shown_count++] = member;
}

/* Its family is NULL without memory. */
static family_seat seat_of(family_set *set, const char *name) {
    size_t known = set->names.count, number = 0;
    if (!names_number(&set->names, name, &number)) return (family_seat){0};
    if (number < known) return set->seats[number];
    family *group = family_of(set, name);
    if (!group || !HW_RESERVE(set->seats, set->seat_capacity, number + 1)) return (family_seat){0};
    if (number == MOST_NAMES) {
        group->has_uncounted_members = true;
        return (family_seat){group};
    }
    group->members++;
    return set->seats[number] = (family_seat){group, show(set, group, set->names.names[number])};
}

static void note_extremes(family *group, const char *name, series_point point) {
    bool is_first = group->finite_rows++ == 0;
    if (is_first || point.value < group->lowest.point.value)
        group->lowest = (extreme){point, hw_excerpt(name)};
    if (is_first || point.value > group->highest.point.value)
        group->highest = (extreme){point, hw_excerpt(name)};
}

bool families_add(family_set *set, const char *name, series_point point) {
    family_seat seat = seat_of(set, name);
    if (!seat.family) return false;
    seat.family->rows++;
    if (isfinite(point.value)) note_extremes(seat.family, name, point);
    return series_add(&seat.family->points, point, point.value, 0) &&
           (!seat.member || series_add(&seat.member->points, point, point.value, 0));
}

void families_free(family_set *set) {
    if (!set) return;
    for (size_t i = 0; i <= MOST_FAMILIES; i++) series_free(&set->families[i].points);
    for (size_t i = 0; i < MOST_SHOWN; i++) series_free(&set->shown[i].points);
    names_free(&set->patterns);
    names_free(&set->names);
    free(set->seats);
    free(set);
}
