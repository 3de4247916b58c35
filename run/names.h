/* The names that users know components, ports and variables by. */
#ifndef HW_RUN_NAMES_H
#define HW_RUN_NAMES_H

#include <hywarp/model.h>
#include <string.h>

typedef struct {
    char text[1024];
} hw_name;

static inline hw_name hw_name_of(const hw_model *model, hw_id component) {
    hw_name name;
    hw_model_name(model, component, name.text, sizeof name.text);
    return name;
}

/* Adds ".item", as far as there is room. A component's own name takes a quarter at most. */
static inline const char *hw_name_append(hw_name *name, const char *item) {
    size_t used = strlen(name->text);
    name->text[used++] = '.';
    size_t length = strnlen(item, sizeof name->text - used - 1);
    memcpy(name->text + used, item, length);
    name->text[used + length] = '\0';
    return name->text;
}

#endif
