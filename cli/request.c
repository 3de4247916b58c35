#include "cli/request.h"

#include "cli/print.h"
#include "text/suggest.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SEE_HELP "see 'hywarp --help'"

typedef struct {
    const char *name;
    const char *operand;
    const char *help;
} command_entry;

/* In the order of command_kind. */
static const command_entry commands[] = {
    {"run", "MODEL [options]", "simulate; under mpirun, on all of its ranks"},
    {"check", "MODEL [options]", "validate and describe, without running"},
    {"sweep", "MODEL [options]", "parameter values x replications, shared out over the ranks"},
    {"synthesize", "PLANT [options]",
     "derive a supervisory controller from the plant's objectives"},
    {"report", "[DIR]", "write DIR/report.html from a finished run or sweep"},
    {"components", "[TYPE|MODEL]", "list the library, or describe one type or a file's"},
    {"--help", "", "show this text"},
    {"--version", "", "show the version"},
    {NULL},
};

typedef enum {
    SETS_OUT,
    SETS_QUIET,
    SETS_WATCH,
    OVERRIDES_NAMESAKE,
    OVERRIDES_ANY,
    SETS_RUN,
    VARIES,
    REPLICATES
} option_effect;

enum {
    FOR_RUN = 1 << COMMAND_RUN,
    FOR_CHECK = 1 << COMMAND_CHECK,
    FOR_SWEEP = 1 << COMMAND_SWEEP,
    FOR_SYNTHESIZE = 1 << COMMAND_SYNTHESIZE,
    FOR_WRITERS = FOR_RUN | FOR_SWEEP | FOR_SYNTHESIZE,
    FOR_MODELS = FOR_WRITERS | FOR_CHECK
};

typedef struct {
    const char *name;
    const char *value; /* its name in the help; "" if the option takes none */
    unsigned commands;
    option_effect effect;
    const char *help;
} option_entry;

static const option_entry options[] = {
    {"--until", "T", FOR_MODELS, OVERRIDES_NAMESAKE, "the end time; events at exactly T happen"},
    {"--seed", "N", FOR_MODELS, OVERRIDES_NAMESAKE, "the seed of all random draws"},
    {"--set", "NAME=VALUE", FOR_MODELS, OVERRIDES_ANY,
     "a parameter, COMPONENT.PARAMETER or solver.rtol; repeatable"},
    {"--quiet", "", FOR_MODELS, SETS_QUIET, "no progress, no summary"},
    {"--out", "DIR", FOR_WRITERS, SETS_OUT, "where the files go; default hywarp-out"},
    {"--sync", "MODE", FOR_RUN, SETS_RUN,
     "optimistic, conservative, or sequential (the default on one rank)"},
    {"--state-events", "HOW", FOR_RUN, SETS_RUN, "estimate (the default) or presimulate"},
    {"--estimator", "NAME", FOR_RUN, SETS_RUN, "fixed, linear (the default) or quadratic"},
    {"--sampling-interval", "T", FOR_RUN, SETS_RUN,
     "model time between samples of the guards, or adaptive"},
    {"--cancellation", "HOW", FOR_RUN, SETS_RUN, "aggressive (the default) or lazy"},
    {"--gvt", "ALGORITHM", FOR_RUN, SETS_RUN, "async (the default) or barrier"},
    {"--gvt-period", "N", FOR_RUN, SETS_RUN, "a rank's events between rounds, or adaptive"},
    {"--state-saving", "N", FOR_RUN, SETS_RUN, "a component's events between copies, or adaptive"},
    {"--window", "T", FOR_RUN, SETS_RUN, "model time beyond GVT, unbounded, or adaptive"},
    {"--partition", "HOW", FOR_RUN | FOR_CHECK, SETS_RUN,
     "auto (the default), block, round-robin, graph or a file"},
    {"--weights", "DIR", FOR_RUN | FOR_CHECK, SETS_RUN, "balance the times of an earlier run"},
    {"--save-partition", "FILE", FOR_RUN | FOR_CHECK, SETS_RUN, "write each component's rank"},
    {"--ranks", "N", FOR_CHECK, SETS_RUN, "show balance and cut on N ranks"},
    {"--memory-limit", "SIZE", FOR_RUN, SETS_RUN, "the resident memory of a rank, such as 256M"},
    {"--trace", "", FOR_RUN, SETS_RUN, "record every rollback, as CSV and for Perfetto"},
    {"--check-rollback", "", FOR_RUN, SETS_RUN,
     "test the model for what a rollback cannot restore"},
    {"--checkpoint-every", "T", FOR_RUN, SETS_RUN, "write a checkpoint every T of model time"},
    {"--wall-limit", "TIME", FOR_RUN, SETS_RUN, "write one and stop after 3600, 90m or 1:30:00"},
    {"--resume", "DIR", FOR_RUN, SETS_RUN, "go on from the checkpoint in this output folder"},
    {"--vary", "NAME=VALUES", FOR_SWEEP, VARIES,
     "A:B:STEP or A,B,C, for a name of --set; repeatable"},
    {"--replications", "N", FOR_SWEEP, REPLICATES,
     "runs of each combination, with seeds in a row; default 1"},
    {"--watch", "", FOR_SYNTHESIZE, SETS_WATCH,
     "the controller reports early, late and missing answers"},
    {NULL},
};

