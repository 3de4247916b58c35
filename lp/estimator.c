/* The list of the estimators in lp/estimators/. */
#include "lp/estimator.h"

#define ENTRY(name) extern const hw_estimator hw_estimator_##name;
#include "estimators.inc"
#undef ENTRY

#define ENTRY(name) &hw_estimator_##name,
const hw_estimator *const hw_estimators[] = {
#include "estimators.inc"
    NULL};
#undef ENTRY

#define ENTRY(name) #name,
const char *const hw_estimator_names[] = {
#include "estimators.inc"
    NULL};
