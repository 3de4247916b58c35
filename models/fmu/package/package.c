#include "models/fmu/package/archive/unpacked.h"
#include "models/fmu/package/binding/binary.h"
#include "models/fmu/package/instance.h"
#include "models/fmu/package/opened.h"
#include "support/digest.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool append(void *end, const void *bytes, size_t size, hw_fmu_error *error) {
    (void)error;
    char **next = end;
    memcpy(*next, bytes, size);
    *next += size;
    return true;
}

static bool read_description(hw_fmu_package *package, hw_fmu_error *error) {
    const hw_fmu_contents *contents = &package->contents;
    const hw_fmu_entry *entry = hw_fmu_contents_find(contents, HW_FMU_DESCRIPTION_FILE);
    if (!entry) {
        return hw_fmu_fail(error, HW_BAD_INPUT,
                           "%s: not an FMU: it has no " HW_FMU_DESCRIPTION_FILE, contents->path);
    }
    char place[HW_FMU_MESSAGE_SIZE];
    snprintf(place, sizeof place, "%s: " HW_FMU_DESCRIPTION_FILE, contents->path);
    if (entry->size > (uint64_t)HW_FMU_MOST_DESCRIPTION_MIB << 20) {
        return hw_fmu_fail(error, HW_BAD_INPUT, "%s is larger than %d MiB", place,
                           HW_FMU_MOST_DESCRIPTION_MIB);
    }
    char *bytes = malloc(entry->size + 1);
    char *end = bytes;
    if (!bytes) return hw_fmu_fail_memory(error);
    if (hw_fmu_contents_read(contents, entry, append, &end, error)) {
        package->description =
            hw_fmu_parse_description(&package->arena, place, bytes, entry->size, error);
    }
    free(bytes);
    return package->description != NULL;
}

hw_fmu_package *hw_fmu_open(const char *path, hw_fmu_error *error) {
    hw_fmu_package *package = calloc(1, sizeof *package);
    if (!package) {
        hw_fmu_fail_memory(error);
        return NULL;
    }
    if (!hw_fmu_contents_open(&package->contents, path, error) ||
        !read_description(package, error) || !package->description) {
        hw_fmu_close(package);
        return NULL;
    }
    package->platform = hw_fmu_choose_platform(&package->contents, package->description->version);
    return package;
}

void hw_fmu_close(void *package) {
    hw_fmu_package *closing = package;
    if (!closing) return;
    while (closing->instances) hw_fmu_free(closing->instances);
    for (int kind = 0; kind < HW_FMU_KINDS; kind++) hw_fmu_unload(closing->shared[kind]);
    hw_fmu_unpacked_remove(closing->folder);
    hw_fmu_contents_close(&closing->contents);
    hw_arena_free(&closing->arena);
    free(closing);
}

const hw_fmu_description *hw_fmu_describe(const hw_fmu_package *package) {
    return package->description;
}

/* Some binaries read the description beside them. */
static bool is_needed(const hw_fmu_package *package, const hw_fmu_entry *entry) {
    return strcmp(entry->path, HW_FMU_DESCRIPTION_FILE) == 0 ||
           strncmp(entry->path, "resources/", strlen("resources/")) == 0 ||
           strncmp(entry->path, package->platform, strlen(package->platform)) == 0;
}

uint64_t hw_fmu_digest(const hw_fmu_package *package) {
    uint64_t sum = 0;
    for (size_t i = 0; i < package->contents.count; i++) {
        const hw_fmu_entry *entry = &package->contents.entries[i];
        if (entry->is_folder || !is_needed(package, entry)) continue;
        sum += hw_digest_word(hw_digest_text(entry->size, entry->path), entry->checksum);
    }
    return sum;
}

static bool is_plain_in_uri(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') ||
           (byte >= '0' && byte <= '9') || strchr("/-._~", byte);
}

static bool locate_resources(hw_fmu_package *package, hw_fmu_error *error) {
    bool as_uri = package->description->version == 2;
    char *text = hw_arena_alloc(&package->arena, 3 * strlen(package->folder) + 32, 1);
    if (!text) return hw_fmu_fail_memory(error);
    package->resources = text;
    if (as_uri) text += sprintf(text, "file://");
    for (const char *at = package->folder; *at; at++) {
        text +=
            sprintf(text, as_uri && !is_plain_in_uri(*at) ? "%%%02X" : "%c", (unsigned char)*at);
    }
    sprintf(text, as_uri ? "/resources" : "/resources/");
    return true;
}

static bool unpack_needed(const hw_fmu_package *package, hw_fmu_error *error) {
    const hw_fmu_contents *contents = &package->contents;
    const hw_fmu_entry resources = {.is_folder = true};
    bool sound = hw_fmu_unpack(contents, &resources, package->folder, "resources", error);
    for (size_t i = 0; sound && i < contents->count; i++) {
        const hw_fmu_entry *entry = &contents->entries[i];
        if (!is_needed(package, entry)) continue;
        sound = hw_fmu_unpack(contents, entry, package->folder, entry->path, error);
    }
    return sound;
}

/* A folder is copied too: loaded in place, two packages would share one binary's variables. */
bool hw_fmu_prepare(hw_fmu_package *package, hw_fmu_error *error) {
    if (package->folder) return true;
    package->folder = hw_fmu_unpacked_new(&package->contents, error);
    if (!package->folder) return false;
    if (unpack_needed(package, error) && locate_resources(package, error)) return true;
    hw_fmu_unpacked_remove(package->folder);
    package->folder = NULL;
    return false;
}
