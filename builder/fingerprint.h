/* Hashes of all in a model that can change a result, but for its end time. They are alike on every
 * rank and machine, and for every way of writing the same model down. */
#ifndef HW_BUILDER_FINGERPRINT_H
#define HW_BUILDER_FINGERPRINT_H

#include <hywarp/model.h>

/* Checkpoints store the parts in this order. */
typedef enum {
    HW_PRINT_SEED,
    HW_PRINT_COMPONENTS, /* names, counts and hierarchy; the names, ports and sizes of the types */
    HW_PRINT_PARAMETERS, /* with the definitions of types, and the content of the files they name */
    HW_PRINT_COUPLINGS,  /* with signals and selects */
    HW_PRINT_RECORDS,
    HW_PRINT_SETTINGS, /* solvers, warm-up and max_steps; not the sampling interval */
    HW_PRINT_PARTS
} hw_print_part;

typedef struct {
    uint64_t parts[HW_PRINT_PARTS];
} hw_fingerprint;

hw_fingerprint hw_model_fingerprint(const hw_model *model);

#endif
