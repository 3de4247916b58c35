/* Trees of settings. */
#include "builder/value.h"

#include "builder/model.h"
#include "support/grow.h"
#include "text/number.h"
#include "text/path.h"
#include "text/utf8.h"

#include <limits.h>
#include <string.h>

enum { FIRST_CAPACITY = 4, LARGEST_UNHASHED_MAP = 8 };

static hw_value *new_value(hw_model *model, hw_value_kind kind) {
    hw_value *value = hw_model_alloc(model, 1, sizeof *value);
    if (value) value->kind = kind;
    return value;
}

/* Two settings that both read uniform(0, 1) must not draw the same number. Counting equal texts
 * tells them apart, and unlike a line number it survives edits elsewhere in the file. */
static bool number_occurrence(hw_model *model, hw_value *value) {
    if (!strchr(value->text, '(')) return true;
    hw_name_index_find(&model->text_occurrences, value->text, &value->occurrence);
    return hw_name_index_put(&model->text_occurrences, &model->arena, value->text,
                             value->occurrence + 1);
}

hw_value *hw_value_new_text(hw_model *model, const char *text) {
    if (!text) {
        hw_model_fail(model, NULL, "hw_value_new_text needs text, not NULL");
        return NULL;
    }
    size_t size = strlen(text) + 1;
    hw_value *value = new_value(model, HW_VALUE_TEXT);
    char *copy = hw_model_alloc(model, size, 1);
    if (!value || !copy) return NULL;
    value->text = memcpy(copy, text, size);
    if (number_occurrence(model, value)) return value;
    hw_model_fail_memory(model);
    return NULL;
}

hw_value *hw_value_new_number(hw_model *model, double number) {
    return hw_value_new_text(model, hw_number_text(number).text);
}

hw_value *hw_value_new_list(hw_model *model) {
    return new_value(model, HW_VALUE_LIST);
}

hw_value *hw_value_new_map(hw_model *model) {
    return new_value(model, HW_VALUE_MAP);
}

static hw_status add_entry(hw_model *model, hw_value *value, hw_value_entry entry) {
    if (value->count == value->capacity) {
        size_t capacity = value->capacity ? 2 * value->capacity : FIRST_CAPACITY;
        hw_value_entry *entries = hw_model_alloc(model, capacity, sizeof *entries);
        if (!entries) return hw_model_status(model);
        if (value->count) memcpy(entries, value->entries, value->count * sizeof *entries);
        value->entries = entries;
        value->capacity = capacity;
    }
    value->entries[value->count++] = entry;
    return HW_OK;
}

hw_status hw_value_append(hw_model *model, hw_value *list, const hw_value *item) {
    if (hw_model_status(model)) return hw_model_status(model);
    if (hw_value_kind_of(list) != HW_VALUE_LIST) {
        return hw_model_fail(model, list, "expected a list, not %s", hw_value_kind_name(list));
    }
    return add_entry(model, list, (hw_value_entry){.item = item});
}

static hw_value_entry *find_entry(const hw_value *map, const char *key) {
    size_t position = 0;
    if (map->keys)
        return hw_name_index_find(map->keys, key, &position) ? &map->entries[position] : NULL;
    for (; position < map->count; position++) {
        if (strcmp(map->entries[position].key->text, key) == 0) return &map->entries[position];
    }
    return NULL;
}

static hw_status hash_new_keys(hw_model *model, hw_value *map) {
    if (!map->keys) map->keys = hw_model_alloc(model, 1, sizeof *map->keys);
    if (!map->keys) return hw_model_status(model);
    for (size_t i = map->keys->count; i < map->count; i++) {
        if (!hw_name_index_put(map->keys, &model->arena, map->entries[i].key->text, i)) {
            return hw_model_fail_memory(model);
        }
    }
    return HW_OK;
}

