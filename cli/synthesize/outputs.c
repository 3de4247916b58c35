#include "cli/synthesize/outputs.h"

#include "cli/folder.h"
#include "synthesis/files/yaml_writer.h"

#include <limits.h>

static const char *const names[] = {CLOSED_LOOP_FILE, CONTROLLER_FILE, CONTROLLER_DIAGRAM,
                                    PATH_DIAGRAM,     PLANT_DIAGRAM,   NULL};

static bool is_at(const char *file, const char *folder, const char *name, const char *ending) {
    char whole[NAME_MAX];
    snprintf(whole, sizeof whole, "%s%s", name, ending);
    return hw_is_same_file(file, path_in(folder, whole).text);
}

static bool spare(const char *input, const char *folder, outcome *result) {
    for (const char *const *name = names; *name; name++)
        if (is_at(input, folder, *name, "") || is_at(input, folder, *name, DRAFT_ENDING))
            return fail(result, STATUS_BAD_INPUT,
                        "%s: writing %s/%s would replace this input; rename it, or choose another "
                        "folder with --out",
                        input, folder, *name);
    return true;
}

bool outputs_spare_inputs(const hw_model *model, const char *plant, const char *folder,
                          outcome *result) {
    bool spared = spare(plant, folder, result);
    for (size_t i = 0; spared && hw_model_file(model, i); i++)
        spared = spare(hw_model_file(model, i), folder, result);
    return spared;
}

static bool write_diagram(const output_folder *folder, const char *name, const hw_control *control,
                          void (*draw)(const hw_control *, FILE *), outcome *result) {
    draft_file draft = draft_begin(folder, name, result);
    if (draft.stream) draw(control, draft.stream);
    return draft_finish(folder, &draft, result);
}

static bool write_model(const output_folder *folder, const char *name, const char *comment,
                        const hw_value *document, outcome *result) {
    draft_file draft = draft_begin(folder, name, result);
    if (!draft.stream) return false;
    bool written =
        fprintf(draft.stream, "# %s\n", comment) >= 0 && hw_yaml_write(draft.stream, document);
    if (!written && !ferror(draft.stream)) fail_memory(result);
    return draft_finish(folder, &draft, result);
}

static bool write_controller(const hw_design *design, const hw_control *control,
                             const output_folder *folder, outcome *result) {
    const hw_value *alone = hw_design_alone(design);
    const hw_value *loop = hw_design_closed_loop(design, folder->path);
    if (!accept_model(result, design->model)) return false;
    return write_diagram(folder, CONTROLLER_DIAGRAM, control, hw_control_draw_controllers,
                         result) &&
           write_model(folder, CONTROLLER_FILE, "A controller, derived by `hywarp synthesize`.",
                       alone, result) &&
           write_model(folder, CLOSED_LOOP_FILE,
                       "A plant with the controller that `hywarp synthesize` derived for it.", loop,
                       result);
}

bool outputs_write(const hw_design *design, const hw_control *control, const char *path,
                   outcome *result) {
    output_folder folder;
    bool sound = folder_open(&folder, path, result);
    for (const char *const *name = names; sound && *name; name++)
        sound = folder_remove(&folder, *name, result);
    sound = sound &&
            write_diagram(&folder, PLANT_DIAGRAM, control, hw_control_draw_plant, result) &&
            write_diagram(&folder, PATH_DIAGRAM, control, hw_control_draw_path, result) &&
            (!design->loops || write_controller(design, control, &folder, result));
    folder_close(&folder);
    return sound;
}
