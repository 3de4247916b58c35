#include "modelfile/load.h"

#include "builder/description.h"
#include "modelfile/bare.h"
#include "modelfile/document.h"
#include "modelfile/overrides.h"
#include "modelfile/tree.h"
#include "modelfile/yaml_tree.h"
#include "models/grid/case.h"
#include "models/shop/instance.h"
#include "support/clock.h"
#include "text/file.h"

#include <hywarp/modelfile.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const hw_value *parse_document(hw_model *model, const char *path, const char *text) {
    /* First, since the rows of its tables would pass for those of a job shop. */
    if (hw_case_text_recognised(text)) return hw_bare_case(model, path);
    if (hw_shop_text_recognised(text)) return hw_bare_shop(model, path);
    const hw_value *root = hw_yaml_read(model, text, (hw_place){path, 1, 1});
    if (hw_model_is_sound(model)) hw_document_check(model, root, path);
    return root;
}

static const hw_value *read_document(hw_model *model, const char *path) {
    char error[256];
    size_t length = 0;
    char *text = hw_text_read_file(path, &length, error, sizeof error);
    const char *extension = strrchr(path, '.');
    /* The reader of cases has better advice for MATLAB's binary files. */
    if (!text && extension && strcasecmp(extension, ".mat") == 0) return hw_bare_case(model, path);
    if (!text) {
        bool is_fmu = extension && strcasecmp(extension, ".fmu") == 0;
        hw_model_fail_at(model, (hw_place){path}, "%s",
                         is_fmu ? "an FMU is no model by itself; make it a component of a model "
                                  "file, as {type: fmu, file: PATH}"
                                : error);
        return NULL;
    }
    const hw_value *root = parse_document(model, path, text);
    free(text);
    return root;
}

const hw_value *hw_document_load(hw_model *model, const char *path, const char *const *overrides) {
    if (!path || !*path) {
        hw_model_fail(model, NULL, "the name of the model file is empty");
        return NULL;
    }
    double started_at = hw_wall_seconds();
    const char *lasting_path = hw_model_format(model, "%s", path);
    const hw_value *root = lasting_path ? read_document(model, lasting_path) : NULL;
    for (; overrides && *overrides && hw_model_is_sound(model); overrides++)
        root = hw_override_apply(model, root, *overrides);
    if (hw_model_is_sound(model)) hw_document_read(model, root);
    hw_model_blame(model, NULL);
    if (model) hw_model_add_load_time(model, hw_wall_seconds() - started_at);
    return hw_model_is_sound(model) ? root : NULL;
}

hw_status hw_model_load(hw_model *model, const char *path, const char *const *overrides) {
    hw_document_load(model, path, overrides);
    return hw_model_status(model);
}
