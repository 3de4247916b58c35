#include "models/fmu/package/description.h"
#include "tests/unit.h"

#include <stdio.h>

#define SECOND(rest)                                                                              \
    "<fmiModelDescription fmiVersion='2.0' guid='g'>\n<CoSimulation modelIdentifier='m'/>\n" rest \
    "</fmiModelDescription>"
#define THIRD(rest)                                                                 \
    "<fmiModelDescription fmiVersion='3.0' instantiationToken='t'>\n<CoSimulation " \
    "modelIdentifier='m'/>\n" rest "</fmiModelDescription>"
#define VARIABLES(list) "<ModelVariables>" list "</ModelVariables>\n"

static const char TANK[] =
    "<?xml version='1.0' encoding='UTF-8'?>\n"
    "<fmiModelDescription fmiVersion='2.0' modelName='tank' guid='{1}' numberOfEventIndicators='2'>"
    "<ModelExchange modelIdentifier='me' canGetAndSetFMUstate='true'/>"
    "<CoSimulation modelIdentifier='cs' canSerializeFMUstate='1' "
    "canBeInstantiatedOnlyOncePerProcess='true'/>"
    "<TypeDefinitions><SimpleType name='Level'><Real unit='m' min='0' max='9'/></SimpleType>"
    "<SimpleType name='Gate'><Enumeration><Item name='shut' value='-1'/>"
    "<Item name='open' value='4'/></Enumeration></SimpleType></TypeDefinitions>"
    "<DefaultExperiment stopTime='1.5E+1' tolerance='1e-6'/><ModelVariables>"
    "<ScalarVariable name='h' valueReference='0' causality='output' initial='exact'>"
    "<Real declaredType='Level' max='INF' start='+.5'/></ScalarVariable>"
    "<ScalarVariable name='der(h)' valueReference='1'><Real derivative='1'/></ScalarVariable>"
    "<ScalarVariable name='q' valueReference='2' causality='input'><Real "
    "start='-2'/></ScalarVariable>"
    "<ScalarVariable name='pipe.q' valueReference='2'><Real/></ScalarVariable>"
    "<ScalarVariable name='gate' valueReference='2' causality='input'>"
    "<Enumeration declaredType='Gate' start='4'/></ScalarVariable>"
    "<ScalarVariable name='out' valueReference='3' causality='output'><Real/></ScalarVariable>"
    "<ScalarVariable name='full' valueReference='0' causality='output'><Boolean/></ScalarVariable>"
    "<ScalarVariable name='note' valueReference='0' causality='parameter' variability='tunable'>"
    "<String start='a &lt; b'/></ScalarVariable>"
    "</ModelVariables><ModelStructure><Outputs><Unknown index='1' dependencies=''/>"
    "<Unknown index='6' dependencies='1 4'/><Unknown index='7'/></Outputs>"
    "<Derivatives><Unknown index='2'/></Derivatives></ModelStructure></fmiModelDescription>";

static const char MATRIX[] = THIRD(
    VARIABLES("<Float64 name='A' valueReference='7' causality='parameter' start='1 2 3\n4 5 6'>"
              "<Dimension start='2'/><Dimension valueReference='1'/></Float64>"
              "<UInt64 name='n' valueReference='1' causality='structuralParameter' start='3'/>"
              "<Float64 name='x' valueReference='2' causality='output' start='8'>"
              "<Dimension valueReference='1'/><Alias name='position'/></Float64>"
              "<Float64 name='v' valueReference='3' derivative='2'><Dimension start='3'/></Float64>"
              "<Float64 name='none' valueReference='4'><Dimension start='0'/></Float64>"
              "<Int8 name='k' valueReference='5' causality='input' start='-3'/>"
              "<String name='s' valueReference='6' causality='parameter'><Start "
              "value='hi'/></String>") "<ModelStructure><Output valueReference='2' dependencies='7 "
                                       "4'/>"
                                       "<ContinuousStateDerivative "
                                       "valueReference='3'/><EventIndicator valueReference='2'/>"
                                       "<EventIndicator valueReference='4'/></ModelStructure>");

static const hw_fmu_description *parse_bytes(hw_arena *arena, const void *bytes, size_t size) {
    hw_fmu_error error;
    const hw_fmu_description *description =
        hw_fmu_parse_description(arena, "m.xml", bytes, size, &error);
    if (!description) fail_msg("%s", error.text);
    return description;
}

static const hw_fmu_variable *named(const hw_fmu_description *description, const char *name) {
    const hw_fmu_variable *variable = hw_fmu_find(description, name);
    if (!variable) fail_msg("%s is missing", name);
    return variable;
}