static void print_entry(const char *name, const char *argument, int width, const char *help) {
    print_line(stdout, "  %s %-*s%s", name, width - (int)strlen(name), argument, help);
}

static void print_options(const char *title, unsigned taken_by) {
    printf("\n%s\n", title);
    for (const option_entry *option = options; option->name; option++)
        if (option->commands == taken_by)
            print_entry(option->name, option->value, 22, option->help);
}

void print_help(void) {
    puts("hywarp simulates models that mix differential equations with discrete events.\n\n"
         "Usage: [mpirun -n RANKS] hywarp COMMAND");
    for (const command_entry *command = commands; command->name; command++)
        print_entry(command->name, command->operand, 27, command->help);
    puts("\nMODEL is a model file (YAML), a MATPOWER case or a job-shop file.\n"
         "PLANT is a model file with an 'objectives' section.");
    print_options("Options of run, check, sweep and synthesize:", FOR_MODELS);
    print_options("Options of run, sweep and synthesize:", FOR_WRITERS);
    print_options("Options of run and check, which change no result:", FOR_RUN | FOR_CHECK);
    print_options("Options of check:", FOR_CHECK);
    print_options("Options of run, which change no result:", FOR_RUN);
    print_options("Options of sweep, which continues where it stopped when given again:",
                  FOR_SWEEP);
    print_options("Options of synthesize:", FOR_SYNTHESIZE);
    puts("\nExit status: 0 done, 1 a run failed or a plant is not controllable, 2 bad usage or bad "
         "input.");
}

static bool asks_for_help(const char *word) {
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static bool parse_command(request *asked, const char *word, outcome *result) {
    if (!word)
        return fail(result, STATUS_BAD_INPUT,
                    "a command is missing, as in 'hywarp run MODEL'; " SEE_HELP);
    if (asks_for_help(word) || strcmp(word, "help") == 0) word = "--help";
    hw_suggestion suggestion = {.word = word};
    for (size_t i = 0; commands[i].name; i++) {
        asked->command = (command_kind)i;
        if (strcmp(word, commands[i].name) == 0) return true;
        hw_suggestion_offer(&suggestion, commands[i].name);
    }
    if (*word == '-')
        return fail(result, STATUS_BAD_INPUT,
                    "expected a command before '%s', as in 'hywarp run MODEL'; " SEE_HELP, word);
    if (strpbrk(word, "./") && access(word, F_OK) == 0)
        return fail(result, STATUS_BAD_INPUT, "a command is missing; try 'hywarp run %s'", word);
    return fail(result, STATUS_BAD_INPUT, "unknown command '%s' (" SEE_HELP ")%s", word,
                hw_suggestion_hint(&suggestion).text);
}

static const option_entry *find_option(command_kind command, const char *word, outcome *result) {
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(word, "="), word);
    hw_suggestion suggestion = {.word = name};
    for (const option_entry *option = options; option->name; option++) {
        hw_suggestion_offer(&suggestion, option->name);
        if (strcmp(name, option->name) != 0) continue;
        if (option->commands & (1U << command)) return option;
        fail(result, STATUS_BAD_INPUT, "'%s' does not take %s; " SEE_HELP, commands[command].name,
             name);
        return NULL;
    }
    fail(result, STATUS_BAD_INPUT, "unknown option '%s' (" SEE_HELP ")%s", name,
         hw_suggestion_hint(&suggestion).text);
    return NULL;
}

