/* A tree of values to YAML text. */
#ifndef HW_SYNTHESIS_FILES_YAML_WRITER_H
#define HW_SYNTHESIS_FILES_YAML_WRITER_H

#include <hywarp/value.h>
#include <stdio.h>

/* Writes one document that reads back as the same tree. Returns false without memory, or if a write
 * failed. */
bool hw_yaml_write(FILE *stream, const hw_value *root);

#endif
