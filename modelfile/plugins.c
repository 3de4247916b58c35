/* Types in C that a model file may name: those of shared libraries, and the program's own. */
#include "builder/layer.h"
#include "builder/type_check.h"
#include "modelfile/sections.h"
#include "modelfile/tree.h"
#include "modelfile/types.h"
#include "text/utf8.h"

#include <dlfcn.h>
#include <errno.h>
#include <hywarp/modelfile.h>
#include <hywarp/plugin.h>
#include <string.h>
#include <unistd.h>

#define ENTRY_POINT "hw_plugin_type"

static void unload(void *library) {
    dlclose(library);
}

/* Without a slash, dlopen would search the system's folders instead. */
static const char *locate(hw_model *model, const hw_value *written) {
    if (!hw_value_text(written) || hw_tree_is_blank(written)) {
        hw_model_fail(model, written, "'plugins' lists shared libraries, as in [libmine.so]");
        return NULL;
    }
    const char *path = hw_value_path(model, written);
    return !path || strchr(path, '/') ? path : hw_model_format(model, "./%s", path);
}

static void *load(hw_model *model, const char *path) {
    if (access(path, R_OK) != 0) {
        hw_model_fail(model, NULL,
                      "cannot read the plug-in '%s': %s; its path starts from the model file's "
                      "folder",
                      path, strerror(errno));
        return NULL;
    }
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (library) return hw_model_on_free(model, unload, library) == HW_OK ? library : NULL;
    hw_model_fail(model, NULL,
                  "cannot load the plug-in: %s; build it with 'cc -shared -fPIC' against the "
                  "headers of hywarp " HW_VERSION,
                  dlerror());
    return NULL;
}

/* `giver` is the subject of the messages, such as "the program". */
static hw_status check_name(hw_model *model, const char *giver, const char *name) {
    if (!hw_is_plain_name(name)) {
        return hw_model_fail(
            model, NULL, "each type of %s needs a 'name' of letters, digits, '_' and '-'", giver);
    }
    if (hw_is_reserved_type_name(name)) {
        return hw_model_fail(model, NULL, "%s gives a type the reserved name '%s'; rename it",
                             giver, name);
    }
    if (hw_model_find_type(model, name)) {
        return hw_model_fail(model, NULL,
                             "%s gives the type '%s', which a plug-in or the program already has; "
                             "rename one",
                             giver, name);
    }
    return HW_OK;
}

static hw_status declare(hw_model *model, const char *giver, const hw_type *type) {
    if (hw_model_status(model) || hw_check_type_version(model, giver, type) ||
        check_name(model, giver, type->name) || (!type->define && hw_check_type(model, type)))
        return hw_model_status(model);
    hw_layer *layer = hw_model_alloc(model, 1, sizeof *layer);
    if (!layer) return hw_model_status(model);
    *layer = hw_layer_of(type);
    return hw_model_declare_type(model, layer);
}

hw_status hw_model_offer_type(hw_model *model, const hw_type *type) {
    if (!type) return hw_model_fail(model, NULL, "the type that is offered is NULL");
    return declare(model, "the program", type);
}

static void read_plugin(hw_model *model, const hw_value *written) {
    hw_model_blame(model, written);
    const char *path = locate(model, written);
    void *library = path ? load(model, path) : NULL;
    if (!library) return;
    void *symbol = dlsym(library, ENTRY_POINT);
    if (!symbol) {
        hw_model_fail(model, NULL,
                      "the plug-in '%s' has no function '" ENTRY_POINT
                      "'; define it as hywarp/plugin.h declares it",
                      path);
        return;
    }
    /* ISO C has no cast from a pointer to data to a pointer to a function. */
    __typeof__(hw_plugin_type) *type_at = NULL;
    memcpy(&type_at, &symbol, sizeof type_at);
    const char *giver = hw_model_format(model, "the plug-in '%s'", path);
    for (size_t i = 0; hw_model_is_sound(model); i++) {
        const hw_type *type = type_at(i);
        if (!type) break;
        declare(model, giver, type);
    }
}

hw_status hw_read_plugins(hw_model *model, const hw_value *section) {
    for (size_t i = 0; i < hw_tree_item_count(section) && hw_model_is_sound(model); i++)
        read_plugin(model, hw_tree_item(section, i));
    return hw_model_status(model);
}
