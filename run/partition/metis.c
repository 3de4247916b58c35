/* METIS seeds and draws from rand(). It also catches SIGTERM and SIGABRT as its own exceptions, and
 * puts the earlier handlers back without their flags. */
#include "run/partition/metis.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>

typedef struct {
    sigset_t mask;
    struct sigaction on_terminate;
    struct sigaction on_abort;
    char *random_state;
    uint32_t own_random_state[32];
} surroundings;

/* SIGTERM waits meanwhile, and then reaches its real handler. */
static bool set_aside(surroundings *saved) {
    sigset_t held;
    if (sigemptyset(&held) || sigaddset(&held, SIGTERM) ||
        sigaction(SIGTERM, NULL, &saved->on_terminate) ||
        sigaction(SIGABRT, NULL, &saved->on_abort) ||
        pthread_sigmask(SIG_BLOCK, &held, &saved->mask))
        return false;
    saved->random_state =
        initstate(1, (char *)saved->own_random_state, sizeof saved->own_random_state);
    return true;
}

static bool put_back(surroundings *saved) {
    bool sound = setstate(saved->random_state) != NULL;
    sound &= sigaction(SIGTERM, &saved->on_terminate, NULL) == 0;
    sound &= sigaction(SIGABRT, &saved->on_abort, NULL) == 0;
    return pthread_sigmask(SIG_SETMASK, &saved->mask, NULL) == 0 && sound;
}

/* With more than two parts METIS may run out of vertices, and says so on standard output. */
static int call(const hw_graph *graph, hw_bisection wanted, idx_t *sides) {
    idx_t count = graph->count, constraints = 1, parts = 2, cut = 0, options[METIS_NOPTIONS];
    real_t shares[] = {(real_t)wanted.share, (real_t)(1 - wanted.share)};
    real_t imbalance = (real_t)(1 + wanted.tolerance);
    METIS_SetDefaultOptions(options);
    options[METIS_OPTION_SEED] = 1;
    options[METIS_OPTION_NCUTS] = wanted.tries;
    return METIS_PartGraphRecursive(&count, &constraints, graph->first_edge, graph->neighbours,
                                    graph->weights, NULL, graph->strengths, &parts, shares,
                                    &imbalance, options, &cut, sides);
}

hw_status hw_metis_bisect(const hw_graph *graph, hw_bisection wanted, idx_t *sides) {
    /* What is set aside belongs to the whole process, so its threads must take turns. */
    static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
    if (pthread_mutex_lock(&turn)) return HW_SYSTEM_FAILED;
    surroundings saved;
    int answer = METIS_ERROR;
    if (set_aside(&saved)) {
        answer = call(graph, wanted, sides);
        if (!put_back(&saved)) answer = METIS_ERROR;
    }
    if (pthread_mutex_unlock(&turn)) return HW_SYSTEM_FAILED;
    if (answer == METIS_ERROR_MEMORY) return HW_NO_MEMORY;
    return answer == METIS_OK ? HW_OK : HW_SYSTEM_FAILED;
}
