/* The program and the plug-ins that hold callbacks, and their variables. */
#ifndef HW_LP_CHECK_OBJECTS_H
#define HW_LP_CHECK_OBJECTS_H

#include "lp/check/memory.h"
#include "lp/check/symbols.h"

/* Starts as zeros. */
typedef struct {
    struct hw_object *items;
    size_t count;
    size_t capacity;
    size_t awaited; /* objects whose thread-local variables have no memory yet */
} hw_objects;

/* Watches the object with this code. Both return false without memory. */
bool hw_objects_watch(hw_objects *objects, uintptr_t code, hw_memory_watch *memory);
/* A plug-in's thread-local variables come into being when a call first uses them. */
bool hw_objects_watch_threads(hw_objects *objects, hw_memory_watch *memory);
void hw_objects_free(hw_objects *objects);

hw_location hw_objects_locate(const hw_objects *objects, const void *address);

#endif
