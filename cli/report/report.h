/* hywarp report: one page from the folder of a run or sweep. */
#ifndef HW_CLI_REPORT_REPORT_H
#define HW_CLI_REPORT_REPORT_H

#include "cli/request.h"

void write_report(const request *asked, outcome *result);

#endif
