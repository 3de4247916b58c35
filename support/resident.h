/* The memory of this process, as the system counts it. */
#ifndef HW_SUPPORT_RESIDENT_H
#define HW_SUPPORT_RESIDENT_H

#include <stddef.h>

size_t hw_peak_resident_bytes(void);
/* The peak, on a system that does not tell. */
size_t hw_resident_bytes(void);
/* Asks the allocator to give the system back what has been freed. */
void hw_return_free_memory(void);

#endif
