#include "cli/usage/fragments.h"

enum { LONG_LINE = 60 };

/* Typesetting would turn these into characters that a shell does not know. */
static void write_character(char character, FILE *out) {
    if (character == '-')
        fputs("\\-", out);
    else if (character == '\\')
        fputs("\\e", out);
    else if (character == '\'')
        fputs("\\(aq", out);
    else
        putc(character, out);
}

static void write_literal(const char *before, const char *text, const char *after, FILE *out) {
    fputs(before, out);
    for (; *text; text++) write_character(*text, out);
    fputs(after, out);
}

/* roff wants short lines, and a new one for each sentence. */
static void write_prose(const char *text, FILE *out) {
    const char *line = text;
    for (const char *at = text; *at; at++) {
        bool breaks = *at == ' ' && at > text && (at[-1] == '.' || at - line > LONG_LINE);
        write_character(breaks ? '\n' : *at, out);
        if (breaks) line = at;
    }
    putc('\n', out);
}

static void write_heading(const char *name, const char *arguments, FILE *out) {
    write_literal("\\fB", name, "\\fR", out);
    if (*arguments) write_literal(" \\fI", arguments, "\\fR", out);
    putc('\n', out);
}

void man_write_synopsis(FILE *out) {
    for (const command_entry *command = syntax_commands; command->name; command++) {
        fputs(command == syntax_commands ? ".B hywarp\n" : ".br\n.B hywarp\n", out);
        write_heading(command->name, command->arguments, out);
    }
}

void man_write_commands(FILE *out) {
    for (const command_entry *command = syntax_commands; command->name; command++) {
        fputs(".TP\n", out);
        write_heading(command->name, command->arguments, out);
        write_prose(command->description, out);
    }
}

void man_write_options(FILE *out) {
    for (const option_entry *option = syntax_options; option->name; option++) {
        fputs(".TP\n", out);
        write_heading(option->name, option->value, out);
        const char *separator = "(";
        for (command_kind command = 0; command_takes_model(command); command++) {
            if (!option_is_for(option, command)) continue;
            fprintf(out, "%s%s", separator, syntax_commands[command].name);
            separator = ", ";
        }
        fputs(")\n", out);
        write_prose(option->help, out);
    }
}

void man_write_statuses(FILE *out) {
    for (const status_entry *each = syntax_statuses; each->status; each++) {
        fprintf(out, ".TP\n.B %s\n", each->status);
        write_prose(each->meaning, out);
    }
}

void man_write_examples(FILE *out) {
    for (const command_entry *command = syntax_commands; command->name; command++) {
        for (const example *one = command->examples; one->purpose; one++) {
            write_literal(".PP\n", one->purpose, ":\n.RS 1\n.nf\n", out);
            for (const char *const *line = one->lines; *line; line++)
                write_literal("", *line, "\n", out);
            fputs(".fi\n.RE\n", out);
        }
    }
}
