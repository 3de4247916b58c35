/* The command line, taken apart. */
#ifndef HW_CLI_REQUEST_H
#define HW_CLI_REQUEST_H

#include "cli/outcome.h"
#include "cli/usage/syntax.h"

/* An option for hw_run_set. */
typedef struct {
    const char *name;
    const char *value;
} run_option;

typedef struct {
    command_kind command;
    bool wants_help;     /* on the command, which is then not carried out */
    const char *operand; /* the model, the type or the folder; NULL without one */
    const char *out;
    bool quiet;
    bool watches;
    char **overrides; /* for hw_model_load; ends with NULL */
    size_t override_count;
    run_option *run_options;
    size_t run_option_count;
    const char **varied; /* what follows each --vary */
    size_t varied_count;
    const char *replications; /* NULL if not given */
} request;

/* Call request_free afterwards, also on failure. */
bool request_parse(request *asked, int argc, char **argv, outcome *result);
/* The value of one of the `run_options`; NULL if it was not given. */
const char *request_option(const request *asked, const char *name);
void request_free(request *asked);

#endif
