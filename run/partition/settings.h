/* What the user has asked of the partition. */
#ifndef HW_RUN_PARTITION_SETTINGS_H
#define HW_RUN_PARTITION_SETTINGS_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    HW_PLACE_AUTO,
    HW_PLACE_BLOCK,
    HW_PLACE_ROUND_ROBIN,
    HW_PLACE_GRAPH,
    HW_PLACE_FILE
} hw_placement;

static inline const char *hw_placement_name(hw_placement method) {
    static const char *const names[] = {"auto", "block", "round-robin", "graph", "file"};
    return names[method];
}

enum { HW_MAX_SURVEYED_RANKS = 10000000 };

/* Starts as zeros. Only rank 0 opens the paths. */
typedef struct {
    hw_placement method;
    char *file;
    char *weights;        /* the folder of an earlier run, or NULL */
    char *saved_to;       /* or NULL */
    int surveyed_ranks;   /* for a check; 0 for those that it runs on */
    bool needs_lookahead; /* the run is conservative */
    size_t memory_limit;  /* of a rank; 0 for none */
} hw_partition_settings;

#endif
