#include "cli/request.h"

#include "cli/print.h"
#include "text/suggest.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SEE_HELP "see 'hywarp --help'"
#define SEE_HELP_OF "see 'hywarp %s --help'"

static bool asks_for_help(const char *word) {
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static bool find_command(const char *word, command_kind *command, outcome *result) {
    hw_suggestion suggestion = {.word = word};
    for (command_kind each = 0; syntax_commands[each].name; each++) {
        *command = each;
        if (strcmp(word, syntax_commands[each].name) == 0) return true;
        hw_suggestion_offer(&suggestion, syntax_commands[each].name);
    }
    if (*word == '-')
        return fail(result, STATUS_BAD_INPUT,
                    "expected a command before '%s', as in 'hywarp run MODEL'; " SEE_HELP, word);
    if (strpbrk(word, "./") && access(word, F_OK) == 0)
        return fail(result, STATUS_BAD_INPUT, "a command is missing; try: hywarp run %s",
                    shell_word_of(word).text);
    return fail(result, STATUS_BAD_INPUT, "unknown command '%s' (" SEE_HELP ")%s", word,
                hw_suggestion_hint(&suggestion).text);
}

static bool parse_command(request *asked, const char *word, outcome *result) {
    if (!word)
        return fail(result, STATUS_BAD_INPUT,
                    "a command is missing, as in 'hywarp run MODEL'; " SEE_HELP);
    return find_command(asks_for_help(word) ? "help" : word, &asked->command, result);
}

static const option_entry *find_option(command_kind command, const char *word, outcome *result) {
    const char *command_name = syntax_commands[command].name;
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(word, "="), word);
    hw_suggestion suggestion = {.word = name};
    for (const option_entry *option = syntax_options; option->name; option++) {
        if (option_is_for(option, command)) hw_suggestion_offer(&suggestion, option->name);
        if (strcmp(name, option->name) != 0) continue;
        if (option_is_for(option, command)) return option;
        fail(result, STATUS_BAD_INPUT, "'%s' does not take %s; " SEE_HELP_OF, command_name, name,
             command_name);
        return NULL;
    }
    fail(result, STATUS_BAD_INPUT, "unknown option '%s' (" SEE_HELP_OF ")%s", name, command_name,
         hw_suggestion_hint(&suggestion).text);
    return NULL;
}

static bool add_override(request *asked, const char *name, const char *value, outcome *result) {
    size_t size = strlen(name) + strlen(value) + sizeof "=";
    char *override = malloc(size);
    if (!override) return fail_memory(result);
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
    while (*words && !asked->wants_help) {
        int used = 1;
        if (options_ended || **words != '-' || strcmp(*words, "-") == 0)
            used = parse_operand(asked, *words, result);
        else if (strcmp(*words, "--") == 0)
            options_ended = true;
        else if (asks_for_help(*words))
            asked->wants_help = true;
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
    if (!asked->overrides || !asked->run_options || !asked->varied) return fail_memory(result);
    if (!parse_command(asked, argc > 1 ? argv[1] : NULL, result) ||
        !parse_words(asked, argv + 2, result))
        return false;
    if (asked->command == COMMAND_HELP && asked->operand) {
        asked->wants_help = true;
        return find_command(asked->operand, &asked->command, result);
    }
    if (!asked->out) asked->out = request_option(asked, "resume");
    if (!asked->out) asked->out = DEFAULT_FOLDER;
    if (!asked->operand && !asked->wants_help && command_takes_model(asked->command))
        return fail(result, STATUS_BAD_INPUT, "the model is missing: hywarp %s MODEL",
                    syntax_commands[asked->command].name);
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
