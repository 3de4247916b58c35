#include "builder/digests.h"

#include "builder/model.h"
#include "builder/value.h"
#include "support/digest.h"
#include "text/file.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

_Static_assert(SIZE_MAX >= UINT64_MAX, "an index of names must hold a digest");

hw_status hw_model_digest(hw_model *model, uint64_t word) {
    if (hw_model_status(model)) return hw_model_status(model);
    model->digests.words = hw_digest_word(model->digests.words, word);
    return HW_OK;
}

hw_status hw_model_file_digest(hw_model *model, const char *path, uint64_t digest) {
    if (hw_model_status(model)) return hw_model_status(model);
    if (!path) return hw_model_fail(model, NULL, "hw_model_file_digest needs a path, not NULL");
    const char *copy = hw_model_format(model, "%s", path);
    if (copy && hw_name_index_put(&model->digests.files, &model->arena, copy, digest)) return HW_OK;
    return hw_model_fail_memory(model);
}

static uint64_t digest_of_bytes(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file) return 0;
    uint64_t digest = 0;
    unsigned char bytes[4096];
    for (size_t count = 1; count > 0 && !feof(file) && !ferror(file);) {
        count = fread(bytes, 1, sizeof bytes, file);
        for (size_t i = 0; i < count; i++) digest = hw_digest_word(digest, bytes[i]);
    }
    fclose(file);
    return digest;
}

uint64_t hw_digest_of_file(const hw_model *model, const char *path) {
    size_t told = 0;
    struct stat facts;
    if (!path || hw_name_index_find(&model->digests.files, path, &told)) return told;
    /* A pipe could not be read a second time. */
    if (stat(path, &facts) != 0 || !S_ISREG(facts.st_mode)) return 0;
    char cause[256];
    char *text = hw_text_read_file(path, NULL, cause, sizeof cause);
    uint64_t digest = text ? hw_digest_text(0, text) : digest_of_bytes(path);
    free(text);
    return digest;
}

static uint64_t digest_of_entries(const hw_model *model, const hw_value *value) {
    uint64_t digest = 0;
    for (size_t i = 0; i < value->count; i++) {
        uint64_t entry = hw_digest_text(hw_digest_of_value(model, value->entries[i].item),
                                        hw_value_text(value->entries[i].key));
        digest = value->has_fixed_keys ? digest + entry : hw_digest_word(digest, entry);
    }
    return digest;
}

uint64_t hw_digest_of_value(const hw_model *model, const hw_value *value) {
    if (!value) return 0;
    if (value->kind != HW_VALUE_TEXT)
        return hw_digest_word(digest_of_entries(model, value), value->kind);
    return value->path ? hw_digest_of_file(model, value->path) : hw_digest_text(0, value->text);
}

void hw_model_forget_uses(hw_model *model) {
    for (size_t i = 0; i < model->definition_count; i++) model->definitions[i].is_used = false;
    model->digests.draws = model->digests.replaced = 0;
}
