#include "models/fmu/package/binding/binary.h"

#include "models/fmu/package/archive/unpacked.h"
#include "models/fmu/package/opened.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Many FMUs carry their own CVODE, and must not be bound to ours. But a sanitizer or a preloaded
 * allocator works only if the FMU is bound to it. */
static int binding_flags(void) {
    int flags = RTLD_NOW | RTLD_LOCAL;
#ifdef RTLD_DEEPBIND
    void *program = dlopen(NULL, RTLD_NOW);
    bool sanitized = program && dlsym(program, "__sanitizer_print_stack_trace");
    if (program) dlclose(program);
    const char *preloaded = getenv("LD_PRELOAD");
    if (!sanitized && (!preloaded || !*preloaded)) flags |= RTLD_DEEPBIND;
#endif
    return flags;
}

/* The temporary folder's name differs from run to run, and is gone when the message is read. */
static const char *without_path(const char *message, const char *path) {
    size_t length = strlen(path);
    if (!message) return "";
    bool starts = strncmp(message, path, length) == 0 && strncmp(message + length, ": ", 2) == 0;
    return starts ? message + length + 2 : message;
}

/* A copy lies beside the original, to find the same libraries. */
static bool open_library(hw_fmu_package *package, const hw_fmu_entry *entry, bool own_copy,
                         hw_fmu_binary *binary, hw_fmu_error *error) {
    char suffix[32] = "";
    if (own_copy) snprintf(suffix, sizeof suffix, ".copy-%zu", ++package->copies_made);
    char path[PATH_MAX + HW_FMU_LONGEST_PATH + sizeof suffix];
    snprintf(path, sizeof path, "%s/%s%s", package->folder, entry->path, suffix);
    if (own_copy) {
        binary->copy = strdup(path);
        if (!binary->copy) return hw_fmu_fail_memory(error);
        const char *name = path + strlen(package->folder) + 1;
        if (!hw_fmu_unpack(&package->contents, entry, package->folder, name, error)) return false;
    }
    binary->library = dlopen(path, binding_flags());
    if (binary->library) return true;
    const char *cause = without_path(dlerror(), path);
    bool forbidden = strstr(cause, "failed to map segment");
    return hw_fmu_fail(error, HW_BAD_INPUT, "%s: cannot load %s: %s%s", package->contents.path,
                       entry->path, cause,
                       forbidden ? "; TMPDIR must be a folder where programs may run" : "");
}

/* A binary that was compiled from an FMU's sources may have the identifier before each name. */
static void *look_up(void *library, const char *identifier, const char *name) {
    void *address = dlsym(library, name);
    if (address) return address;
    char prefixed[HW_FMU_LONGEST_PATH + sizeof(hw_fmi_name)];
    snprintf(prefixed, sizeof prefixed, "%s_%s", identifier, name);
    return dlsym(library, prefixed);
}

static bool find_functions(const hw_fmu_package *package, const hw_fmu_entry *entry,
                           hw_fmu_kind kind, hw_fmu_binary *binary, hw_fmu_error *error) {
    const hw_fmu_description *description = package->description;
    for (hw_fmi_call call = 0; call < HW_FMI_CALLS; call++) {
        hw_fmi_name name = hw_fmi_name_of(description->version, call);
        if (!*name.text) continue;
        void *address = look_up(binary->library, description->kinds[kind].identifier, name.text);
        binary->functions[call].address = address;
        if (address || !hw_fmi_is_required(description, kind, call)) continue;
        return hw_fmu_fail(error, HW_BAD_INPUT, "%s: %s lacks the function %s",
                           package->contents.path, entry->path, name.text);
    }
    return true;
}

hw_fmu_binary *hw_fmu_load(hw_fmu_package *package, hw_fmu_kind kind, bool own_copy,
                           hw_fmu_error *error) {
    const hw_fmu_entry *entry = hw_fmu_find_binary(package, kind, error);
    if (!entry || !hw_fmu_prepare(package, error)) return NULL;
    hw_fmu_binary *binary = calloc(1, sizeof *binary);
    if (!binary) {
        hw_fmu_fail_memory(error);
        return NULL;
    }
    if (open_library(package, entry, own_copy, binary, error) &&
        find_functions(package, entry, kind, binary, error)) {
        return binary;
    }
    hw_fmu_unload(binary);
    return NULL;
}

void hw_fmu_unload(hw_fmu_binary *binary) {
    if (!binary) return;
    /* Unloading would run the destructors of a binary that has given up. */
    if (binary->library && !binary->lost) dlclose(binary->library);
    if (binary->copy) remove(binary->copy);
    free(binary->copy);
    free(binary);
}
