/* A serial N_Vector with our own arithmetic, since distributions build SUNDIALS' without
 * optimisation. It rounds as the serial vector does in CVODE's calls. */
#ifndef HW_LP_VECTOR_H
#define HW_LP_VECTOR_H

#include <nvector/nvector_serial.h>

/* NULL if memory runs out. Clones inherit the operations. */
N_Vector hw_vector_new(size_t size, SUNContext context);

#endif