hw_status hw_value_put(hw_model *model, hw_value *map, const hw_value *key, const hw_value *item) {
    if (hw_model_status(model)) return hw_model_status(model);
    if (hw_value_kind_of(map) != HW_VALUE_MAP) {
        return hw_model_fail(model, map, "expected a map, not %s", hw_value_kind_name(map));
    }
    if (hw_value_kind_of(key) != HW_VALUE_TEXT) {
        return hw_model_fail(model, key, "a key must be text, not %s", hw_value_kind_name(key));
    }
    hw_value_entry *existing = find_entry(map, key->text);
    if (existing) {
        *existing = (hw_value_entry){key, item};
        return HW_OK;
    }
    if (add_entry(model, map, (hw_value_entry){key, item})) return hw_model_status(model);
    return map->count > LARGEST_UNHASHED_MAP ? hash_new_keys(model, map) : HW_OK;
}

void hw_value_set_place(hw_value *value, hw_place place) {
    if (value) value->place = place;
}

hw_value_kind hw_value_kind_of(const hw_value *value) {
    return value ? value->kind : HW_VALUE_NONE;
}

const char *hw_value_kind_name(const hw_value *value) {
    static const char *const names[] = {[HW_VALUE_NONE] = "nothing",
                                        [HW_VALUE_TEXT] = "text",
                                        [HW_VALUE_LIST] = "a list",
                                        [HW_VALUE_MAP] = "a map"};
    return names[hw_value_kind_of(value)];
}

hw_place hw_value_place(const hw_value *value) {
    return value ? value->place : (hw_place){0};
}

/* Columns count characters. Past a line break the indentation is unknown, so the start serves. */
hw_place hw_value_place_at(const hw_value *value, size_t offset) {
    hw_place place = hw_value_place(value);
    const char *text = hw_value_text(value);
    if (!text || !place.column || value->place_is_borrowed) return place;
    offset = strnlen(text, offset);
    if (memchr(text, '\n', offset)) return place;
    for (size_t i = 0; i < offset; i++) place.column += !hw_utf8_continues(text[i]);
    return place;
}

const char *hw_value_text(const hw_value *value) {
    return hw_value_kind_of(value) == HW_VALUE_TEXT ? value->text : NULL;
}

static const char *note_file(hw_model *model, const char *path) {
    if (!model || !path || !*path || hw_name_index_find(&model->file_index, path, NULL))
        return path;
    if (!HW_RESERVE(model->files, model->file_capacity, model->file_count + 1) ||
        !hw_name_index_put(&model->file_index, &model->arena, path, 0)) {
        hw_model_fail_memory(model);
        return NULL;
    }
    model->files[model->file_count++] = path;
    return path;
}

const char *hw_model_file(const hw_model *model, size_t position) {
    return model && position < model->file_count ? model->files[position] : NULL;
}

static const char *find_path(hw_model *model, const hw_value *value) {
    const char *text = hw_value_text(value);
    if (!text) return NULL;
    hw_place place = value->place;
    bool in_file = place.source && place.line > 0 && !value->place_is_borrowed;
    const char *slash = in_file ? strrchr(place.source, '/') : NULL;
    if (slash && text[0] != '/' && text[0] != '\0')
        text = hw_model_format(model, "%.*s/%s", (int)(slash - place.source), place.source, text);
    char on_disk[PATH_MAX];
    if (text && hw_path_respell(text, on_disk, sizeof on_disk))
        text = hw_model_format(model, "%s", on_disk);
    return note_file(model, text);
}

const char *hw_value_path(hw_model *model, const hw_value *value) {
    const char *path = find_path(model, value);
    /* Only a borrowed value may really be constant. */
    if (path && !value->place_is_borrowed) ((hw_value *)value)->path = path;
    return path;
}

size_t hw_value_count(const hw_value *value) {
    return value && value->kind != HW_VALUE_TEXT ? value->count : 0;
}

const hw_value *hw_value_item(const hw_value *value, size_t position) {
    return position < hw_value_count(value) ? value->entries[position].item : NULL;
}

const hw_value *hw_value_key(const hw_value *map, size_t position) {
    return position < hw_value_count(map) ? map->entries[position].key : NULL;
}

const hw_value *hw_value_get(const hw_value *map, const char *key) {
    const hw_value_entry *entry =
        key && hw_value_kind_of(map) == HW_VALUE_MAP ? find_entry(map, key) : NULL;
    return entry ? entry->item : NULL;
}
