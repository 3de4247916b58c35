#include "synthesis/files/relocate.h"

#include "builder/value.h"
#include "modelfile/tree.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* From the root, without links or dots, and with a final slash. NULL fails the model. */
static const char *true_folder(hw_model *model, const hw_value *where, const char *folder) {
    char resolved[PATH_MAX];
    if (folder && realpath(folder, resolved))
        return hw_model_format(model, "%s%s", resolved, resolved[1] ? "/" : "");
    if (folder)
        hw_model_fail(model, where, "cannot find the folder %s: %s", folder, strerror(errno));
    return NULL;
}

static const char *way_between(hw_model *model, const char *from, const char *to) {
    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++)
        if (from[i] == '/') shared = i + 1;
    const char *way = to + shared;
    for (from += shared; *from && way; from++)
        if (*from == '/') way = hw_model_format(model, "../%s", way);
    return way;
}

static const hw_value *relocate_path(hw_model *model, const hw_value *value, const char *from) {
    if (!value->path || !*value->text || *value->text == '/') return value;
    const char *slash = strrchr(value->path, '/'), *file = slash ? slash + 1 : value->path;
    const char *to = true_folder(
        model, value, hw_model_format(model, "%.*s.", (int)(file - value->path), value->path));
    const char *way = to ? way_between(model, from, to) : NULL;
    if (!way) return value;
    return hw_tree_new_text(model, hw_model_format(model, "%s%s", way, file), value->place);
}

static hw_status add_entry(hw_model *model, hw_value *copy, const hw_value *key,
                           const hw_value *item) {
    return key ? hw_value_put(model, copy, key, item) : hw_value_append(model, copy, item);
}

static hw_value *copy_start(hw_model *model, const hw_value *value, size_t count) {
    hw_value *copy =
        value->kind == HW_VALUE_MAP ? hw_value_new_map(model) : hw_value_new_list(model);
    for (size_t i = 0; i < count; i++)
        add_entry(model, copy, hw_value_key(value, i), hw_value_item(value, i));
    return copy;
}

static const hw_value *relocate(hw_model *model, const hw_value *value, const char *from) {
    if (value->kind == HW_VALUE_TEXT) return relocate_path(model, value, from);
    hw_value *copy = NULL;
    for (size_t i = 0; i < hw_value_count(value) && hw_model_is_sound(model); i++) {
        const hw_value *item = relocate(model, hw_value_item(value, i), from);
        if (!copy && item != hw_value_item(value, i)) copy = copy_start(model, value, i);
        if (copy) add_entry(model, copy, hw_value_key(value, i), item);
    }
    return copy ? copy : value;
}

const hw_value *hw_relocate(hw_model *model, const hw_value *document, const char *folder) {
    const char *from = true_folder(model, NULL, folder);
    return from ? relocate(model, document, from) : NULL;
}
