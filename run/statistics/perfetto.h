/* The JSON trace format of Chrome, as far as Perfetto reads it. Events may come in any order. */
#ifndef HW_RUN_STATISTICS_PERFETTO_H
#define HW_RUN_STATISTICS_PERFETTO_H

#include "run/statistics/timeline.h"

#include <stdio.h>

/* How the file begins, by which a later run knows it. */
#define HW_PERFETTO_START \
    "{\"otherData\":{\"source\":\"hywarp\"},\"displayTimeUnit\":\"ns\",\"traceEvents\":[\n"

typedef struct {
    const hw_rollback *rollback;
    const char *cause;
    const char *culprit;
    int culprit_rank;
    const char *victim;
} hw_told_rollback;

/* Each returns false if a write failed. */
bool hw_perfetto_ranks(FILE *stream, int ranks);
bool hw_perfetto_rollback(FILE *stream, const hw_told_rollback *told);
bool hw_perfetto_moment(FILE *stream, const hw_moment *moment);
bool hw_perfetto_end(FILE *stream);

#endif
