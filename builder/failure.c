/* A model's status, its one message and its warnings. */
#include "builder/model.h"
#include "support/grow.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void write_place(char *message, size_t size, hw_place place) {
    if (!place.source) {
        message[0] = '\0';
    } else if (place.line == 0) {
        snprintf(message, size, "%s: ", place.source);
    } else if (place.column == 0) {
        snprintf(message, size, "%s:%u: ", place.source, place.line);
    } else {
        snprintf(message, size, "%s:%u:%u: ", place.source, place.line, place.column);
    }
}

static void write_message(char *message, size_t size, hw_place place, const char *format,
                          va_list arguments) {
    if (size == 0) return;
    write_place(message, size, place);
    size_t used = strlen(message);
    vsnprintf(message + used, size - used, format, arguments);
}

void hw_write_message(char *message, size_t size, hw_place place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    write_message(message, size, place, format, arguments);
    va_end(arguments);
}

hw_status hw_model_status(const hw_model *model) {
    return model ? model->status : HW_NO_MEMORY;
}

const char *hw_model_error(const hw_model *model) {
    return model ? model->error : "out of memory";
}

void hw_model_blame(hw_model *model, const hw_value *where) {
    if (model) model->blamed = where;
}

hw_place hw_model_place(const hw_model *model, const hw_value *where) {
    hw_place place = hw_value_place(where);
    return place.source ? place : hw_value_place(model->blamed);
}

hw_status hw_model_fail(hw_model *model, const hw_value *where, const char *format, ...) {
    if (hw_model_status(model)) return hw_model_status(model);
    va_list arguments;
    va_start(arguments, format);
    write_message(model->error, sizeof model->error, hw_model_place(model, where), format,
                  arguments);
    va_end(arguments);
    return model->status = HW_BAD_INPUT;
}

hw_status hw_model_fail_at(hw_model *model, hw_place place, const char *format, ...) {
    if (hw_model_status(model)) return hw_model_status(model);
    va_list arguments;
    va_start(arguments, format);
    write_message(model->error, sizeof model->error, place, format, arguments);
    va_end(arguments);
    return model->status = HW_BAD_INPUT;
}

hw_status hw_model_fail_memory(hw_model *model) {
    if (hw_model_status(model)) return hw_model_status(model);
    snprintf(model->error, sizeof model->error, "out of memory while building the model");
    return model->status = HW_NO_MEMORY;
}

hw_status hw_model_warn_at(hw_model *model, hw_place place, const char *format, ...) {
    if (hw_model_status(model)) return hw_model_status(model);
    char message[HW_ERROR_SIZE];
    va_list arguments;
    va_start(arguments, format);
    write_message(message, sizeof message, place, format, arguments);
    va_end(arguments);
    /* Each element of an array of composites may come upon the same thing. */
    if (hw_name_index_find(&model->warning_index, message, NULL)) return HW_OK;
    const char *kept = hw_model_format(model, "%s", message);
    if (!kept || !HW_RESERVE(model->warnings, model->warning_capacity, model->warning_count + 1) ||
        !hw_name_index_put(&model->warning_index, &model->arena, kept, 0))
        return hw_model_fail_memory(model);
    model->warnings[model->warning_count++] = kept;
    return HW_OK;
}

const char *hw_model_warning(const hw_model *model, size_t position) {
    return model && position < model->warning_count ? model->warnings[position] : NULL;
}
