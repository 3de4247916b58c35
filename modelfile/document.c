#include "modelfile/document.h"

#include "builder/description.h"
#include "builder/digests.h"
#include "builder/words.h"
#include "modelfile/components.h"
#include "modelfile/sections.h"
#include "modelfile/tree.h"
#include "text/excerpt.h"
#include "text/number.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { FORMAT_VERSION = 1 };

/* Doubles hold every whole number up to here. */
#define LARGEST_EXACT 9007199254740992.0

static hw_status check_version(hw_model *model, const hw_value *root) {
    const hw_value *written = hw_value_get(root, "hywarp");
    if (!written)
        return hw_model_fail(model, root,
                             "the format version is missing; start the file with 'hywarp: %d'",
                             FORMAT_VERSION);
    const char *text = hw_value_text(written);
    double version = 0;
    bool is_number = text && text[hw_number_parse(text, &version)] == '\0';
    if (is_number && version == FORMAT_VERSION) return HW_OK;
    if (is_number && version > FORMAT_VERSION)
        return hw_model_fail(model, written,
                             "the file has format version %s, but hywarp " HW_VERSION
                             " reads version %d; use a newer hywarp",
                             hw_excerpt(text).text, FORMAT_VERSION);
    return hw_model_fail(model, written, "this is no format version; write 'hywarp: %d'",
                         FORMAT_VERSION);
}

hw_status hw_document_check(hw_model *model, const hw_value *root, const char *path) {
    static const char *const keys[] = {"hywarp", "until",      "seed",       "max_steps",
                                       "solver", "parameters", "components", "couplings",
                                       "record", "types",      "plugins",    "select",
                                       "warmup", "objectives", NULL};
    if (hw_value_kind_of(root) != HW_VALUE_MAP)
        return hw_model_fail_at(model, root ? hw_value_place(root) : (hw_place){path},
                                "%s; expected a model file, which starts with 'hywarp: %d', a "
                                "MATPOWER case, which sets mpc.bus, or a "
                                "job-shop file, which starts with its numbers of jobs and machines "
                                "or has the columns job, machine and time",
                                root ? "this is no model" : "the file is empty", FORMAT_VERSION);
    /* The version comes first, since a newer one may have other keys. */
    if (check_version(model, root) != HW_OK) return hw_model_status(model);
    return hw_value_check_keys(model, root, "the model file", keys);
}

static hw_status read_parameters(hw_model *model, const hw_value *section) {
    const hw_value *parameters = hw_tree_map(model, section, "'parameters'", "{n: 8, low: 0.4}");
    for (size_t i = 0; i < hw_value_count(parameters) && hw_model_is_sound(model); i++) {
        const hw_value *name = hw_value_key(parameters, i), *written = hw_value_item(parameters, i);
        double number = 0;
        if (!hw_value_is_switch_word(model, written, &number) &&
            hw_value_number(model, written, &number) != HW_OK)
            break;
        hw_model_blame(model, name);
        hw_model_define(model, hw_value_text(name), number);
    }
    return hw_model_status(model);
}

/* The seed may use parameters, and parameters may draw from the seed. So they are read once for it,
 * with the default seed, and again afterwards. */
static hw_status compute_seed(hw_model *model, const hw_value *written,
                              const hw_value *parameters) {
    double seed = 0;
    read_parameters(model, parameters);
    if (hw_tree_whole_number(model, written, "the seed", 0, LARGEST_EXACT, &seed) != HW_OK)
        return hw_model_status(model);
    return hw_model_set_seed(model, (uint64_t)seed);
}

static hw_status read_seed(hw_model *model, const hw_value *written, const hw_value *parameters) {
    if (hw_tree_is_blank(written)) return HW_OK;
    const char *text = hw_value_text(written);
    if (!text || text[strspn(text, "0123456789")]) return compute_seed(model, written, parameters);
    errno = 0;
    uint64_t seed = strtoull(text, NULL, 10);
    if (errno == ERANGE) return hw_model_fail(model, written, "the seed must be below 2^64");
    return hw_model_set_seed(model, seed);
}

static hw_status read_until(hw_model *model, const hw_value *written) {
    /* YAML's spellings of inf. */
    static const char *const endless[] = {".inf", ".Inf", ".INF", NULL};
    if (hw_tree_is_blank(written)) return HW_OK;
    if (hw_value_text(written) && hw_word_is_among(hw_value_text(written), endless))
        return hw_model_set_until(model, HW_NEVER);
    double until = 0;
    if (hw_value_number(model, written, &until) != HW_OK) return hw_model_status(model);
    hw_model_blame(model, written);
    return hw_model_set_until(model, until);
}

static hw_status read_warmup(hw_model *model, const hw_value *written) {
    double warmup = 0;
    if (hw_tree_is_blank(written) || hw_value_number(model, written, &warmup) != HW_OK)
        return hw_model_status(model);
    hw_model_blame(model, written);
    if (warmup > 0 && warmup >= hw_model_until(model))
        hw_model_warn_at(model, hw_value_place(written),
                         "the run ends within its warm-up, so no statistics are taken");
    return hw_model_set_warmup(model, warmup);
}

static hw_status read_max_steps(hw_model *model, const hw_value *written) {
    double steps = 0;
    if (hw_tree_is_blank(written)) return HW_OK;
    if (hw_tree_whole_number(model, written, "'max_steps'", 1, HW_MAX_STEPS, &steps) != HW_OK)
        return hw_model_status(model);
    return hw_model_set_max_steps(model, (uint32_t)steps);
}

static hw_status read_structure(hw_model *model, const hw_value *root) {
    const hw_value *components = hw_value_get(root, "components");
    const hw_surroundings top = {model, hw_tree_map(model, hw_value_get(root, "types"), "'types'",
                                                    "{small: {type: filler, area: 1}}")};
    hw_parts parts = {0};
    if (hw_read_plugins(model, hw_value_get(root, "plugins")) || hw_read_types(&top) ||
        hw_read_components(&top, components, &parts))
        return hw_model_status(model);
    if (parts.count > 0) return hw_assemble(model, HW_NO_ID, parts, root);
    return hw_model_fail(
        model, components ? components : root,
        "the model has no components; add one, as in 'components: {tank: {type: filler}}'");
}

/* Only synthesis reads them, but a misspelt key should show in every command. */
static hw_status check_objectives(hw_model *model, const hw_value *section) {
    static const char *const keys[] = {"commands",
                                       "sensors",
                                       "forbidden_states",
                                       "forbidden_transitions",
                                       "keep_visiting",
                                       "path",
                                       "loop_to",
                                       "watch",
                                       "margin",
                                       "max_states",
                                       NULL};
    const hw_value *objectives = hw_tree_map(
        model, section, "'objectives'", "{commands: [pump.start], forbidden_states: [tank.empty]}");
    return hw_value_check_keys(model, objectives, "'objectives'", keys);
}

/* The first failure sticks, so the sections after it do nothing. */
hw_status hw_document_read(hw_model *model, const hw_value *root) {
    const hw_value *parameters = hw_value_get(root, "parameters");
    read_seed(model, hw_value_get(root, "seed"), parameters);
    read_parameters(model, parameters);
    read_until(model, hw_value_get(root, "until"));
    hw_model_forget_uses(model);
    read_warmup(model, hw_value_get(root, "warmup"));
    read_max_steps(model, hw_value_get(root, "max_steps"));
    hw_read_solver(model, HW_NO_ID, hw_value_get(root, "solver"));
    read_structure(model, root);
    check_objectives(model, hw_value_get(root, "objectives"));
    return hw_read_record(model, hw_value_get(root, "record"));
}
