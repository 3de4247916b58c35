/* Each reader turns one file into data for the page, of bounded size, or returns NULL with the
 * failure. page/base/types.js describes the data. */
#ifndef HW_CLI_REPORT_READERS_H
#define HW_CLI_REPORT_READERS_H

#include "cli/report/text_stream.h"
#include "cli/report/values.h"

typedef json_t *file_reader(input_file input, outcome *result);

file_reader read_results, read_statistics;     /* documents.c */
file_reader read_samples, read_events;         /* recording.c */
file_reader read_schedule;                     /* schedule.c */
file_reader read_rollbacks;                    /* offenders.c */
file_reader read_sweep_means, read_sweep_runs; /* sweep_tables.c */
file_reader read_scaling;                      /* scaling_table.c */

#endif
