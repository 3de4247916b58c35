/* The largest model that the builder accepts. Each limit is far above real use; they turn a slip
 * such as `count: 1e12` into a message, before it can exhaust memory. */
#ifndef HW_BUILDER_LIMITS_H
#define HW_BUILDER_LIMITS_H

enum {
    HW_MAX_COMPONENTS = 100000000, /* in all, counting each element of an array */
    HW_MAX_ARRAYS = 2000000,       /* calls of hw_model_add, those by composites included */
    HW_MAX_COUPLINGS = 100000000,
    HW_MAX_SELECTIONS = 10000000, /* of one kind */
    HW_MAX_COMPOSITE_DEPTH = 32,
    HW_MAX_NAME_BYTES = 240, /* of a full name; with an index it still fits HW_NAME_SIZE */
    HW_NAME_SIZE = 256,

    /* Of one type. */
    HW_MAX_PARAMETERS = 10000,
    HW_MAX_VARIABLES = 1000000,
    HW_MAX_CONTINUOUS = 10000000,
    HW_MAX_GUARDS = 1000000,
    HW_MAX_STRUCT_BYTES = 1 << 30, /* its state, and its parameters */
};

#endif
