/* Patterns that name components, such as "hall[0..3].line[*].machine[2]". An array without
 * brackets means all of its elements. */
#ifndef HW_RUN_PARTITION_PATTERN_H
#define HW_RUN_PARTITION_PATTERN_H

#include <hywarp/model.h>

typedef struct {
    const hw_model *model;
    bool (*visit)(void *user, hw_id component); /* false ends the search */
    void *user;
    char error[1024];
} hw_component_search;

/* Returns false if a visit did, or with the cause in `error`. */
bool hw_visit_components(hw_component_search *search, const char *pattern);

#endif
