/* The component types that come with hywarp. */
#ifndef HYWARP_LIBRARY_H
#define HYWARP_LIBRARY_H

#include <hywarp/type.h>

HW_BEGIN_DECLS

/* The types in turn, then NULL. */
HW_API const hw_type *hw_library_type(size_t position);
HW_API const hw_type *hw_library_find(const char *name); /* or NULL */

HW_END_DECLS

#endif
