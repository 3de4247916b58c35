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

/* The way down through composites to a port, as in `shop.machine[3].done`. It is empty for a port
 * of the coupled model itself. */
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

/* Both return false if they failed the model. `has_self` is for the inside of a coupled model. */
bool hw_coupling_parse(hw_model *model, const hw_value *written, bool has_self,
                       hw_coupling_text *coupling);
/* An item of `select`, which has no `i`. */
bool hw_selector_parse(hw_model *model, const hw_value *written, hw_selector *selector);

#endif
