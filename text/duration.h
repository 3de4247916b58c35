/* Spans of wall time, as people and batch systems write them. */
#ifndef HW_TEXT_DURATION_H
#define HW_TEXT_DURATION_H

/* Takes seconds; a number with s, m, min, h or d; or M:S, H:M:S, D-H, D-H:M and D-H:M:S, as Slurm
 * does. Returns seconds, or NaN. */
double hw_duration_parse(const char *text);

#endif
