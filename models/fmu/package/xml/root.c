/* <fmiModelDescription>: the version, the kinds and the default experiment. */
#include "models/fmu/package/xml/reader.h"

#include "text/excerpt.h"
#include "text/utf8.h"

#include <math.h>
#include <string.h>

static bool read_version(hw_fmu_reader *reader, const hw_xml_element *root) {
    if (!hw_xml_is(root, "fmiModelDescription")) {
        return hw_fmu_reject(reader, root->line, "it starts with <%s>, not <fmiModelDescription>",
                             hw_excerpt(root->name).text);
    }
    const char *version = hw_fmu_required(reader, root, "fmiVersion");
    while (hw_is_space(*version)) version++;
    bool known = (*version == '2' || *version == '3') && !hw_is_digit(version[1]);
    /* The drafts of FMI 3 had other functions under the same names. */
    if (!known || strstr(version, "alpha") || strstr(version, "beta")) {
        return hw_fmu_reject(reader, root->line,
                             "FMI %s is not supported; export the model as FMI 2.0 or 3.0",
                             hw_excerpt(version).text);
    }
    reader->description->version = *version - '0';
    return true;
}

static void read_kind(hw_fmu_reader *reader, const hw_xml_element *element,
                      hw_fmu_capabilities *kind) {
    kind->internal_step = hw_fmu_number(reader, element, "fixedInternalStepSize", NAN);
    if (!element) return;
    bool third = reader->description->version == 3;
    kind->identifier = hw_fmu_keep(reader, hw_fmu_required(reader, element, "modelIdentifier"));
    if (strpbrk(kind->identifier, "/\\")) {
        hw_fmu_reject(reader, element->line, "the modelIdentifier '%s' is a path, not a name",
                      hw_excerpt(kind->identifier).text);
    }
    kind->once_per_process = hw_fmu_flag(reader, element, "canBeInstantiatedOnlyOncePerProcess");
    kind->needs_tool = hw_fmu_flag(reader, element, "needsExecutionTool");
    kind->can_save = hw_fmu_flag(reader, element, "canGetAndSetFMUState");
    kind->can_serialise = hw_fmu_flag(reader, element, "canSerializeFMUState") && kind->can_save;
    kind->variable_step = hw_fmu_flag(reader, element, "canHandleVariableCommunicationStepSize");
    kind->has_event_mode = third && hw_fmu_flag(reader, element, "hasEventMode");
    kind->may_return_early = third && hw_fmu_flag(reader, element, "mightReturnEarlyFromDoStep");
}

static bool read_kinds(hw_fmu_reader *reader, const hw_xml_element *root) {
    const hw_xml_element *exchange = hw_xml_child(root, "ModelExchange");
    const hw_xml_element *stepping = hw_xml_child(root, "CoSimulation");
    const hw_xml_element *scheduled = hw_xml_child(root, "ScheduledExecution");
    read_kind(reader, exchange, &reader->description->kinds[HW_FMU_MODEL_EXCHANGE]);
    read_kind(reader, stepping, &reader->description->kinds[HW_FMU_CO_SIMULATION]);
    if (exchange || stepping) return !reader->failed;
    if (!scheduled) {
        return hw_fmu_reject(reader, root->line,
                             "it has neither <ModelExchange> nor <CoSimulation>");
    }
    return hw_fmu_reject(reader, scheduled->line,
                         "the FMU offers only Scheduled Execution, which is not supported; export "
                         "it for Model Exchange or Co-Simulation");
}

static bool read_root(hw_fmu_reader *reader, const hw_xml_element *root) {
    if (!read_version(reader, root) || !read_kinds(reader, root)) return false;
    hw_fmu_description *description = reader->description;
    const char *token = description->version == 2 ? "guid" : "instantiationToken";
    if (!hw_xml_attribute(root, token)) hw_fmu_required(reader, root, token);
    description->token = hw_fmu_keep(reader, hw_xml_attribute(root, token));
    description->model_name = hw_fmu_keep(reader, hw_xml_attribute(root, "modelName"));

    const hw_xml_element *experiment = hw_xml_child(root, "DefaultExperiment");
    description->start_time = hw_fmu_number(reader, experiment, "startTime", NAN);
    description->tolerance = hw_fmu_number(reader, experiment, "tolerance", NAN);
    description->step_size = hw_fmu_number(reader, experiment, "stepSize", NAN);

    const hw_xml_element *variables = hw_xml_child(root, "ModelVariables");
    if (!variables) return hw_fmu_reject(reader, root->line, "<ModelVariables> is missing");
    return hw_fmu_read_types(reader, hw_xml_child(root, "TypeDefinitions")) &&
           hw_fmu_read_declarations(reader, variables) && hw_fmu_read_variables(reader) &&
           hw_fmu_read_structure(reader, root);
}

const hw_fmu_description *hw_fmu_parse_description(hw_arena *arena, const char *place,
                                                   const void *bytes, size_t size,
                                                   hw_fmu_error *error) {
    hw_fmu_reader reader = {.arena = arena, .place = place, .error = error};
    reader.description = hw_fmu_allocate(&reader, arena, 1, sizeof *reader.description);
    if (!reader.description) return NULL;
    const hw_xml_element *root = hw_xml_parse(&reader.scratch, place, bytes, size, error);
    bool read = root && read_root(&reader, root);
    hw_arena_free(&reader.scratch);
    return read ? reader.description : NULL;
}
