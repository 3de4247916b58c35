/* The variables of a file, from its symbol tables. */
#ifndef HW_LP_CHECK_SYMBOLS_H
#define HW_LP_CHECK_SYMBOLS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *file; /* "" for the program; NULL if the address is in no watched object */
    uintptr_t offset; /* as the file's symbols count */
    bool is_thread_local;
} hw_location;

typedef struct {
    char text[512];
} hw_symbol_text;

/* "'NAME' in FILE" or, for a stripped file, "at offset N in FILE". */
hw_symbol_text hw_symbol_at(hw_location place);

/* Shows each variable of the file but the thread-local ones. A stripped file has few or none. */
typedef void hw_variable_visitor(void *user, uintptr_t offset, size_t size);
void hw_symbols_visit(const char *file, hw_variable_visitor *visit, void *user);

#endif
