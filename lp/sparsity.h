/* Where the Jacobian of a system can be nonzero, and what follows from that alone. */
#ifndef HW_LP_SPARSITY_H
#define HW_LP_SPARSITY_H

#include "lp/step.h"

#include <hywarp/type.h>
#include <sunlinsol/sunlinsol_klu.h>

/* Without a pattern, BDF is refused above this many states. */
#define HW_MAX_DENSE_STATES 4000

/* Lists, one after the other: list i is items[starts[i]] up to items[starts[i + 1]]. */
typedef struct {
    size_t count;
    sunindextype *starts;
    sunindextype *items;
} hw_index_lists;

typedef struct {
    hw_index_lists columns;     /* the rows of each, in order, with the diagonal */
    hw_index_lists colours;     /* the columns of each; no two of one colour share a row */
    sun_klu_symbolic *analysis; /* KLU's ordering, which knows no values */
    size_t factor_entries;      /* as KLU expects them */
} hw_sparsity;

/* Sets `*sparsity` to NULL if a dense matrix serves better, or else no matrix can be held.
 * `uses` may be NULL. Returns false if memory runs out. */
bool hw_sparsity_new(const hw_uses *uses, size_t size, hw_sparsity **sparsity);
void hw_sparsity_free(hw_sparsity *sparsity);

/* Whether the two tables list the same. Either may be NULL. */
bool hw_same_uses(const hw_uses *first, const hw_uses *second, size_t size);

#endif
