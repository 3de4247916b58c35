/* What the abstraction knows of some library types, beyond their descriptors. None of them lets its
 * behaviour depend on the time, or on the time since its last transition, but the schedule. */
#ifndef HW_SYNTHESIS_ABSTRACTION_LIBRARY_H
#define HW_SYNTHESIS_ABSTRACTION_LIBRARY_H

#include "lp/component.h"

typedef struct {
    const hw_type *type;
    size_t total_count;            /* its last continuous states, which only add up results */
    const char *const *mode_names; /* then NULL */
    size_t (*mode)(hw_component *component);
    bool mode_tells_all; /* its variables add nothing to the name of a state */
} hw_library_traits;

/* NULL for any other type. */
const hw_library_traits *hw_library_traits_of(const hw_type *type);

/* Among the modes of an automaton or of such a type; SIZE_MAX if it has none of that name. */
size_t hw_mode_position(const hw_type *type, const char *name);

bool hw_is_schedule(const hw_type *type);
/* The number of values in one repeat. */
size_t hw_schedule_length(const hw_component *component);

#endif
