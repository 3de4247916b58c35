/* Which of an FMU's binaries runs on this machine. */
#include "models/fmu/package/opened.h"

#include "text/excerpt.h"

#include <stdio.h>
#include <string.h>

#if defined(__x86_64__)
#define PROCESSOR "x86_64"
#define BITS "64"
#elif defined(__i386__)
#define PROCESSOR "x86"
#define BITS "32"
#elif defined(__aarch64__)
#define PROCESSOR "aarch64"
#define BITS "64"
#elif defined(__powerpc64__)
#define PROCESSOR "ppc64"
#define BITS "64"
#elif defined(__riscv)
#define PROCESSOR "riscv64"
#define BITS "64"
#else
#define PROCESSOR "unknown"
#define BITS "64"
#endif

#ifdef __APPLE__
#define SYSTEM "darwin"
#define EXTENSION ".dylib"
#else
#define SYSTEM "linux"
#define EXTENSION ".so"
#endif

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static bool has_file_in(const hw_fmu_contents *contents, const char *folder) {
    for (size_t i = 0; i < contents->count; i++) {
        const hw_fmu_entry *entry = &contents->entries[i];
        if (!entry->is_folder && starts_with(entry->path, folder)) return true;
    }
    return false;
}

/* FMI 2's name does not tell processors apart, so tools use FMI 3's there too. */
const char *hw_fmu_choose_platform(const hw_fmu_contents *contents, int version) {
    const char *third = "binaries/" PROCESSOR "-" SYSTEM "/";
    const char *second = "binaries/" SYSTEM BITS "/";
    if (has_file_in(contents, third)) return third;
    return version == 2 || has_file_in(contents, second) ? second : third;
}

typedef struct {
    char text[600];
} listing;

/* What follows `folder` in the paths of files, up to the next slash. */
static listing list_within(const hw_fmu_contents *contents, const char *folder, bool folders) {
    listing list = {" "};
    for (size_t i = 0; i < contents->count; i++) {
        const hw_fmu_entry *entry = &contents->entries[i];
        if (entry->is_folder || !starts_with(entry->path, folder)) continue;
        const char *name = entry->path + strlen(folder);
        size_t length = strcspn(name, "/");
        if (folders && !name[length]) continue;
        char item[sizeof(hw_excerpt_buffer) + 2];
        size_t size =
            (size_t)snprintf(item, sizeof item, " %s,", hw_excerpt_part(name, length).text);
        size_t used = strlen(list.text);
        if (strstr(list.text, item) || used + size >= sizeof list.text) continue;
        memcpy(list.text + used, item, size + 1);
    }
    list.text[strlen(list.text) - 1] = '\0';
    return list;
}

static void explain_absence(const hw_fmu_package *package, const char *wanted,
                            hw_fmu_error *error) {
    const hw_fmu_contents *contents = &package->contents;
    listing beside = list_within(contents, package->platform, false);
    listing platforms = list_within(contents, "binaries/", true);
    const char *found = "it has no binaries at all";
    const char *names = "";
    if (*beside.text) {
        found = "that folder has";
        names = beside.text + 1;
    } else if (*platforms.text) {
        found = "export it for this platform, as it has binaries only for";
        names = platforms.text + 1;
    } else if (has_file_in(contents, "sources/")) {
        found = "it has only source code, which must be compiled into it first";
    }
    hw_fmu_fail(error, HW_BAD_INPUT, "%s: the binary %s is missing; %s%s", contents->path,
                hw_excerpt(wanted).text, found, names);
}

const hw_fmu_entry *hw_fmu_find_binary(const hw_fmu_package *package, hw_fmu_kind kind,
                                       hw_fmu_error *error) {
    const char *identifier = package->description->kinds[kind].identifier;
    if (!identifier) {
        hw_fmu_fail(error, HW_BAD_INPUT, "%s: it does not offer %s, only %s",
                    package->contents.path, hw_fmu_kind_name(kind),
                    hw_fmu_kind_name(kind == HW_FMU_MODEL_EXCHANGE ? HW_FMU_CO_SIMULATION
                                                                   : HW_FMU_MODEL_EXCHANGE));
        return NULL;
    }
    char path[HW_FMU_LONGEST_PATH + 2];
    snprintf(path, sizeof path, "%s%s" EXTENSION, package->platform, identifier);
    const hw_fmu_entry *entry = hw_fmu_contents_find(&package->contents, path);
    if (!entry) explain_absence(package, path, error);
    return entry;
}

bool hw_fmu_check_binary(const hw_fmu_package *package, hw_fmu_kind kind, hw_fmu_error *error) {
    return hw_fmu_find_binary(package, kind, error) != NULL;
}
