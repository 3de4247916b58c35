/* Job-shop instances, in the OR-Library and Taillard layouts. */
#ifndef HW_MODELS_SHOP_INSTANCE_H
#define HW_MODELS_SHOP_INSTANCE_H

#include <stdbool.h>

/* Whether the text is meant as a job-shop file, even a damaged one, rather than as YAML. */
bool hw_shop_text_recognised(const char *text);

#endif
