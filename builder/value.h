/* The inside of a value, shared by the files of the builder. */
#ifndef HW_BUILDER_VALUE_H
#define HW_BUILDER_VALUE_H

#include "builder/name_index.h"

#include <hywarp/value.h>

typedef struct {
    const hw_value *key; /* NULL in a list */
    const hw_value *item;
} hw_value_entry;

struct hw_value {
    hw_value_kind kind;
    bool place_is_borrowed; /* the text is not what is written there, so offsets do not apply */
    bool has_fixed_keys;    /* a map that hw_value_check_keys has passed */
    hw_place place;
    union {
        struct {
            const char *text;
            size_t occurrence; /* tells the draws of equal texts apart */
            const char *path;  /* what hw_value_path has made of it, if asked */
        };
        struct {
            hw_value_entry *entries;
            size_t count, capacity;
            hw_name_index *keys; /* NULL while a map is small */
        };
    };
};

/* A value for text from C, such as a default or a pattern. Its faults are reported at `place`. */
static inline hw_value hw_value_borrow(const char *text, hw_place place) {
    return (hw_value){
        .kind = HW_VALUE_TEXT, .place_is_borrowed = true, .place = place, .text = text};
}

/* "a list", "a map" and so on, for messages. */
const char *hw_value_kind_name(const hw_value *value);

#endif
