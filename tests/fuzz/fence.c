/* Keeps an input from reaching beyond the scratch folder: no other file, no plug-in, no FMU, no
 * program and no socket. The linker sends the product's calls here; CMakeLists.txt lists them. */
#include "builder/limits.h"
#include "cli/sweep/sources.h"
#include "modelfile/sections.h"
#include "models/external/peer.h"
#include "models/fmu/package/package.h"
#include "models/grid/matpower/interpreter.h"
#include "run/run.h"
#include "tests/fuzz/fuzz.h"

#include <string.h>

#define WRAPPED(function) __typeof__(function) __wrap_##function, __real_##function
WRAPPED(hw_value_path);
WRAPPED(sources_visit);
WRAPPED(hw_read_plugins);
WRAPPED(hw_fmu_open);
WRAPPED(hw_peer_admit);
WRAPPED(hw_peer_ask);
WRAPPED(hw_model_add);
WRAPPED(hw_model_add_configured);
WRAPPED(hw_m_run_file);
WRAPPED(hw_resume_components);

enum { MOST_COMPONENTS = 3000, MOST_CASE_WORK = 2000000 };

static bool leads_out(const char *path) {
    return path && (strpbrk(path, "/\\~") || strstr(path, ".."));
}

const char *__wrap_hw_value_path(hw_model *model, const hw_value *value) {
    if (!leads_out(hw_value_text(value))) return __real_hw_value_path(model, value);
    hw_model_fail(model, value, "the harness reads no file outside its folder");
    return NULL;
}

const source_file *__wrap_sources_visit(source_set *sources, const char *path, outcome *result) {
    return leads_out(path) ? NULL : __real_sources_visit(sources, path, result);
}

hw_status __wrap_hw_read_plugins(hw_model *model, const hw_value *section) {
    if (!section) return hw_model_status(model);
    return hw_model_fail(model, section, "the harness loads no plug-in");
}

hw_fmu_package *__wrap_hw_fmu_open(const char *path, hw_fmu_error *error) {
    hw_fmu_fail(error, HW_BAD_INPUT, "%s: the harness opens no FMU", path);
    return NULL;
}

static fuzz_input unsaid;

void fuzz_recite(fuzz_input lines) {
    unsaid = lines;
}

json_t *__wrap_hw_peer_admit(hw_peer *peer) {
    const char *end = unsaid.size > 0 ? memchr(unsaid.bytes, '\n', unsaid.size) : NULL;
    hw_line_fault fault = {"missing"};
    json_t *message = NULL;
    if (end) {
        hw_line line = {-1, (char *)unsaid.bytes, (size_t)(end + 1 - unsaid.bytes)};
        unsaid = (fuzz_input){end + 1, unsaid.size - line.length};
        message = hw_line_parse(&line, &fault);
    }
    if (!message) hw_peer_fail(peer, "the line is %s", fault.text);
    return message;
}

/* What hywarp says must be JSON, whatever it was told before. */
json_t *__wrap_hw_peer_ask(hw_peer *peer, const char *text, size_t length) {
    json_t *question = json_loadb(text, length, JSON_DECODE_INT_AS_REAL, NULL);
    FUZZ_CHECK(question);
    json_decref(question);
    return __wrap_hw_peer_admit(peer);
}

/* A large model is slow by right, and would hide the inputs that are slow by mistake. What is over
 * the product's own limit is for the product to refuse. */
static bool has_room(hw_model *model, size_t count) {
    size_t arrays = hw_model_array_count(model);
    const hw_array *last = arrays > 0 ? hw_model_array(model, arrays - 1) : NULL;
    size_t total = last ? (size_t)last->first + last->count : 0;
    if (count == HW_SINGLE) count = 1;
    if (count > HW_MAX_COMPONENTS || total + count <= MOST_COMPONENTS) return true;
    hw_model_fail(model, NULL, "the harness builds no more than %d components", MOST_COMPONENTS);
    return false;
}

hw_id __wrap_hw_model_add(hw_model *model, const hw_type *type, const char *name, size_t count,
                          const void *parameters) {
    if (!has_room(model, count)) return HW_NO_ID;
    return __real_hw_model_add(model, type, name, count, parameters);
}

hw_id __wrap_hw_model_add_configured(hw_model *model, const hw_type *type, const char *name,
                                     size_t count, const hw_value *settings) {
    if (!has_room(model, count)) return HW_NO_ID;
    return __real_hw_model_add_configured(model, type, name, count, settings);
}

/* So is a case with an endless loop, until it has used up its work. */
bool __wrap_hw_m_run_file(hw_m *m, hw_m_name_list *outputs) {
    m->work_left = MOST_CASE_WORK;
    return __real_hw_m_run_file(m, outputs);
}

/* Behind its checksum, a component's state is bytes that only its type can judge. So a checkpoint
 * is read and put back, but nothing runs on it. */
hw_status __wrap_hw_resume_components(hw_run *run, MPI_Comm ranks) {
    __real_hw_resume_components(run, ranks);
    return hw_failure_set(&run->failure, HW_BAD_INPUT, FUZZ_RESTORED);
}
