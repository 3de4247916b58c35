/* The library type `fmu`, which makes a type of its own from each archive and its settings. */
#include "models/fmu/draft.h"
#include "models/types.h"
#include "text/excerpt.h"
#include "text/number.h"

#include <string.h>
#include <strings.h>

static const char *const kinds[] = {"model_exchange", "co_simulation", NULL};

static const hw_parameter keys[] = {
    HW_KEY(0, "file", HW_PATH, NULL,
           "the archive; 'hywarp components FILE.fmu' lists its parameters, ports and variables"),
    HW_KEY(1, "kind", HW_CHOICE, "", "how it runs; Model Exchange if it has that", kinds),
    HW_KEY(2, "step", HW_POSITIVE, "",
           "the communication step of Co-Simulation, by default the FMU's; for Model Exchange, how "
           "often it is told of a completed step"),
    HW_KEY(3, "start", HW_TREE, "",
           "parameters and start values by name: {e: 0.8}; they may also stand under `parameters`, "
           "or as keys of the component"),
    HW_KEY(4, "names", HW_TREE, "", "other names for variables: {speed: der(h)}"),
    HW_KEY(5, "inputs", HW_TREE, "", "the same for inputs; makes a tunable parameter an input"),
    HW_KEY(6, "outputs", HW_TREE, "", "the same for outputs; makes any variable an output"),
    HW_KEY(7, "rollback", HW_SWITCH, "on",
           "off for an FMU that claims to save its state but does not"),
    HW_KEY(8, "own_binary", HW_SWITCH, "off",
           "loads a copy of the binary for each instance, for an FMU with global variables"),
    {NULL},
};

static void fail_with(const hw_fmu_draft *draft, const hw_fmu_error *error) {
    if (error->status == HW_NO_MEMORY) hw_model_fail_memory(draft->model);
    hw_model_fail(draft->model, hw_setting(draft->settings, "file"), "%s", error->text);
}

static void open_archive(hw_fmu_draft *draft) {
    const hw_value *file = hw_setting(draft->settings, "file");
    if (!hw_value_text(file)) {
        hw_model_fail(draft->model, file, "an FMU needs the path of its archive, as in 'file: %s'",
                      "ball.fmu");
        return;
    }
    const char *path = hw_value_path(draft->model, file);
    if (!path) return;
    hw_fmu *fmu = draft->fmu;
    hw_fmu_error error = {0};
    fmu->package = hw_fmu_open(path, &error);
    if (!fmu->package) fail_with(draft, &error);
    if (!fmu->package || hw_model_on_free(draft->model, hw_fmu_close, fmu->package)) return;
    fmu->description = hw_fmu_describe(fmu->package);
    hw_model_file_digest(draft->model, path, hw_fmu_digest(fmu->package));
    double start = fmu->description->start_time;
    if (start != 0 && !isnan(start))
        hw_model_warn_at(draft->model, hw_value_place(file),
                         "the FMU would start at time %s, but every run starts at 0",
                         hw_number_text(start).text);
}

/* Takes `Co-Simulation` and `cosimulation` for `co_simulation`. */
static bool is_spelling_of(const char *text, const char *word) {
    for (;; text++, word++) {
        text += strspn(text, "-_ ");
        word += strspn(word, "_");
        if (strncasecmp(text, word, 1) != 0) return false;
        if (!*text) return true;
    }
}

static void choose_kind(hw_fmu_draft *draft) {
    static const char *const short_kinds[] = {"me", "cs"};
    hw_fmu *fmu = draft->fmu;
    const hw_value *written = hw_setting(draft->settings, "kind");
    const char *text = hw_value_text(written);
    size_t kind = written ? HW_FMU_KINDS : !fmu->description->kinds[0].identifier;
    for (size_t i = 0; text && i < HW_FMU_KINDS; i++)
        if (is_spelling_of(text, kinds[i]) || is_spelling_of(text, short_kinds[i])) kind = i;
    hw_fmu_error error = {0};
    if (kind == HW_FMU_KINDS)
        hw_model_fail(draft->model, written, "'kind' must be %s or %s", kinds[0], kinds[1]);
    else if (!hw_fmu_check_binary(fmu->package, (hw_fmu_kind)kind, &error))
        fail_with(draft, &error);
    else
        fmu->options.kind = (hw_fmu_kind)kind;
}

