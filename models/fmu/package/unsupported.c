/* Stands in for the two files that need libzip and expat, in a build without either. */
#include "models/fmu/package/archive/contents.h"
#include "models/fmu/package/xml/tree.h"

#ifndef HW_FMU_MISSING
#define HW_FMU_MISSING "libzip and expat"
#endif

static bool explain(const char *place, hw_fmu_error *error) {
    return hw_fmu_fail(error, HW_BAD_INPUT,
                       "%s: this hywarp was built without " HW_FMU_MISSING
                       ", so it cannot read FMUs; install libzip-dev and libexpat1-dev, or their "
                       "like, and build it again",
                       place);
}

const hw_xml_element *hw_xml_parse(hw_arena *arena, const char *place, const void *bytes,
                                   size_t size, hw_fmu_error *error) {
    (void)arena, (void)bytes, (void)size;
    explain(place, error);
    return NULL;
}

bool hw_fmu_zip_list(hw_fmu_contents *contents, hw_fmu_error *error) {
    return explain(contents->path, error);
}

bool hw_fmu_zip_read(const hw_fmu_contents *contents, const hw_fmu_entry *entry, hw_fmu_sink *sink,
                     void *user, hw_fmu_error *error) {
    (void)entry, (void)sink, (void)user;
    return explain(contents->path, error);
}

void hw_fmu_zip_close(hw_fmu_contents *contents) {
    (void)contents;
}
