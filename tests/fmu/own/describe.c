/* Prints the modelDescription.xml of a test FMU: describe MODEL VERSION VARIANT */
#include "model.h"

#include <stdio.h>
#include <string.h>

static const char *flag(bool value) {
    return value ? "true" : "false";
}

static void print_kinds(const fmu_model *model, int version, const char *variant) {
    static const char *const kinds[] = {"ModelExchange", "CoSimulation"};
    const char *state = version == 2 ? "state" : "State";
    for (size_t kind = 0; kind < 2; kind++) {
        printf("  <%s modelIdentifier=\"own\" canBeInstantiatedOnlyOncePerProcess=\"%s\"\n"
               "    canGetAndSetFMU%s=\"%s\" canSerializeFMU%s=\"%s\"",
               kinds[kind], flag(model->once_per_process), state,
               flag(strcmp(variant, "forgets") != 0), state,
               flag(strcmp(variant, "serialises") == 0));
        if (kind == 1) printf(" canHandleVariableCommunicationStepSize=\"true\"");
        if (kind == 1 && version == 3) {
            printf(" hasEventMode=\"true\" mightReturnEarlyFromDoStep=\"true\"");
        }
        puts("/>");
    }
}

static void print_types(int version) {
    const char *items = "<Item name=\"off\" value=\"1\"/><Item name=\"slow\" value=\"2\"/>"
                        "<Item name=\"fast\" value=\"5\"/>";
    printf(version == 2 ? "  <TypeDefinitions><SimpleType name=\"Gear\"><Enumeration>%s"
                          "</Enumeration></SimpleType></TypeDefinitions>\n"
                        : "  <TypeDefinitions><EnumerationType name=\"Gear\">%s"
                          "</EnumerationType></TypeDefinitions>\n",
           items);
}

/* How many of the list's variables this declaration covers. */
static size_t span(int version, const fmu_variable *variable) {
    return version == 3 && variable->elements > 0 ? variable->elements : 1;
}

static size_t key(int version, size_t position) {
    return position + (version == 2);
}

static void print_start(int version, const fmu_variable *variable) {
    if (variable->role > STATE || (variable->type == TEXT && version == 3)) return;
    printf(" start=\"");
    for (size_t i = 0; variable->type != TEXT && i < span(version, variable); i++) {
        if (i > 0) putchar(' ');
        if (variable->type == BOOLEAN) printf("%s", flag(variable[i].start != 0));
        if (variable->type != BOOLEAN) printf("%.17g", variable[i].start);
    }
    putchar('"');
}

static void print_variable(int version, const fmu_variable *variable, size_t position) {
    static const char *const types[2][LONG + 1] = {
        {"Real", "Integer", "Boolean", "Enumeration", "String"},
        {"Float64", "Int32", "Boolean", "Enumeration", "String", "Float32", "UInt8", "Int64"}};
    static const char *const roles[][2] = {
        {"parameter", "fixed"}, {"parameter", "tunable"}, {"input", "continuous"},
        {"input", "discrete"},  {"output", "continuous"}, {"output", "continuous"},
        {"output", "discrete"}, {"local", "continuous"},  {"local", "continuous"}};
    const char *type = types[version - 2][fmu_type_in(version, variable->type)];
    bool array = version == 3 && variable->elements > 0;
    printf("    <%s name=\"%.*s\" valueReference=\"%zu\" causality=\"%s\" variability=\"%s\"%s",
           version == 2 ? "ScalarVariable" : type, (int)strcspn(variable->name, array ? "[" : ""),
           variable->name, position, roles[variable->role][0], roles[variable->role][1],
           variable->role == STATE ? " initial=\"exact\"" : "");
    if (version == 2) printf("><%s", type);
    print_start(version, variable);
    if (variable->type == CHOICE) printf(" declaredType=\"Gear\"");
    if (variable->role == DERIVATIVE) printf(" derivative=\"%zu\"", key(version, position - 1));
    printf(version == 2 ? "/>" : ">");
    if (array) printf("<Dimension start=\"%u\"/>", variable->elements);
    if (version == 3 && variable->type == TEXT) printf("<Start value=\"\"/>");
    printf("</%s>\n", version == 2 ? "ScalarVariable" : type);
}

/* Those with a role from `first` to `last`. */
static void print_unknowns(const fmu_model *model, int version, const char *name, fmu_role first,
                           fmu_role last) {
    for (size_t i = 0; model->variables[i].name; i += span(version, &model->variables[i])) {
        const fmu_variable *variable = &model->variables[i];
        if (variable->role < first || variable->role > last) continue;
        printf("    <%s=\"%zu\"", name, key(version, i));
        if (first == STATE) {
            printf(" dependencies=\"");
            for (size_t j = 0; j < MOST_VARIABLES; j += span(version, &model->variables[j])) {
                if (!model->variables[j].name) break;
                if (variable->reads >> j & 1) printf(" %zu", key(version, j));
            }
            putchar('"');
        }
        puts("/>");
    }
}

static size_t count_role(const fmu_model *model, fmu_role role) {
    size_t count = 0;
    for (size_t i = 0; model->variables[i].name; i++) count += model->variables[i].role == role;
    return count;
}

static void print_structure(const fmu_model *model, int version) {
    if (version == 3) {
        print_unknowns(model, 3, "Output valueReference", STATE, DISCRETE_OUTPUT);
        print_unknowns(model, 3, "ContinuousStateDerivative valueReference", DERIVATIVE,
                       DERIVATIVE);
        print_unknowns(model, 3, "EventIndicator valueReference", INDICATOR, INDICATOR);
        return;
    }
    puts("    <Outputs>");
    print_unknowns(model, 2, "Unknown index", STATE, DISCRETE_OUTPUT);
    puts("    </Outputs>");
    if (count_role(model, DERIVATIVE) == 0) return;
    puts("    <Derivatives>");
    print_unknowns(model, 2, "Unknown index", DERIVATIVE, DERIVATIVE);
    puts("    </Derivatives>");
}

int main(int count, char **arguments) {
    const fmu_model *model = count == 4 ? fmu_model_named(arguments[1]) : NULL;
    if (!model) return 2;
    int version = arguments[2][0] == '2' ? 2 : 3;
    printf("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
           "<fmiModelDescription fmiVersion=\"%d.0\" modelName=\"%s\" %s=\"%s %s\"",
           version, model->name, version == 2 ? "guid" : "instantiationToken", model->name,
           arguments[3]);
    if (version == 2) printf(" numberOfEventIndicators=\"%zu\"", count_role(model, INDICATOR));
    puts(">");
    print_kinds(model, version, arguments[3]);
    print_types(version);
    puts("  <DefaultExperiment startTime=\"0\" stopTime=\"3\" stepSize=\"0.1\"/>\n  "
         "<ModelVariables>");
    for (size_t i = 0; model->variables[i].name; i += span(version, &model->variables[i])) {
        print_variable(version, &model->variables[i], i);
    }
    puts("  </ModelVariables>\n  <ModelStructure>");
    print_structure(model, version);
    puts("  </ModelStructure>\n</fmiModelDescription>");
    return fflush(stdout) != 0 || ferror(stdout);
}
