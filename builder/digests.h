/* What the builder notes for the fingerprint while a model is made, and digests of its values. */
#ifndef HW_BUILDER_DIGESTS_H
#define HW_BUILDER_DIGESTS_H

#include "builder/name_index.h"

#include <hywarp/value.h>

typedef struct {
    uint64_t couplings;   /* the calls of hw_model_couple, in turn */
    uint64_t connections; /* and of hw_model_connect */
    uint64_t recordings;  /* the recorded outputs of composites, in turn */
    uint64_t draws;       /* the streams that hw_value_number drew from */
    uint64_t replaced;    /* top-level parameters that were used and then defined anew */
    uint64_t words;       /* of hw_model_digest; a `define` has its own */
    hw_name_index files;  /* from a path to what hw_model_file_digest was told */
} hw_digests;

/* Of a file's content. The path does not count. */
uint64_t hw_digest_of_file(const hw_model *model, const char *path);
/* Of a tree that its reader has gone through, which marks its paths and its maps of fixed keys. */
uint64_t hw_digest_of_value(const hw_model *model, const hw_value *value);

/* What has been read so far counts only through what it gave. Thus a parameter that sets nothing
 * but the end time is no part of the fingerprint. */
void hw_model_forget_uses(hw_model *model);

#endif
