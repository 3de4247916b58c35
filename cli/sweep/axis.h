/* One --vary: a name and its values. */
#ifndef HW_CLI_SWEEP_AXIS_H
#define HW_CLI_SWEEP_AXIS_H

#include "cli/outcome.h"
#include "support/arena.h"

enum { MOST_RUNS = 1000000 };

typedef struct {
    const char *name;
    const char **overrides; /* NAME=VALUE for each value */
    size_t count;
} sweep_axis;

/* The axis lives in the arena. */
bool axis_parse(sweep_axis *axis, const char *text, hw_arena *arena, outcome *result);
const char *axis_value(const sweep_axis *axis, size_t position);

/* Whether NAME=VALUE sets the name of this axis. */
bool axis_is_set_by(const sweep_axis *axis, const char *override);

#endif
