#include "support/resident.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

/* The number after the first `label` in a short file, or 0. */
static size_t number_after(const char *path, const char *label) {
    char text[4096];
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) return 0;
    ssize_t length = read(file, text, sizeof text - 1);
    if (close(file) != 0 || length <= 0) return 0;
    text[length] = '\0';
    const char *found = strstr(text, label);
    return found ? (size_t)strtoull(found + strlen(label), NULL, 10) : 0;
}

/* getrusage comes second, since its peak may be that of the program that started this one. */
size_t hw_peak_resident_bytes(void) {
    size_t kibibytes = number_after("/proc/self/status", "\nVmHWM:");
    struct rusage usage;
    if (kibibytes == 0 && getrusage(RUSAGE_SELF, &usage) == 0) kibibytes = (size_t)usage.ru_maxrss;
    return 1024 * kibibytes;
}

size_t hw_resident_bytes(void) {
    size_t pages = number_after("/proc/self/statm", " ");
    return pages ? pages * (size_t)sysconf(_SC_PAGESIZE) : hw_peak_resident_bytes();
}

void hw_return_free_memory(void) {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}
