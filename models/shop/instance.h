/* Job-shop instances: the OR-Library, Taillard and flexible layouts, and routings from CSV. */
#ifndef HW_MODELS_SHOP_INSTANCE_H
#define HW_MODELS_SHOP_INSTANCE_H

#include <hywarp/base.h>

/* Beyond it, a double no longer holds every whole number of a sum. */
#define HW_SHOP_LONGEST_TIME 1e15

/* An operation on one machine. Its alternatives, on other machines, lie next to it. Jobs, machines
 * and steps count from 0, whatever the file does. */
typedef struct {
    double time;
    double work_left; /* this time, and the shortest of each later step of the job */
    uint32_t job;
    uint32_t machine;
    uint32_t step;
    uint32_t first_alternative; /* a position in `operations` */
    uint32_t alternative_count; /* itself included */
} hw_shop_operation;

typedef struct {
    uint32_t job_count;
    uint32_t machine_count;
    hw_shop_operation *operations; /* job after job */
    uint32_t *job_starts;          /* positions in `operations`; one more gives their number */
    double mean_time;              /* of a step, each at the mean of its alternatives */

    /* Each is NULL unless the file gives it. */
    const char **job_names;
    const char **machine_names;
    double *step_numbers; /* for each of `operations` */
    double *releases;     /* for each job */
} hw_shop_instance;

/* Whether the text is meant as a job-shop file, even a damaged one, rather than as YAML. */
bool hw_shop_text_recognised(const char *text);

/* The model owns the instance. On failure both fail the model, naming the file and line, and return
 * NULL. `path` must last as long as the model. */
const hw_shop_instance *hw_shop_read(hw_model *model, const char *path);
const hw_shop_instance *hw_shop_parse(hw_model *model, const char *path, const char *text);

#endif
