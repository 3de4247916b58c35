#include "cli/sweep/work.h"

#include "cli/display.h"
#include "cli/print.h"
#include "cli/ranks.h"
#include "cli/sweep/post.h"
#include "cli/sweep/tickets.h"
#include "cli/sweep/trial.h"
#include "cli/terminal.h"
#include "support/clock.h"

#include <math.h>
#include <stdlib.h>

#define SECONDS_BETWEEN_DRAWS 0.2

typedef struct {
    sweep_journal *journal;
    outcome *result;
    sweep_post post;
    display screen;
    size_t kept;
    double started_at, drawn_at;
} worker;

static void show_progress(worker *self) {
    double now = hw_wall_seconds(), seconds = now - self->started_at;
    if (self->screen.terminal < 0 || now - self->drawn_at < SECONDS_BETWEEN_DRAWS) return;
    self->drawn_at = now;
    size_t finished = self->journal->finished, runs = self->journal->runs;
    double rate = (double)(finished - self->kept) / seconds;
    char pace[128] = "", line[256];
    if (rate > 0)
        snprintf(pace, sizeof pace, ", %.*f runs/s, %s left", rate < 10 ? 2 : 0, rate,
                 phrase_duration(ceil((double)(runs - finished) / rate)).text);
    snprintf(line, sizeof line, "%s of %s%s", phrase_count(finished, "run").text,
             phrase_count(runs, "run").text, pace);
    display_draw(&self->screen, line);
}

static void keep_record(void *user, const run_record *record) {
    worker *self = user;
    if (self->result->status == STATUS_DONE) journal_append(self->journal, record, self->result);
    show_progress(self);
}

/* So that a long run holds up neither the records of others nor the last of its own rank. */
static void during_run(void *user, const hw_progress *now) {
    (void)now;
    worker *self = user;
    post_poll(&self->post);
    show_progress(self);
}

static void perform_runs(worker *self, const sweep_plan *plan, const uint32_t *missing,
                         size_t count) {
    const trial_setting setting = {plan, self->journal->sources, during_run, self};
    ticket_roll roll;
    tickets_open(&roll);
    post_open(&self->post);
    while (post_poll(&self->post)) {
        size_t ticket = tickets_draw(&roll);
        if (ticket >= count) break;
        run_record record = {0};
        if (trial_perform(&setting, missing[ticket], &record, self->result))
            post_send(&self->post, &record);
        free(record.bytes);
    }
    post_close(&self->post);
    tickets_close(&roll);
}

/* Collective. Returns their number. */
static size_t list_missing_runs(const sweep_journal *journal, uint32_t *missing) {
    int count = 0;
    for (uint32_t run = 0; journal->is_open && run < journal->runs; run++)
        if (journal->offsets[run] == 0) missing[count++] = run;
    MPI_Bcast(&count, 1, MPI_INT, 0, MPI_COMM_WORLD);
    MPI_Bcast(missing, count, MPI_UINT32_T, 0, MPI_COMM_WORLD);
    return (size_t)count;
}

bool work_through(const sweep_plan *plan, sweep_journal *journal, outcome *result) {
    uint32_t *missing = calloc(plan->runs, sizeof *missing);
    if (!missing) fail_memory(result);
    if (ranks_agree(result) && missing) {
        bool speaks = ranks_is_first() && !plan->asked->quiet;
        worker self = {.journal = journal,
                       .result = result,
                       .post = {keep_record, &self, result},
                       .screen = {speaks ? terminal_open() : -1},
                       .kept = journal->finished,
                       .started_at = hw_wall_seconds()};
        self.drawn_at = self.started_at;
        perform_runs(&self, plan, missing, list_missing_runs(journal, missing));
        display_close(&self.screen);
    }
    free(missing);
    return ranks_share_failure(result);
}
