#include "cli/display.h"

#include "cli/print.h"
#include "cli/terminal.h"
#include "text/number.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

#define ERASE_LINE "\r\033[K"

void describe_progress(const hw_progress *now, char *line, size_t size) {
    char goal[64] = "", left[96] = "";
    double gvt = fmin(now->gvt, now->until), share = (gvt - now->start) / (now->until - now->start);
    if (isfinite(now->until)) snprintf(goal, sizeof goal, " of %.6g", now->until);
    if (share > 0)
        snprintf(left, sizeof left, ", %s left",
                 phrase_duration(ceil(now->seconds * (1 - share) / share)).text);
    snprintf(line, size, "GVT %.6g%s, %s, %s%s", gvt, goal,
             phrase_rate((double)now->events, now->seconds).text,
             phrase_efficiency((double)now->events, (double)now->events_rolled_back).text, left);
}

/* Straight to the terminal: through mpirun, the last line could arrive after the summary. A line
 * that the terminal does not take is no loss. */
void display_draw(display *screen, const char *text) {
    /* A line that wrapped could not be erased. */
    int room = (int)terminal_columns(screen->terminal) - 1;
    if (dprintf(screen->terminal, ERASE_LINE "%.*s", room, text) > 0) screen->drawn = true;
}

static void show_progress(void *user, const hw_progress *now) {
    char line[256];
    describe_progress(now, line, sizeof line);
    display_draw(user, line);
}

static void show_row(void *user, const hw_row *row) {
    const display *screen = user;
    if (row->kind != HW_ROW_LOG) return;
    /* In the same stream as the log line, so that it erases whatever stands there on arrival. */
    if (screen->terminal >= 0) fputs(ERASE_LINE, stderr);
    print_line(stderr, "[%s] %s: %s", hw_number_text(row->time).text, row->name, row->text);
}

void display_open(display *screen, hw_run *run, bool with_progress) {
    *screen = (display){.terminal = with_progress ? terminal_open() : -1};
    hw_run_on_row(run, show_row, screen);
    if (screen->terminal >= 0) hw_run_on_progress(run, show_progress, screen);
}

void display_close(display *screen) {
    if (screen->terminal < 0) return;
    if (screen->drawn) display_draw(screen, "");
    close(screen->terminal);
}
