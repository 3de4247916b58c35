/* Amounts of memory as text. K, M, G and T are powers of 1024, as they are for batch systems. */
#ifndef HW_TEXT_SIZE_H
#define HW_TEXT_SIZE_H

#include "text/number.h"

/* Reads such as 256M, 256 MB, 256MiB, 1.5g or 4096B. Returns 0 for anything else, also for a small
 * number without a unit: that means bytes to some programs, and MiB to others. */
size_t hw_size_parse(const char *text);

/* In MiB or GiB, rounded up to one decimal. */
hw_number_buffer hw_size_text(size_t bytes);

#endif