static void reads_what_an_fmu_can_do(void **arena) {
    const hw_fmu_description *tank = parse_bytes(*arena, TANK, strlen(TANK));
    const hw_fmu_capabilities *exchange = &tank->kinds[HW_FMU_MODEL_EXCHANGE];
    const hw_fmu_capabilities *steps = &tank->kinds[HW_FMU_CO_SIMULATION];
    assert_int_equal(tank->version, 2);
    assert_string_equal(tank->token, "{1}");
    assert_string_equal(exchange->identifier, "me");
    assert_true(exchange->can_save && !exchange->once_per_process);
    assert_true(steps->once_per_process && !steps->can_save && !steps->can_serialise);
    assert_true(isnan(tank->start_time) && tank->tolerance == 1e-6);
    assert_int_equal(tank->indicator_count, 2);
    assert_int_equal(tank->state_count, 1);
    assert_ptr_equal(tank->states->state, named(tank, "h"));
    assert_ptr_equal(tank->states->derivative, named(tank, "der(h)"));
}

static void variables_take_from_their_types_and_the_defaults(void **arena) {
    const hw_fmu_description *tank = parse_bytes(*arena, TANK, strlen(TANK));
    const hw_fmu_variable *level = named(tank, "h");
    assert_string_equal(level->unit, "m");
    assert_true(level->start == 0.5 && level->minimum == 0 && level->maximum == INFINITY);
    assert_int_equal(level->variability, HW_FMU_CONTINUOUS);
    assert_int_equal(named(tank, "out")->initial, HW_FMU_CALCULATED);
    assert_false(named(tank, "out")->has_start);
    assert_int_equal(named(tank, "full")->variability, HW_FMU_DISCRETE);
    assert_string_equal(named(tank, "note")->start_text, "a < b");
    const hw_fmu_variable *gate = named(tank, "gate");
    assert_string_equal(gate->enumeration->items[1].name, "open");
    assert_true(hw_fmu_can_hold(gate, -1) && !hw_fmu_can_hold(gate, 0));
    assert_null(hw_fmu_find(tank, "H"));
}

static void dependencies_see_through_aliases_but_not_across_types(void **arena) {
    const hw_fmu_description *tank = parse_bytes(*arena, TANK, strlen(TANK));
    assert_true(hw_fmu_depends_on(named(tank, "out"), named(tank, "q")));
    assert_false(hw_fmu_depends_on(named(tank, "out"), named(tank, "gate")));
    assert_false(hw_fmu_depends_on(named(tank, "h"), named(tank, "q")));
    assert_true(hw_fmu_depends_on(named(tank, "full"), named(tank, "q")));
}

static void arrays_become_scalars(void **arena) {
    const hw_fmu_description *matrix = parse_bytes(*arena, MATRIX, strlen(MATRIX));
    assert_null(matrix->kinds[HW_FMU_MODEL_EXCHANGE].identifier);
    assert_int_equal(matrix->variable_count, 6 + 1 + 3 + 3 + 3 + 1 + 1);
    assert_true(named(matrix, "A[1,3]")->start == 3 && named(matrix, "A[2,1]")->start == 4);
    assert_true(named(matrix, "n")->sizes_array);
    const hw_fmu_variable *alias = named(matrix, "position[3]");
    assert_true(alias->alias && alias->reference == 2 && alias->element == 2 && alias->start == 8);
    assert_true(matrix->array_starts[alias->slot + alias->element] == 8);
    assert_true(hw_fmu_depends_on(alias, named(matrix, "A[2,2]")));
    assert_false(hw_fmu_depends_on(alias, named(matrix, "k")));
    assert_true(matrix->state_count == 3 && matrix->indicator_count == 3);
    assert_ptr_equal(matrix->states[1].state, named(matrix, "x[2]"));
    assert_string_equal(named(matrix, "s")->start_text, "hi");
    const hw_fmu_variable *small = named(matrix, "k");
    assert_true(hw_fmu_can_hold(small, -128) && hw_fmu_can_hold(small, 127));
    assert_false(hw_fmu_can_hold(small, 128) || hw_fmu_can_hold(small, 0.5) ||
                 hw_fmu_can_hold(small, NAN));
}

static void any_encoding_gives_the_same_name(void **arena) {
    static const char latin[] = "<?xml version='1.0' encoding='UTF-8'?>" THIRD(
        VARIABLES("<Float64 name='H\xF6he' valueReference='0'/>"));
    static const char marked[] =
        "\xEF\xBB\xBF\r\n<?xml version='1.0' encoding='ISO-8859-1'?>" THIRD(
            VARIABLES("<Float64 name='H\xC3\xB6he' valueReference='0'/>"));
    char wide[2 * sizeof latin] = "\xFF\xFE";
    for (size_t i = 0; latin[i]; i++) wide[2 + 2 * i] = latin[i];
    assert_non_null(hw_fmu_find(parse_bytes(*arena, latin, strlen(latin)), "H\xC3\xB6he"));
    assert_non_null(hw_fmu_find(parse_bytes(*arena, marked, strlen(marked)), "H\xC3\xB6he"));
    assert_non_null(hw_fmu_find(parse_bytes(*arena, wide, sizeof wide), "H\xC3\xB6he"));
}