static bool read_switch(const hw_fmu_draft *draft, const char *key, bool is_on) {
    const hw_value *written = hw_setting(draft->settings, key);
    if (written)
        hw_value_switch(draft->model, written, hw_model_format(draft->model, "'%s'", key), &is_on);
    return is_on;
}

static void choose_abilities(hw_fmu_draft *draft) {
    hw_fmu *fmu = draft->fmu;
    const hw_fmu_capabilities *able = &fmu->description->kinds[fmu->options.kind];
    bool is_stepped = fmu->options.kind == HW_FMU_CO_SIMULATION;
    fmu->rolls_back = read_switch(draft, "rollback", true) && able->can_save;
    fmu->options.name = able->identifier;
    fmu->options.own_binary = read_switch(draft, "own_binary", false);
    fmu->options.event_mode = is_stepped && able->has_event_mode;
    /* An early return is found by a trial step, which must be undone. */
    fmu->options.early_return =
        is_stepped && able->may_return_early && able->variable_step && fmu->rolls_back;
    draft->type->irrevocable = !fmu->rolls_back;
    if (!fmu->rolls_back || !able->can_serialise)
        draft->type->cannot_be_saved = able->can_save && !fmu->rolls_back
                                           ? "its FMU has 'rollback: off'"
                                           : "its FMU cannot serialise its state";
}

static void describe_behaviour(hw_fmu_draft *draft) {
    const hw_fmu *fmu = draft->fmu;
    const hw_fmu_description *description = fmu->description;
    hw_type *type = draft->type;
    type->version = HW_TYPE_VERSION;
    type->name = "fmu";
    type->data = fmu;
    type->help = hw_model_format(
        draft->model, "'%s', FMI %d %s; %s", hw_excerpt(description->model_name).text,
        description->version, hw_fmu_kind_name(fmu->options.kind),
        type->irrevocable       ? "gets only committed inputs, and allows no checkpoint"
        : type->cannot_be_saved ? "rolls back, but allows no checkpoint"
                                : "rolls back, and is kept in checkpoints");
    if (fmu->options.kind == HW_FMU_MODEL_EXCHANGE)
        hw_fmu_add_exchange(fmu, type);
    else
        hw_fmu_add_cosimulation(fmu, type);
    type->state_size =
        sizeof(hw_fmu_state) + (hw_fmu_sides(fmu) + type->guard_count) * sizeof(double);
}

static void (*const passes[])(hw_fmu_draft *draft) = {
    open_archive,          choose_kind,        choose_abilities,   hw_fmu_read_names,
    hw_fmu_describe_ports, hw_fmu_read_starts, describe_behaviour,
};

static const hw_type *define(hw_model *model, const hw_value *settings,
                             const hw_parameter *parameters) {
    hw_fmu_draft draft = {.model = model,
                          .settings = settings,
                          .keys = keys,
                          .given = parameters,
                          .fmu = hw_model_alloc(model, 1, sizeof *draft.fmu),
                          .type = hw_model_alloc(model, 1, sizeof *draft.type)};
    for (size_t i = 0; i < sizeof passes / sizeof *passes && !hw_model_status(model); i++)
        passes[i](&draft);
    return hw_model_status(model) ? NULL : draft.type;
}

const hw_type hw_fmu_family = {
    .version = HW_TYPE_VERSION,
    .name = "fmu",
    .help = "a model from another tool, as an FMU of FMI 2 or 3; its inputs and outputs are ports, "
            "and its variables can be set and recorded by name",
    .parameters = keys,
    .parameters_size = HW_KEYS_SIZE(keys),
    .define = define,
    .other_parameters = "start",
};
