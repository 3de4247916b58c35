#define _GNU_SOURCE
#include "lp/check/clocks.h"

#include <dlfcn.h>
#include <mpi.h>
#include <string.h>
#include <sys/time.h>
#include <time.h>

/* A stand-in has no argument that could lead to the checker. */
static _Thread_local const char *last_read;

/* The real function is looked up, since a call by name might lead back here. */
#define STAND_IN(result, name, parameters, arguments) \
    static result noted_##name parameters {           \
        __typeof__(noted_##name) *real = NULL;        \
        void *address = dlsym(RTLD_NEXT, #name);      \
        memcpy(&real, &address, sizeof real);         \
        last_read = #name;                            \
        return real arguments;                        \
    }

STAND_IN(time_t, time, (time_t * now), (now))
STAND_IN(clock_t, clock, (void), ())
STAND_IN(int, clock_gettime, (clockid_t which, struct timespec *now), (which, now))
STAND_IN(int, gettimeofday, (struct timeval * now, void *zone), (now, zone))
STAND_IN(int, timespec_get, (struct timespec * now, int base), (now, base))

static double noted_mpi_time(void) {
    last_read = "MPI_Wtime";
    return PMPI_Wtime();
}

uintptr_t hw_clock_stand_in(const char *name) {
    if (strcmp(name, "time") == 0) return (uintptr_t)noted_time;
    if (strcmp(name, "clock") == 0) return (uintptr_t)noted_clock;
    if (strcmp(name, "clock_gettime") == 0) return (uintptr_t)noted_clock_gettime;
    if (strcmp(name, "gettimeofday") == 0) return (uintptr_t)noted_gettimeofday;
    if (strcmp(name, "timespec_get") == 0) return (uintptr_t)noted_timespec_get;
    return strcmp(name, "MPI_Wtime") == 0 ? (uintptr_t)noted_mpi_time : 0;
}

const char *hw_clock_last_read(void) {
    const char *name = last_read;
    last_read = NULL;
    return name;
}
