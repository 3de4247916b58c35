/* The algorithms in gvt/algorithms/, where NAME.c defines hw_gvt_NAME. */
#include "gvt/gvt.h"

#include <stddef.h>

#define ENTRY(name) extern const hw_gvt_algorithm hw_gvt_##name;
#include "gvt_algorithms.inc"
#undef ENTRY

#define ENTRY(name) &hw_gvt_##name,
const hw_gvt_algorithm *const hw_gvt_algorithms[] = {
#include "gvt_algorithms.inc"
    NULL};
#undef ENTRY

#define ENTRY(name) #name,
const char *const hw_gvt_names[] = {
#include "gvt_algorithms.inc"
    NULL};
