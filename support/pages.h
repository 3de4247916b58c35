/* Memory by the page. */
#ifndef HW_SUPPORT_PAGES_H
#define HW_SUPPORT_PAGES_H

#include <stddef.h>

enum { HW_LARGE_PAGE = 2 << 20 };

/* For memory that will all be used. It spares a large model most of its page faults. */
void hw_prefer_large_pages(void *memory, size_t size);

/* Zeros that take memory only in the pages that are written, and give it back to the system when
 * they are freed. NULL on failure. */
void *hw_sparse_new(size_t count, size_t size);
void hw_sparse_free(void *memory, size_t count, size_t size); /* takes NULL too */

#endif
