#include "cli/usage/help.h"

#include "cli/print.h"

#include <string.h>

enum { COMMAND_WIDTH = 27, OPTION_WIDTH = 22, TEXT_SIZE = 1024 };

static void print_pair(const char *name, const char *argument, int width, const char *help) {
    char both[TEXT_SIZE];
    snprintf(both, sizeof both, "%s%s%s", name, *argument ? " " : "", argument);
    print_entry(both, width, help);
}

static void print_example(const example *one) {
    printf("  # %s\n", one->purpose);
    for (const char *const *line = one->lines; *line; line++) printf("  %s\n", *line);
}

static void begin_examples(void) {
    puts("\nExamples, beside a copy of examples/ from the project or PREFIX/share/hywarp:");
}

static void print_option_names(command_kind command) {
    char names[TEXT_SIZE] = "";
    for (const option_entry *option = syntax_options; option->name; option++) {
        size_t used = strlen(names);
        if (option_is_for(option, command))
            snprintf(names + used, sizeof names - used, "%s ", option->name);
    }
    print_entry(syntax_commands[command].name, (int)strlen("synthesize"), names);
}

void print_overview(void) {
    puts("hywarp simulates models that mix differential equations with discrete events.\n\n"
         "Usage: [mpirun -n RANKS] hywarp COMMAND\n\nCommands:");
    for (const command_entry *command = syntax_commands; command->name; command++)
        print_pair(command->name, command->arguments, COMMAND_WIDTH, command->summary);
    puts("\nOptions, which 'hywarp COMMAND --help' explains:");
    for (command_kind command = 0; command_takes_model(command); command++)
        print_option_names(command);
    begin_examples();
    for (command_kind command = 0; command < COMMAND_HELP; command++)
        print_example(syntax_commands[command].examples);
    puts("\nExit status:");
    for (const status_entry *each = syntax_statuses; each->status; each++)
        print_entry(each->status, 1, each->meaning);
}

void print_command_help(command_kind command) {
    const command_entry *entry = &syntax_commands[command];
    printf("Usage: hywarp %s%s%s\n\n", entry->name, *entry->arguments ? " " : "", entry->arguments);
    print_wrapped("", entry->description, 0);
    if (command_takes_model(command)) puts("\nOptions:");
    for (const option_entry *option = syntax_options; option->name; option++)
        if (option_is_for(option, command))
            print_pair(option->name, option->value, OPTION_WIDTH, option->help);
    begin_examples();
    for (const example *one = entry->examples; one->purpose; one++) print_example(one);
}
