/* From the text of a case file to a case. */
#ifndef HW_MODELS_GRID_MATPOWER_CASE_FILE_H
#define HW_MODELS_GRID_MATPOWER_CASE_FILE_H

#include "models/grid/case.h"
#include "models/grid/matpower/interpreter.h"

/* What the file computed, in the order of format 1. */
typedef struct {
    const hw_m_value *base_mva;
    const hw_m_value *bus;
    const hw_m_value *gen;
    const hw_m_value *branch;
} hw_case_tables;

/* These return NULL with the model failed. The text is as hw_text_read_file gives it. */
const hw_case *hw_case_parse(hw_model *model, const char *path, const char *text);
const hw_case *hw_case_convert(hw_m *m, const hw_case_tables *tables);

bool hw_case_text_is_psse(const char *text);

#endif
