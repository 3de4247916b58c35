/* libyaml's errors, as messages that say what to do. */
#ifndef HW_MODELFILE_YAML_ERROR_H
#define HW_MODELFILE_YAML_ERROR_H

#include <hywarp/value.h>
#include <yaml.h>

/* The place of a mark in a text that starts at `origin`. */
hw_place hw_yaml_place(hw_place origin, yaml_mark_t mark);

/* Fails the model with the error of the parser, which was reading `text`. */
void hw_yaml_explain(hw_model *model, const yaml_parser_t *parser, const char *text,
                     hw_place origin);

#endif
