/* The files of an FMU, in a zip archive or a folder. */
#ifndef HW_MODELS_FMU_PACKAGE_ARCHIVE_CONTENTS_H
#define HW_MODELS_FMU_PACKAGE_ARCHIVE_CONTENTS_H

#include "models/fmu/package/error.h"
#include "support/arena.h"

#define HW_FMU_DESCRIPTION_FILE "modelDescription.xml"

enum {
    HW_FMU_MOST_ENTRIES = 100000,
    HW_FMU_MOST_MIB = 4096, /* unpacked */
    HW_FMU_MOST_DESCRIPTION_MIB = 128,
    HW_FMU_LONGEST_PATH = 1024,
    HW_FMU_CHUNK = 32768
};

typedef struct {
    const char *path; /* from the FMU's root, with no empty part, "." or ".." */
    uint64_t size;    /* no more is ever read */
    uint64_t index;   /* in the archive */
    uint32_t checksum;
    bool is_folder;
} hw_fmu_entry;

/* Takes the next bytes of a file. */
typedef bool hw_fmu_sink(void *user, const void *bytes, size_t size, hw_fmu_error *error);

/* Starts as zeros. */
typedef struct {
    const char *path;
    struct zip *zip; /* NULL for a folder */
    hw_arena arena;
    hw_fmu_entry *entries;
    size_t count, capacity;
    uint64_t total_size;
} hw_fmu_contents;

/* contents.c. Close it also after a failure. */
bool hw_fmu_contents_open(hw_fmu_contents *contents, const char *path, hw_fmu_error *error);
void hw_fmu_contents_close(hw_fmu_contents *contents);
/* Of two files with one path, the later counts. */
const hw_fmu_entry *hw_fmu_contents_find(const hw_fmu_contents *contents, const char *path);
bool hw_fmu_contents_read(const hw_fmu_contents *contents, const hw_fmu_entry *entry,
                          hw_fmu_sink *sink, void *user, hw_fmu_error *error);
/* Checks and tidies the entry's path, and keeps to the limits. */
bool hw_fmu_contents_add(hw_fmu_contents *contents, hw_fmu_entry entry, hw_fmu_error *error);
/* As in "pump.fmu: 'resources/table' is a link". Returns false. */
bool hw_fmu_contents_reject(const hw_fmu_contents *contents, const char *entry, const char *cause,
                            const char *detail, hw_fmu_error *error);

/* zip.c */
bool hw_fmu_zip_list(hw_fmu_contents *contents, hw_fmu_error *error);
bool hw_fmu_zip_read(const hw_fmu_contents *contents, const hw_fmu_entry *entry, hw_fmu_sink *sink,
                     void *user, hw_fmu_error *error);
void hw_fmu_zip_close(hw_fmu_contents *contents);

/* folder.c */
bool hw_fmu_folder_list(hw_fmu_contents *contents, hw_fmu_error *error);
bool hw_fmu_folder_read(const hw_fmu_contents *contents, const hw_fmu_entry *entry,
                        hw_fmu_sink *sink, void *user, hw_fmu_error *error);

#endif
