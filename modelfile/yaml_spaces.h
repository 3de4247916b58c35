/* Spaces that look plain to people, but not to YAML. */
#ifndef HW_MODELFILE_YAML_SPACES_H
#define HW_MODELFILE_YAML_SPACES_H

/* Outside quotes and comments, makes no-break and other special spaces plain and drops invisible
 * ones. Tabs that indent nothing become spaces too. Every line stays where it is. */
void hw_yaml_tidy_spaces(char *text);

#endif
