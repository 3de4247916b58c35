/* Job-shop instances, in the OR-Library and Taillard layouts. */
#ifndef HW_MODELS_SHOP_INSTANCE_H
#define HW_MODELS_SHOP_INSTANCE_H

#include <hywarp/base.h>

/* Jobs and machines count from 0, whatever the file does. */
typedef struct {
    double time;
    double work_left; /* of the job, this operation included */
    uint32_t job;
    uint32_t machine;
} hw_shop_operation;

typedef struct {
    uint32_t job_count;
    uint32_t machine_count;
    hw_shop_operation *operations; /* job after job */
    uint32_t *job_starts;          /* positions in `operations`; one more gives their number */
    double mean_time;
} hw_shop_instance;

/* Whether the text is meant as a job-shop file, even a damaged one, rather than as YAML. */
bool hw_shop_text_recognised(const char *text);

/* The model owns the instance. On failure both fail the model, naming the file and line, and return
 * NULL. `path` must last as long as the model. */
const hw_shop_instance *hw_shop_read(hw_model *model, const char *path);
const hw_shop_instance *hw_shop_parse(hw_model *model, const char *path, const char *text);

#endif
