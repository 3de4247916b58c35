#include "cli/components.h"
#include "cli/ranks.h"
#include "cli/report/report.h"
#include "cli/request.h"
#include "cli/signals.h"
#include "cli/simulate.h"
#include "cli/sweep/sweep.h"
#include "cli/synthesize/synthesize.h"
#include "cli/usage/help.h"
#include "cli/usage/version.h"
#include "kernel/waiting.h"

#include <mpi.h>
#include <signal.h>

/* The commands that need no MPI. Under mpirun, ranks other than 0 leave them to rank 0. */
static void inform(const request *asked, outcome *result) {
    if (ranks_from_launcher() > 0) return;
    if (asked->wants_help)
        print_command_help(asked->command);
    else if (asked->command == COMMAND_COMPONENTS)
        print_components(asked->operand, result);
    else if (asked->command == COMMAND_REPORT)
        write_report(asked, result);
    else if (asked->command == COMMAND_VERSION)
        print_version();
    else
        print_overview();
    report_outcome(result);
}

static void work(const request *asked, outcome *result) {
    if (asked->command == COMMAND_SWEEP)
        sweep(asked, result);
    else if (asked->command == COMMAND_SYNTHESIZE)
        synthesize(asked, result);
    else
        simulate(asked, result);
}

/* Under mpirun bad usage comes here too, so that it is reported once and none is left waiting. */
static void work_together(const request *asked, outcome *result) {
    if (asked->command == COMMAND_RUN && !signals_catch())
        fail(result, STATUS_RUN_FAILED, "cannot catch the signals that stop a run");
    if (!ranks_start(result)) {
        report_outcome(result);
        return;
    }
    if (ranks_agree(result)) work(asked, result);
    /* Before any rank can end, because mpirun then kills the others. */
    if (ranks_is_first()) report_outcome(result);
    hw_meet(MPI_COMM_WORLD);
    MPI_Finalize();
}

int main(int argc, char **argv) {
    /* A file that outgrows its limit is then a failed write with a message, not a sudden death. */
    signal(SIGXFSZ, SIG_IGN);
    request asked;
    outcome result = {0};
    bool parsed = request_parse(&asked, argc, argv, &result);
    if (!parsed && ranks_from_launcher() < 0)
        report_outcome(&result);
    else if (parsed && (asked.wants_help || !command_takes_model(asked.command)))
        inform(&asked, &result);
    else
        work_together(&asked, &result);
    request_free(&asked);
    return result.status;
}
