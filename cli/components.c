#include "cli/components.h"

#include "text/suggest.h"

#include <hywarp/library.h>
#include <stdio.h>
#include <string.h>

enum { NAME_WIDTH = 18, HELP_COLUMN = NAME_WIDTH + 4, LAST_COLUMN = 80, TEXT_SIZE = 2048 };

/* Writes the rest of a line from `column`, and goes on in further lines from `indent`. */
static void print_wrapped(const char *text, int column, int indent) {
    for (bool first = true; *text; first = false) {
        int length = (int)strcspn(text, " \n");
        if (!first && column + 1 + length > LAST_COLUMN)
            column = printf("\n%*s", indent, "") - 1;
        else if (!first)
            column += printf(" ");
        column += printf("%.*s", length, text);
        text += length;
        text += strspn(text, " \n");
    }
    putchar('\n');
}

static void print_entry(const char *name, const char *help) {
    print_wrapped(help ? help : "", printf("  %-*s  ", NAME_WIDTH, name), HELP_COLUMN);
}

static void append(char *text, const char *first, const char *second) {
    size_t used = strlen(text);
    snprintf(text + used, TEXT_SIZE - used, "%s%s", first, second);
}

static const char *range_of(hw_parameter_kind kind) {
    static const char *const ranges[] = {
        [HW_NUMBER] = "a number",
        [HW_NONNEGATIVE] = "0 or more",
        [HW_POSITIVE] = "above 0",
        [HW_FRACTION] = "from 0 to 1",
        [HW_COUNT] = "a whole number",
        [HW_CHOICE] = "",
        [HW_TEXT] = "text",
        [HW_PATH] = "a path",
        [HW_TREE] = "a list or map",
    };
    return (size_t)kind < sizeof ranges / sizeof *ranges ? ranges[kind] : "";
}

static void print_parameter(const hw_parameter *parameter) {
    char text[TEXT_SIZE] = "";
    if (parameter->help) append(text, parameter->help, " ");
    append(text, "(", range_of(parameter->kind));
    for (size_t i = 0; parameter->kind == HW_CHOICE && parameter->choices[i]; i++)
        append(text, i > 0 ? " | " : "", parameter->choices[i]);
    if (parameter->fallback && *parameter->fallback)
        append(text, "; default ", parameter->fallback);
    else
        append(text, "; ",
               parameter->fallback || parameter->kind == HW_TREE ? "optional" : "required");
    append(text, ")", "");
    print_entry(parameter->name, text);
}

static void print_ports(const char *title, const hw_port *ports) {
    for (size_t i = 0; ports && ports[i].name; i++) {
        char text[TEXT_SIZE] = "";
        if (i == 0) printf("\n%s:\n", title);
        append(text, ports[i].help ? ports[i].help : "",
               ports[i].usual ? " (recorded by default)" : "");
        print_entry(ports[i].name, text);
    }
}

static void print_type(const hw_type *type) {
    print_wrapped(type->help ? type->help : "", printf("%s: ", type->name), 0);
    for (size_t i = 0; type->parameters && type->parameters[i].name; i++) {
        if (i == 0) puts("\nParameters:");
        print_parameter(&type->parameters[i]);
    }
    print_ports("Inputs", type->inputs);
    print_ports("Outputs", type->outputs);
    for (size_t i = 0; type->variables && type->variables[i].name; i++) {
        if (i == 0) puts("\nVariables:");
        print_entry(type->variables[i].name, type->variables[i].help);
    }
}

static void print_library(void) {
    puts("Component types:");
    for (size_t i = 0; hw_library_type(i); i++)
        print_entry(hw_library_type(i)->name, hw_library_type(i)->help);
    puts("\n'hywarp components TYPE' shows a type's parameters, ports and variables.");
}

static void fail_unknown_type(const char *name, outcome *result) {
    hw_suggestion suggestion = {.word = name};
    for (size_t i = 0; hw_library_type(i); i++)
        hw_suggestion_offer(&suggestion, hw_library_type(i)->name);
    fail(result, STATUS_BAD_INPUT, "unknown type '%s' ('hywarp components' lists the types)%s",
         name, hw_suggestion_hint(&suggestion).text);
}

void print_components(const char *name, outcome *result) {
    const hw_type *type = name ? hw_library_find(name) : NULL;
    if (type)
        print_type(type);
    else if (name)
        fail_unknown_type(name, result);
    else
        print_library();
}
