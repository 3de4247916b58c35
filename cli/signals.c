/* A handler gives up its signal, and that is the record of it: no variable is needed. */
#include "cli/signals.h"

#include <signal.h>
#include <stddef.h>
#include <unistd.h>

static const int STOPPING[] = {SIGTERM, SIGINT, SIGUSR1};

enum { STOPPING_COUNT = sizeof STOPPING / sizeof *STOPPING, SECONDS_OF_PATIENCE = 5 };

/* A batch system, mpirun and timeout may each send one, so a second must do no harm. */
static void note_signal(int number) {
    (void)signal(number, SIG_IGN);
    if (number == SIGINT) alarm(SECONDS_OF_PATIENCE);
}

/* The keyboard can then end a run that is stuck in a callback. */
static void lose_patience(int number) {
    (void)number;
    (void)signal(SIGINT, SIG_DFL);
}

static void pass_on_hangup(int number) {
    (void)number;
    (void)kill(getpid(), SIGTERM);
}

static bool handle(int number, void (*handler)(int)) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    return sigemptyset(&action.sa_mask) == 0 && sigaction(number, &action, NULL) == 0;
}

/* UCX, which some MPIs load, takes SIGHUP over before main starts, even from nohup. So this runs
 * before the libraries do, and holds a hangup back for good if it is to be ignored. */
static void respect_nohup(void) {
    struct sigaction now;
    sigset_t held;
    if (sigaction(SIGHUP, NULL, &now) == 0 && now.sa_handler == SIG_IGN &&
        sigemptyset(&held) == 0 && sigaddset(&held, SIGHUP) == 0)
        (void)sigprocmask(SIG_BLOCK, &held, NULL);
}

__attribute__((used, section(".preinit_array"))) static void (*const FIRST)(void) = respect_nohup;

bool signals_catch(void) {
    bool caught = handle(SIGALRM, lose_patience);
    for (size_t i = 0; caught && i < STOPPING_COUNT; i++) caught = handle(STOPPING[i], note_signal);
    return caught && handle(SIGHUP, pass_on_hangup);
}

bool signals_have_come(void *unused) {
    (void)unused;
    for (size_t i = 0; i < STOPPING_COUNT; i++) {
        struct sigaction now;
        if (sigaction(STOPPING[i], NULL, &now) == 0 &&
            (now.sa_handler == SIG_IGN || now.sa_handler == SIG_DFL))
            return true;
    }
    return false;
}
