/* What a plug-in includes: a shared library of component types, which a model file loads with
 * `plugins: [libmine.so]`. It needs neither MPI nor a library of ours:
 *
 *   cc -shared -fPIC -I PREFIX/include mine.c -o libmine.so
 */
#ifndef HYWARP_PLUGIN_H
#define HYWARP_PLUGIN_H

#include <hywarp/context.h>
#include <hywarp/library.h>
#include <hywarp/model.h>

HW_BEGIN_DECLS

/* The plug-in defines this. It gives its types in turn, then NULL. */
HW_API const hw_type *hw_plugin_type(size_t position);

HW_END_DECLS

#endif
