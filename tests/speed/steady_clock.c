/* Preloaded under callgrind. The scheduler paces itself by the wall clock, so with the real one its
 * instructions would follow the machine's load. This one goes on by a microsecond when it is read.
 */
#include <stdint.h>
#include <time.h>

enum { MILLION = 1000000 };

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): libc's are reserved */
__attribute__((visibility("default"))) int clock_gettime(clockid_t clock, struct timespec *now) {
    static _Thread_local int64_t readings = MILLION;
    if (clock != CLOCK_MONOTONIC) return timespec_get(now, TIME_UTC) ? 0 : -1;
    readings++;
    *now = (struct timespec){readings / MILLION, readings % MILLION * 1000};
    return 0;
}