static bool add_override(request *asked, const char *name, const char *value, outcome *result) {
    size_t size = strlen(name) + strlen(value) + sizeof "=";
    char *override = malloc(size);
    if (!override) return fail(result, STATUS_RUN_FAILED, "out of memory");
    snprintf(override, size, "%s%s%s", name, *name ? "=" : "", value);
    asked->overrides[asked->override_count++] = override;
    return true;
}

static bool apply_option(request *asked, const option_entry *option, const char *value,
                         outcome *result) {
    const char *name = option->name + strlen("--");
    switch (option->effect) {
    case OVERRIDES_NAMESAKE:
        return add_override(asked, name, value, result);
    case OVERRIDES_ANY:
        return add_override(asked, "", value, result);
    case SETS_RUN:
        asked->run_options[asked->run_option_count++] = (run_option){name, *value ? value : "on"};
        break;
    case VARIES:
        asked->varied[asked->varied_count++] = value;
        break;
    case REPLICATES:
        asked->replications = value;
        break;
    case SETS_OUT:
        asked->out = value;
        break;
    case SETS_QUIET:
        asked->quiet = true;
        break;
    case SETS_WATCH:
        asked->watches = true;
        break;
    }
    return true;
}

/* Takes `--name VALUE` or `--name=VALUE`. Returns the number of words used, or 0 on failure. */
static int parse_option(request *asked, char **words, outcome *result) {
    const option_entry *option = find_option(asked->command, words[0], result);
    if (!option) return 0;
    const char *equals = strchr(words[0], '=');
    bool takes_value = *option->value, takes_next = takes_value && !equals;
    const char *value = equals ? equals + 1 : "";
    if (takes_next && words[1] && strncmp(words[1], "--", 2) != 0) value = words[1];
    if (takes_value && !*value)
        return fail(result, STATUS_BAD_INPUT, "%s needs a value: %s %s", option->name, option->name,
                    option->value);
    if (!takes_value && equals)
        return fail(result, STATUS_BAD_INPUT, "%s takes no value", option->name);
    return apply_option(asked, option, value, result) ? 1 + takes_next : 0;
}

static bool parse_operand(request *asked, const char *word, outcome *result) {
    if (asked->operand || asked->command == COMMAND_VERSION)
        return fail(result, STATUS_BAD_INPUT, "'%s' is one argument too many; %s", word,
                    !strchr(word, '=') ? SEE_HELP
                    : asked->command == COMMAND_SWEEP
                        ? "write --vary or --set before each NAME=VALUE"
                        : "write --set before each NAME=VALUE");
    asked->operand = word;
    return true;
}

static bool parse_words(request *asked, char **words, outcome *result) {
    bool options_ended = false;
    while (*words && asked->command != COMMAND_HELP) {
        int used = 1;
        if (options_ended || **words != '-' || strcmp(*words, "-") == 0)
            used = parse_operand(asked, *words, result);
        else if (strcmp(*words, "--") == 0)
            options_ended = true;
        else if (asks_for_help(*words))
            asked->command = COMMAND_HELP;
        else
            used = parse_option(asked, words, result);
        if (used == 0) return false;
        words += used;
    }
    return true;
}

bool request_parse(request *asked, int argc, char **argv, outcome *result) {
    *asked = (request){
        .overrides = calloc((size_t)argc + 1, sizeof *asked->overrides),
        .run_options = calloc((size_t)argc + 1, sizeof *asked->run_options),
        .varied = calloc((size_t)argc + 1, sizeof *asked->varied),
    };
    if (!asked->overrides || !asked->run_options || !asked->varied)
        return fail(result, STATUS_RUN_FAILED, "out of memory");
    if (!parse_command(asked, argc > 1 ? argv[1] : NULL, result) ||
        !parse_words(asked, argv + 2, result))
        return false;
    if (!asked->out) asked->out = request_option(asked, "resume");
    if (!asked->out) asked->out = "hywarp-out";
    if (!asked->operand && command_takes_model(asked->command))
        return fail(result, STATUS_BAD_INPUT, "the model is missing: hywarp %s MODEL",
                    commands[asked->command].name);
    return true;
}

const char *request_option(const request *asked, const char *name) {
    for (size_t i = asked->run_option_count; i-- > 0;)
        if (strcmp(asked->run_options[i].name, name) == 0) return asked->run_options[i].value;
    return NULL;
}

void request_free(request *asked) {
    for (size_t i = 0; i < asked->override_count; i++) free(asked->overrides[i]);
    free(asked->overrides);
    free(asked->run_options);
    free(asked->varied);
}
