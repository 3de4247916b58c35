#include "cli/simulate.h"

#include "cli/display.h"
#include "cli/print.h"
#include "cli/ranks.h"
#include "cli/signals.h"
#include "cli/summary.h"
#include "cli/unfinished.h"
#include "support/random.h"
#include "text/file.h"

#include <hywarp/model.h>
#include <hywarp/modelfile.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* Of the model file and its overrides. A pipe cannot be read again, and is left out. */
static uint64_t fingerprint(const request *asked) {
    struct stat file;
    char error[1];
    size_t length = 0;
    bool is_regular = stat(asked->operand, &file) == 0 && S_ISREG(file.st_mode);
    char *text =
        is_regular ? hw_text_read_file(asked->operand, &length, error, sizeof error) : NULL;
    uint64_t hash = hw_random_key(asked->command, text ? text : "");
    free(text);
    for (size_t i = 0; i < asked->override_count; i++)
        hash = hw_random_key(hash, asked->overrides[i]);
    return hash;
}

static bool load(hw_model *model, const request *asked, outcome *result) {
    hw_status status =
        model ? hw_model_load(model, asked->operand, (const char *const *)asked->overrides)
              : HW_NO_MEMORY;
    accept_status(result, status, hw_model_error(model));
    if (!ranks_agree(result)) return false;
    /* A stale copy on one machine would give a wrong answer without a word. */
    return ranks_count() == 1 || ranks_all_have(fingerprint(asked)) ||
           fail(result, STATUS_BAD_INPUT,
                "%s: the ranks read different models; give all the same file and options",
                asked->operand);
}

static bool set_option(hw_run *run, const char *name, const char *value, outcome *result) {
    hw_status status = hw_run_set(run, name, value);
    return accept_status(result, status, hw_run_error(run));
}

static bool configure(hw_run *run, const request *asked, outcome *result) {
    bool sound = run || fail_memory(result);
    if (sound && asked->command == COMMAND_RUN) sound = set_option(run, "out", asked->out, result);
    for (size_t i = 0; sound && i < asked->run_option_count; i++)
        sound = set_option(run, asked->run_options[i].name, asked->run_options[i].value, result);
    return ranks_agree(result);
}

static void tell_of_idle_options(const request *asked, const hw_run *run) {
    static const char *const optimistic[] = {"state-events", "estimator",    "sampling-interval",
                                             "cancellation", "state-saving", "trace"};
    if (strcmp(hw_run_sync(run), "optimistic") == 0) return;
    for (size_t i = 0; i < sizeof optimistic / sizeof *optimistic; i++)
        if (request_option(asked, optimistic[i]))
            print_line(stdout, "--%s is of no use in a %s run; try --sync optimistic",
                       optimistic[i], hw_run_sync(run));
}

static void check_or_execute(const hw_model *model, hw_run *run, const request *asked,
                             outcome *result) {
    bool speaks = ranks_is_first() && !asked->quiet, checks = asked->command == COMMAND_CHECK;
    if (ranks_is_first()) print_warnings(model);
    if (ranks_is_first() && !checks) set_unfinished_run_aside(asked, result);
    if (!ranks_share_failure(result)) return;
    display screen;
    display_open(&screen, run, speaks && !checks);
    hw_run_interrupt_when(run, signals_have_come, NULL);
    hw_status status = checks ? hw_run_check(run) : hw_run_execute(run);
    display_close(&screen);
    if (!accept_status(result, status, hw_run_error(run))) return;
    if (hw_run_was_interrupted(run)) {
        if (ranks_is_first())
            print_line(stderr,
                       "hywarp: stopped at time %.10g with a checkpoint; go on with --resume %s",
                       hw_run_end_time(run), shell_word_of(asked->out).text);
        return;
    }
    if (!speaks) return;
    if (checks) {
        print_model_summary(model, asked->operand);
        print_partitions(run);
    } else {
        print_run_summary(model, run, asked->out, request_option(asked, "trace"));
        tell_of_idle_options(asked, run);
    }
}

void simulate(const request *asked, outcome *result) {
    hw_model *model = hw_model_new();
    hw_run *run = hw_run_new(model, MPI_COMM_WORLD); /* so that loading counts as wall time */
    if (configure(run, asked, result) && load(model, asked, result))
        check_or_execute(model, run, asked, result);
    hw_run_free(run);
    hw_model_free(model);
}
