/* Telling the compiler where a function's code belongs. */
#ifndef HW_SUPPORT_INLINE_H
#define HW_SUPPORT_INLINE_H

/* For code that is compiled once for each of a few constant sizes. */
#define HW_ALWAYS_INLINE inline __attribute__((always_inline))
/* For a rare path, which would otherwise crowd the registers of a common one. */
#define HW_NEVER_INLINE __attribute__((noinline))

#endif
