/* Loading models from text, for the tests of the reader. */
#ifndef HW_TESTS_MODELFILE_LOADING_H
#define HW_TESTS_MODELFILE_LOADING_H

#include <hywarp/model.h>

#define OVERRIDES(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Writes the text to a file in the working folder, and loads that. The caller frees the model. */
hw_model *try_load(const char *text, const char *const *overrides);
hw_model *load(const char *text, const char *const *overrides); /* must succeed */

/* Expects bad input, with a message that holds both the place and the cause. */
void assert_failed(const hw_model *model, const char *place, const char *cause);
void assert_refused(const char *text, const char *const *overrides, const char *place,
                    const char *cause);

/* A parameter of the model, and a parameter of an element that is a double. */
double defined(const hw_model *model, const char *name);
double parameter_of(const hw_model *model, const char *array, uint32_t index, const char *name);

#endif
