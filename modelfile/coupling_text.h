/* The text of a coupling, taken apart: `ENDPOINT -> ENDPOINT after DELAY where CONDITION`. */
#ifndef HW_MODELFILE_COUPLING_TEXT_H
#define HW_MODELFILE_COUPLING_TEXT_H

#include <hywarp/model.h>

enum { HW_ENDPOINT_MAX_NAMES = 16 };

/* `name`, `name[*]` or `name[INDEX]`. */
typedef struct {
    const char *name;
    bool every;
    const hw_formula *index; /* of `i`; NULL without one */
} hw_selector;

/* The way down through composites to a port, as in `shop.machine[3].done`. */
typedef struct {
    hw_selector path[HW_ENDPOINT_MAX_NAMES];
    size_t length;
    const char *port;
} hw_endpoint;

typedef struct {
    hw_endpoint from;
    hw_endpoint to;
    const hw_formula *delay;     /* of `i`; NULL without one */
    const hw_formula *condition; /* likewise */
} hw_coupling_text;

/* Returns false if it failed the model. */
bool hw_coupling_parse(hw_model *model, const hw_value *written, hw_coupling_text *coupling);

#endif
