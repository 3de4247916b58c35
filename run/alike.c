#include "run/alike.h"

#include "kernel/waiting.h"
#include "support/digest.h"

typedef struct {
    const char *name;
    uint64_t digest;
} trait;

/* A bit differs if one rank has it set and another has it clear. */
static const char *first_difference(hw_run *run, const trait *traits, size_t count,
                                    uint64_t (*bits)[2], MPI_Comm ranks) {
    for (size_t i = 0; i < count; i++) {
        bits[i][0] = traits[i].digest;
        bits[i][1] = ~traits[i].digest;
    }
    if (!hw_reduce_all(bits, (int)(2 * count), MPI_UINT64_T, MPI_BOR, ranks)) {
        hw_failure_note(&run->failure, HW_SYSTEM_FAILED);
        return NULL;
    }
    for (size_t i = 0; i < count; i++)
        if (bits[i][0] & bits[i][1]) return traits[i].name;
    return NULL;
}

/* Only the options that decide how ranks talk to each other are compared. A path may differ, since
 * machines may know one folder by different names. */
void hw_run_check_alike(hw_run *run, MPI_Comm ranks) {
    const uint64_t *parts = run->restart.model.parts;
    const hw_options *options = &run->options;
    const trait traits[] = {
        {"the model's seed", parts[HW_PRINT_SEED]},
        {"the model's components", parts[HW_PRINT_COMPONENTS]},
        {"the model's parameters or files", parts[HW_PRINT_PARAMETERS]},
        {"the model's couplings", parts[HW_PRINT_COUPLINGS]},
        {"what the model records", parts[HW_PRINT_RECORDS]},
        {"the model's solvers, warmup or max_steps", parts[HW_PRINT_SETTINGS]},
        {"the model's end time", hw_digest_number(0, hw_model_until(run->model))},
        {"the option 'out'", options->folder != NULL},
        {"the option 'resume'", options->resumed_folder != NULL},
        {"the option 'checkpoint-every'", hw_digest_number(0, options->checkpoint_interval)},
        {"the option 'sync'", options->policy.sync},
        {"the option 'gvt'", hw_digest_text(0, hw_gvt_name(options->policy.gvt))},
        {"the option 'partition'", options->partition.method},
        {"the option 'weights'", options->partition.weights != NULL},
        {"the option 'save-partition'", options->partition.saved_to != NULL},
        {"the option 'trace'", options->traces},
        {"the option 'check-rollback'", options->checks_rollback},
    };
    enum { COUNT = sizeof traits / sizeof *traits };
    uint64_t bits[COUNT][2];
    const char *name = first_difference(run, traits, COUNT, bits, ranks);
    if (name)
        hw_failure_set(&run->failure, HW_BAD_INPUT,
                       "the ranks differ in %s; give every rank the same model and options", name);
}
