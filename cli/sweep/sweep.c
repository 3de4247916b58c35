#include "cli/sweep/sweep.h"

#include "cli/print.h"
#include "cli/ranks.h"
#include "cli/sweep/probe.h"
#include "cli/sweep/tables.h"
#include "cli/sweep/work.h"
#include "support/clock.h"

static bool remove_report(const output_folder *folder, outcome *result) {
    return !folder_has_own_report(folder) || folder_remove(folder, HW_REPORT_FILE, result);
}

/* Earlier tables and their report go, so that they cannot be taken for those of this one. */
static void begin(const sweep_plan *plan, output_folder *folder, sweep_journal *journal,
                  uint64_t fingerprint, outcome *result) {
    if (!folder_open(folder, plan->asked->out, result) ||
        !journal_open(journal, fingerprint, result) || !folder_remove(folder, RUN_TABLE, result) ||
        !folder_remove(folder, SUMMARY_TABLE, result) || !remove_report(folder, result))
        return;
    journal_warn_of_others(journal);
    if (journal->finished == 0 || plan->asked->quiet) return;
    print_line(stdout, "Continuing an interrupted sweep: kept %zu of %s", journal->finished,
               phrase_count(plan->runs, "run").text);
    fflush(stdout);
}

static void print_summary(const sweep_plan *plan, const sweep_overview *overview, size_t performed,
                          double seconds) {
    print_line(stdout, "Swept %s x %s on %s", phrase_count(plan->combinations, "combination").text,
               phrase_count(plan->replications, "replication").text,
               phrase_count((uint64_t)ranks_count(), "rank").text);
    print_line(stdout, "%s in %s", phrase_count(performed, "run").text,
               phrase_duration(seconds).text);
    overview_print(overview, plan);
    print_line(stdout, "Files in %s: " RUN_TABLE ", " SUMMARY_TABLE, plan->asked->out);
}

/* The journal goes last, so that a kill at any point leaves it or the tables. */
static void conclude(const sweep_plan *plan, sweep_journal *journal, name_list *shown, size_t kept,
                     double seconds, outcome *result) {
    name_list columns = {0};
    sweep_overview overview = {0};
    if (warnings_show_of_runs(shown, journal, result) &&
        columns_collect(&columns, journal, result) &&
        tables_write(plan, journal, &columns, &overview, result) &&
        folder_remove(journal->folder, journal->name, result)) {
        if (!plan->asked->quiet) print_summary(plan, &overview, plan->runs - kept, seconds);
        overview_judge(&overview, plan, result);
    }
    names_free(&columns);
}

static void carry_out(const sweep_plan *plan, source_set *sources, name_list *shown,
                      outcome *result) {
    uint64_t fingerprint = sources_fingerprint(sources, plan_fingerprint(plan));
    if (!ranks_all_have(fingerprint)) {
        fail(result, STATUS_BAD_INPUT,
             "%s: the ranks read different models; give all the same files and options",
             plan->asked->operand);
        return;
    }
    output_folder folder = {.descriptor = -1};
    sweep_journal journal = {&folder, sources, plan->runs};
    if (ranks_is_first()) begin(plan, &folder, &journal, fingerprint, result);
    size_t kept = journal.finished;
    double started_at = hw_wall_seconds();
    if (ranks_share_failure(result) && work_through(plan, &journal, result) && ranks_is_first())
        conclude(plan, &journal, shown, kept, hw_wall_seconds() - started_at, result);
    journal_close(&journal);
    folder_close(&folder);
    ranks_share_failure(result);
}

void sweep(const request *asked, outcome *result) {
    sweep_plan plan;
    source_set sources = {0};
    name_list shown = {0};
    if (plan_make(&plan, asked, result)) probe_model(&plan, &sources, &shown, result);
    if (ranks_agree(result)) carry_out(&plan, &sources, &shown, result);
    names_free(&shown);
    sources_free(&sources);
    plan_free(&plan);
}
