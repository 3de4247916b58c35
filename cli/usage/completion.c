#include "cli/usage/fragments.h"

#include <string.h>

static const char *const kind_names[] = {
    [NAMES_NOTHING] = "nothing", [NAMES_FILE] = "file",       [NAMES_FOLDER] = "folder",
    [NAMES_TYPE] = "type",       [NAMES_COMMAND] = "command",
};

static void write_command(command_kind command, FILE *out) {
    const command_entry *entry = &syntax_commands[command];
    fprintf(out, "    commands+=(%s) takes[%s]='%s' options[%s]='--help", entry->name, entry->name,
            kind_names[entry->operand], entry->name);
    for (const option_entry *option = syntax_options; option->name; option++)
        if (option_is_for(option, command)) fprintf(out, " %s", option->name);
    fputs("'\n", out);
}

static void write_value(const option_entry *option, FILE *out) {
    fprintf(out, "    takes[%s]='%s' choices[%s]='", option->name, kind_names[option->kind],
            option->name);
    for (const char *word = option->value; *word;) {
        size_t length = strcspn(word, "|");
        if (*word >= 'a' && *word <= 'z') fprintf(out, "%.*s ", (int)length, word);
        word += length + (word[length] == '|');
    }
    fputs("'\n", out);
}

void completion_write_tables(FILE *out) {
    for (command_kind command = 0; syntax_commands[command].name; command++)
        write_command(command, out);
    for (const option_entry *option = syntax_options; option->name; option++)
        if (*option->value) write_value(option, out);
}
