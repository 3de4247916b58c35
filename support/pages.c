#define _DEFAULT_SOURCE /* NOLINT: the C library's switch for madvise */

#include "support/pages.h"

#include <stdint.h>
#include <sys/mman.h>

void hw_prefer_large_pages(void *memory, size_t size) {
#ifdef MADV_HUGEPAGE
    size_t lead = (HW_LARGE_PAGE - (uintptr_t)memory % HW_LARGE_PAGE) % HW_LARGE_PAGE;
    if (size < lead + HW_LARGE_PAGE) return;
    /* It is only advice, so a refusal does no harm. */
    (void)madvise((char *)memory + lead, (size - lead) / HW_LARGE_PAGE * HW_LARGE_PAGE,
                  MADV_HUGEPAGE);
#else
    (void)memory, (void)size;
#endif
}
