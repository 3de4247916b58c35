/* The commands and their options, stated once: for the parser, the help, the man page and the
 * completion. */
#ifndef HW_CLI_USAGE_SYNTAX_H
#define HW_CLI_USAGE_SYNTAX_H

#include <stdbool.h>

#define DEFAULT_FOLDER "hywarp-out"

typedef enum {
    COMMAND_RUN,
    COMMAND_CHECK,
    COMMAND_SWEEP,
    COMMAND_SYNTHESIZE,
    COMMAND_REPORT,
    COMMAND_COMPONENTS,
    COMMAND_HELP,
    COMMAND_VERSION
} command_kind;

/* What a shell can offer for a word, besides its fixed choices. */
typedef enum { NAMES_NOTHING, NAMES_FILE, NAMES_FOLDER, NAMES_TYPE, NAMES_COMMAND } word_kind;

typedef struct {
    const char *purpose;
    const char *lines[3]; /* ends with NULL */
} example;

typedef struct {
    const char *name;
    const char *arguments;
    word_kind operand;
    const char *summary;
    const char *description;
    example examples[4]; /* ends with one that has no purpose */
} command_entry;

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

typedef struct {
    const char *name;
    const char *value; /* words are choices and capitals stand for the user's own; "" for none */
    unsigned commands; /* a bit for each that takes it */
    option_effect effect;
    const char *help;
    word_kind kind;
} option_entry;

typedef struct {
    const char *status;
    const char *meaning;
} status_entry;

/* Each ends with an entry of zeros. The commands are in the order of command_kind. */
extern const command_entry syntax_commands[];
extern const option_entry syntax_options[];
extern const status_entry syntax_statuses[];

static inline bool option_is_for(const option_entry *option, command_kind command) {
    return option->commands & (1U << command);
}

static inline bool command_takes_model(command_kind command) {
    return command <= COMMAND_SYNTHESIZE;
}

#endif
