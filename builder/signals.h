/* Flattening the connections of signals. */
#ifndef HW_BUILDER_SIGNALS_H
#define HW_BUILDER_SIGNALS_H

#include "builder/paths.h"

/* Fills in the connections, and refuses an input with two sources or with no value. */
hw_status hw_flatten_signals(const hw_flattening *job, hw_flat_model *flat);

#endif
