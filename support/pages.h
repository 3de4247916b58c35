/* Large pages, where the system has them. */
#ifndef HW_SUPPORT_PAGES_H
#define HW_SUPPORT_PAGES_H

#include <stddef.h>

enum { HW_LARGE_PAGE = 2 << 20 };

/* For memory that will all be used. It spares a large model most of its page faults. */
void hw_prefer_large_pages(void *memory, size_t size);

#endif
