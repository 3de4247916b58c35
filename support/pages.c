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

/* One byte more, since nothing can be mapped with a length of 0. */
void *hw_sparse_new(size_t count, size_t size) {
    if (size && count > SIZE_MAX / 2 / size) return NULL;
    void *memory =
        mmap(NULL, count * size + 1, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return memory == MAP_FAILED ? NULL : memory;
}

void hw_sparse_free(void *memory, size_t count, size_t size) {
    if (memory) (void)munmap(memory, count * size + 1);
}
