#include "cli/components.h"

#include "builder/layer.h"
#include "cli/print.h"
#include "text/number.h"
#include "text/suggest.h"

#include <hywarp/library.h>
#include <hywarp/modelfile.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum { NAME_WIDTH = 18, TEXT_SIZE = 2048 };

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
        [HW_TREE] = "", /* it may be anything, so its help must say what */
        [HW_SWITCH] = "on | off",
        [HW_FORMULA] = "a formula",
    };
    return (size_t)kind < sizeof ranges / sizeof *ranges ? ranges[kind] : "";
}

static void append_range_and_default(char *text, const hw_parameter *parameter) {
    append(text, *text ? " (" : "(", range_of(parameter->kind));
    for (size_t i = 0; parameter->kind == HW_CHOICE && parameter->choices[i]; i++)
        append(text, i > 0 ? " | " : "", parameter->choices[i]);
    for (size_t i = 0; parameter->kind == HW_FORMULA && parameter->choices && parameter->choices[i];
         i++)
        append(text, i > 0 ? ", " : " of ", parameter->choices[i]);
    if (parameter->kind != HW_TREE) append(text, "; ", "");
    if (parameter->fallback && *parameter->fallback)
        append(text, "default ", parameter->fallback);
    else
        append(text, parameter->fallback ? "optional" : "required", "");
    append(text, ")", "");
}

static void print_parameter(const hw_parameter *parameter) {
    char text[TEXT_SIZE] = "";
    if (parameter->help) append(text, parameter->help, "");
    append_range_and_default(text, parameter);
    print_entry(parameter->name, NAME_WIDTH, text);
}

static void print_ports(const char *title, const hw_port *ports) {
    for (size_t i = 0; ports && ports[i].name; i++) {
        char text[TEXT_SIZE] = "";
        if (i == 0) printf("\n%s:\n", title);
        if (ports[i].help) append(text, ports[i].help, ports[i].usual ? " " : "");
        if (ports[i].usual) append(text, "(recorded by default)", "");
        print_entry(ports[i].name, NAME_WIDTH, text);
    }
}

/* An input of a composite needs a source only if a part does, so nothing is said of it. */
static void print_signals(const char *title, const hw_signal *signals, bool shows_default) {
    for (size_t i = 0; signals && signals[i].name; i++) {
        char text[TEXT_SIZE] = "";
        if (i == 0) printf("\n%s:\n", title);
        if (signals[i].help) append(text, signals[i].help, " ");
        if (shows_default && isnan(signals[i].fallback)) {
            append(text, "(must be connected)", "");
        } else if (shows_default && isfinite(signals[i].fallback)) {
            append(text, "(default ", hw_number_text(signals[i].fallback).text);
            append(text, ")", "");
        }
        print_entry(signals[i].name, NAME_WIDTH, text);
    }
}

/* Gives a parameter of `owner` the default that the presets above it have set. Returns false if one
 * of them hides it behind a parameter of its own. */
static bool apply_presets(const hw_layer *top, const hw_layer *owner, hw_parameter *parameter) {
    const hw_value *setting = NULL;
    for (; top != owner; top = top->base) {
        if (hw_layer_parameter(top, parameter->name)) return false;
        if (!setting) setting = hw_value_get(top->settings, parameter->name);
    }
    if (setting) parameter->fallback = hw_value_text(setting) ? hw_value_text(setting) : "";
    return true;
}

static void print_parameters(const hw_layer *top) {
    size_t shown = 0;
    for (const hw_layer *layer = top; layer; layer = layer->base) {
        for (const hw_parameter *each = layer->parameters; each && each->name; each++) {
            hw_parameter parameter = *each;
            if (!apply_presets(top, layer, &parameter)) continue;
            if (shown++ == 0) puts("\nParameters:");
            print_parameter(&parameter);
        }
    }
}

static void print_heading(const hw_layer *layer) {
    char start[TEXT_SIZE] = "", text[TEXT_SIZE] = "";
    append(start, layer->name, ": ");
    if (layer->help)
        append(text, layer->help, "");
    else if (layer->base)
        append(text, "a preset of ", layer->base->name);
    else if (layer->family)
        append(text, "a type of the family ", layer->family->name);
    else if (layer->type->help)
        append(text, layer->type->help, "");
    print_wrapped(start, text, 0);
}

static void print_type(const hw_layer *layer) {
    const hw_type *type = layer->type;
    print_heading(layer);
    print_parameters(layer);
    print_ports("Inputs", type->inputs);
    print_ports("Outputs", type->outputs);
    print_signals("Signal inputs", type->signal_inputs, !type->build);
    print_signals("Signal outputs", type->signal_outputs, false);
    for (size_t i = 0; type->variables && type->variables[i].name; i++) {
        if (i == 0) puts("\nVariables:");
        print_entry(type->variables[i].name, NAME_WIDTH, type->variables[i].help);
    }
}

static void print_library(void) {
    puts("Component types:");
    for (size_t i = 0; hw_library_type(i); i++)
        print_entry(hw_library_type(i)->name, NAME_WIDTH, hw_library_type(i)->help);
    puts("\n'hywarp components TYPE' shows a type's parameters, ports, signals and variables.\n"
         "'hywarp components MODEL' shows the types of a model file and of its plug-ins.");
}

static void fail_unknown_type(const char *name, outcome *result) {
    hw_suggestion suggestion = {.word = name};
    for (size_t i = 0; hw_library_type(i); i++)
        hw_suggestion_offer(&suggestion, hw_library_type(i)->name);
    fail(result, STATUS_BAD_INPUT, "unknown type '%s' ('hywarp components' lists the types)%s",
         name, hw_suggestion_hint(&suggestion).text);
}

static void print_types_of_file(const char *path, outcome *result) {
    hw_model *model = hw_model_new();
    if (model) hw_model_load(model, path, NULL);
    if (accept_model(result, model)) {
        if (!hw_model_declared_type(model, 0))
            print_line(stdout, "%s has no types of its own, and none from plug-ins", path);
        for (size_t i = 0; hw_model_declared_type(model, i); i++) {
            if (i > 0) putchar('\n');
            print_type(hw_model_declared_type(model, i));
        }
    }
    hw_model_free(model);
}

static bool is_fmu(const char *name) {
    const char *ending = strrchr(name, '.');
    return ending && strcasecmp(ending, ".fmu") == 0;
}

static void print_fmu(const char *path, outcome *result) {
    hw_model *model = hw_model_new();
    if (!accept_model(result, model)) return;
    hw_value *settings = hw_value_new_map(model);
    hw_value_put(model, settings, hw_value_new_text(model, "file"), hw_value_new_text(model, path));
    const hw_type *type = hw_library_find("fmu")->define(model, settings, NULL);
    if (accept_model(result, model)) {
        const hw_layer layer = hw_layer_of(type);
        print_type(&layer);
    }
    hw_model_free(model);
}

void print_components(const char *name, outcome *result) {
    const hw_type *type = name ? hw_library_find(name) : NULL;
    if (type) {
        const hw_layer layer = hw_layer_of(type);
        print_type(&layer);
    } else if (!name) {
        print_library();
    } else if (is_fmu(name)) {
        print_fmu(name, result);
    } else if (strpbrk(name, "./") || access(name, F_OK) == 0) {
        print_types_of_file(name, result);
    } else {
        fail_unknown_type(name, result);
    }
}
