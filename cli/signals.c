/* A handler gives up its signal, and that is the record of it: no variable is needed. */
#include "cli/signals.h"

#include <signal.h>
#include <stddef.h>

static const int STOPPING[] = {SIGTERM, SIGINT, SIGUSR1};

enum { STOPPING_COUNT = sizeof STOPPING / sizeof *STOPPING };

/* A batch system, mpirun and timeout may each send one, so a second must do no harm. */
static void note_signal(int number) {
    (void)signal(number, SIG_IGN);
}

bool signals_catch(void) {
    struct sigaction action = {.sa_handler = note_signal, .sa_flags = SA_RESTART};
    bool caught = sigemptyset(&action.sa_mask) == 0;
    for (size_t i = 0; caught && i < STOPPING_COUNT; i++)
        caught = sigaction(STOPPING[i], &action, NULL) == 0;
    return caught;
}

bool signals_have_come(void *unused) {
    (void)unused;
    for (size_t i = 0; i < STOPPING_COUNT; i++) {
        struct sigaction now;
        if (sigaction(STOPPING[i], NULL, &now) == 0 && now.sa_handler == SIG_IGN) return true;
    }
    return false;
}
