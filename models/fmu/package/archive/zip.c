#include "models/fmu/package/archive/contents.h"

#include <zip.h>

/* The file's mode on Unix is the upper half of its attributes. */
static bool is_link(zip_t *zip, uint64_t index) {
    enum { FILE_TYPE = 0170000, LINK = 0120000 };
    zip_uint8_t system = 0;
    zip_uint32_t attributes = 0;
    return zip_file_get_external_attributes(zip, index, 0, &system, &attributes) == 0 &&
           system == ZIP_OPSYS_UNIX && (attributes >> 16 & FILE_TYPE) == LINK;
}

static bool list_entry(hw_fmu_contents *contents, uint64_t index, hw_fmu_error *error) {
    zip_stat_t status;
    if (zip_stat_index(contents->zip, index, 0, &status) != 0) {
        return hw_fmu_fail(error, HW_BAD_INPUT, "%s: the archive is damaged: %s", contents->path,
                           zip_strerror(contents->zip));
    }
    if (is_link(contents->zip, index)) {
        return hw_fmu_contents_reject(contents, status.name,
                                      "is a symbolic link; pack the file itself", NULL, error);
    }
    hw_fmu_entry entry = {
        .path = status.name, .size = status.size, .index = index, .checksum = status.crc};
    return hw_fmu_contents_add(contents, entry, error);
}

static bool explain_refusal(const char *path, int code, hw_fmu_error *error) {
    if (code == ZIP_ER_MEMORY) return hw_fmu_fail_memory(error);
    if (code == ZIP_ER_NOZIP) {
        return hw_fmu_fail(error, HW_BAD_INPUT,
                           "%s: not an FMU: it is no zip archive, or one that is cut short", path);
    }
    zip_error_t cause;
    zip_error_init_with_code(&cause, code);
    hw_fmu_fail(error, HW_BAD_INPUT, "%s: cannot read it: %s", path, zip_error_strerror(&cause));
    zip_error_fini(&cause);
    return false;
}

bool hw_fmu_zip_list(hw_fmu_contents *contents, hw_fmu_error *error) {
    int code = 0;
    contents->zip = zip_open(contents->path, ZIP_RDONLY, &code);
    if (!contents->zip) return explain_refusal(contents->path, code, error);
    zip_int64_t count = zip_get_num_entries(contents->zip, 0);
    for (zip_int64_t i = 0; i < count; i++) {
        if (!list_entry(contents, (uint64_t)i, error)) return false;
    }
    return true;
}

bool hw_fmu_zip_read(const hw_fmu_contents *contents, const hw_fmu_entry *entry, hw_fmu_sink *sink,
                     void *user, hw_fmu_error *error) {
    zip_file_t *file = zip_fopen_index(contents->zip, entry->index, 0);
    if (!file) {
        return hw_fmu_contents_reject(contents, entry->path, "cannot be unpacked",
                                      zip_strerror(contents->zip), error);
    }
    char chunk[HW_FMU_CHUNK];
    zip_int64_t size = 0;
    do {
        size = zip_fread(file, chunk, sizeof chunk);
    } while (size > 0 && sink(user, chunk, (size_t)size, error));
    if (size < 0) {
        hw_fmu_contents_reject(contents, entry->path, "is damaged", zip_file_strerror(file), error);
    }
    zip_fclose(file);
    return size == 0;
}

void hw_fmu_zip_close(hw_fmu_contents *contents) {
    zip_discard(contents->zip);
}