static void faults_are_named_with_their_line(void **arena) {
    static const char *const cases[][2] = {
        {"", "m.xml:1: bad XML: the file ends too soon"},
        {"\n\n<a>\n</b>", "m.xml:4: bad XML: mismatched tag"},
        {"<!DOCTYPE a [<!ENTITY b 'c'>]><a/>", "m.xml:1: bad XML: declarations in a DOCTYPE"},
        {"<html/>", "m.xml:1: it starts with <html>"},
        {"<fmiModelDescription fmiVersion='1.0'/>", "m.xml:1: FMI 1.0 is not supported"},
        {"<fmiModelDescription fmiVersion='3.0-beta.1'/>", "FMI 3.0-beta.1 is not supported"},
        {"<fmiModelDescription fmiVersion='3.0'>\n<ScheduledExecution/></fmiModelDescription>",
         "m.xml:2: the FMU offers only Scheduled Execution"},
        {"<fmiModelDescription fmiVersion='2.0'><CoSimulation "
         "modelIdentifier='../m'/></fmiModelDescription>",
         "'../m' is a path"},
        {SECOND(""), "m.xml:1: <ModelVariables> is missing"},
        {SECOND(VARIABLES("<ScalarVariable name='a' valueReference='0'/>")),
         "m.xml:3: <ScalarVariable> lacks a type"},
        {SECOND(VARIABLES(
             "") "<ModelStructure><Outputs><Unknown index='1'/></Outputs></ModelStructure>"),
         "m.xml:4: 'index' has 1, but no variable has that index"},
        {THIRD(VARIABLES("<Real name='a' valueReference='0'/>")),
         "m.xml:3: <Real> is not a type of variable in FMI 3"},
        {THIRD(VARIABLES("<Int8 valueReference='0'/>")), "m.xml:3: <Int8> lacks 'name'"},
        {THIRD(VARIABLES("<Int8 name='a' valueReference='-1'/>")),
         "'valueReference' must be a whole number"},
        {THIRD(VARIABLES("<Int8 name='a' valueReference='0' causality='imput'/>")),
         "did you mean 'input'?"},
        {THIRD(VARIABLES("<Float64 name='a' valueReference='0' start='1,5'/>")),
         "m.xml:3: 'start' has '1,5', which is not a number"},
        {THIRD(VARIABLES("<Int8 name='a' valueReference='0' start='1 2'/>")),
         "'a' has 2 start values, but its size is 1"},
        {THIRD(VARIABLES("<Enumeration name='a' valueReference='0' declaredType='E'/>")),
         "the declaredType 'E'"},
        {THIRD(
             VARIABLES("<Int8 name='a' valueReference='0'/>\n<Int8 name='a' valueReference='1'/>")),
         "m.xml:4: the name 'a' is already used on line 3"},
        {THIRD(
             VARIABLES("<Int8 name='a' valueReference='0'/>\n<Int8 name='b' valueReference='0'/>")),
         "m.xml:4: the valueReference 0 is already used on line 3"},
        {THIRD(VARIABLES("<Int8 name='a' valueReference='0'><Dimension "
                         "start='4294967295'/><Dimension start='4294967295'/></Int8>")),
         "more than 1000000 variables"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        hw_fmu_error error;
        assert_null(
            hw_fmu_parse_description(*arena, "m.xml", cases[i][0], strlen(cases[i][0]), &error));
        assert_int_equal(error.status, HW_BAD_INPUT);
        assert_contains(error.text, cases[i][1]);
    }
}

/* Each digit in turn becomes others, so references, sizes and indices point anywhere. */
static void damaged_numbers_are_read_or_refused(void **state) {
    (void)state;
    size_t refused = 0;
    for (int sample = 0; sample < 2; sample++) {
        char text[sizeof TANK + sizeof MATRIX];
        size_t length = (size_t)snprintf(text, sizeof text, "%s", sample ? MATRIX : TANK);
        for (char *at = strpbrk(text, "0123456789"); at; at = strpbrk(at + 1, "0123456789")) {
            char original = *at;
            for (const char *other = "0123456789 -"; *other; other++) {
                *at = *other;
                hw_arena arena = {0};
                hw_fmu_error error = {0};
                if (!hw_fmu_parse_description(&arena, "m.xml", text, length, &error)) {
                    assert_contains(error.text, "m.xml:");
                    refused++;
                }
                hw_arena_free(&arena);
            }
            *at = original;
        }
    }
    assert_true(refused > 0);
}

int main(void) {
    hw_arena arena = {0};
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(reads_what_an_fmu_can_do, &arena),
        cmocka_unit_test_prestate(variables_take_from_their_types_and_the_defaults, &arena),
        cmocka_unit_test_prestate(dependencies_see_through_aliases_but_not_across_types, &arena),
        cmocka_unit_test_prestate(arrays_become_scalars, &arena),
        cmocka_unit_test_prestate(any_encoding_gives_the_same_name, &arena),
        cmocka_unit_test_prestate(faults_are_named_with_their_line, &arena),
        cmocka_unit_test(damaged_numbers_are_read_or_refused)};
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    hw_arena_free(&arena);
    return failed;
}
