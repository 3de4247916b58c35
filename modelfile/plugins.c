/* Loading the types of shared libraries. */
#include "builder/layer.h"
#include "builder/type_check.h"
#include "modelfile/sections.h"
#include "modelfile/tree.h"
#include "modelfile/types.h"

#include <dlfcn.h>
#include <errno.h>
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

static hw_status check_type(hw_model *model, const char *path, const hw_type *type) {
    if (type->version != HW_TYPE_VERSION) {
        return hw_model_fail(model, NULL,
                             "the plug-in '%s' has a type of version %u, but this hywarp reads "
                             "version %d; set 'version' to HW_TYPE_VERSION and compile it again",
                             path, type->version, HW_TYPE_VERSION);
    }
    if (!type->name || !hw_is_plain_name(type->name)) {
        return hw_model_fail(model, NULL,
                             "each type of the plug-in '%s' needs a 'name' of letters, digits, '_' "
                             "and '-'",
                             path);
    }
    if (hw_is_reserved_type_name(type->name)) {
        return hw_model_fail(model, NULL,
                             "the plug-in '%s' gives a type the reserved name '%s'; rename it",
                             path, type->name);
    }
    if (hw_model_find_type(model, type->name)) {
        return hw_model_fail(
            model, NULL,
            "the plug-in '%s' gives the type '%s', which a plug-in already has; rename "
            "one",
            path, type->name);
    }
    return type->define ? HW_OK : hw_check_type(model, type);
}

static void declare(hw_model *model, const hw_type *type) {
    hw_layer *layer = hw_model_alloc(model, 1, sizeof *layer);
    if (!layer) return;
    *layer = hw_layer_of(type);
    hw_model_declare_type(model, layer);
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
    for (size_t i = 0; hw_model_is_sound(model); i++) {
        const hw_type *type = type_at(i);
        if (!type) break;
        if (check_type(model, path, type) == HW_OK) declare(model, type);
    }
}

hw_status hw_read_plugins(hw_model *model, const hw_value *section) {
    for (size_t i = 0; i < hw_tree_item_count(section) && hw_model_is_sound(model); i++)
        read_plugin(model, hw_tree_item(section, i));
    return hw_model_status(model);
}
