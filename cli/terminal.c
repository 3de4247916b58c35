/* Under mpirun a rank's streams are pipes and pseudo-terminals, wherever the user sent the output.
 * What counts then is mpirun's own standard error, which Linux shows in /proc.
 */
#include "cli/terminal.h"

#include "cli/ranks.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

/* Wrappers such as a shell, `time` or a profiler may stand between mpirun and a rank. */
enum { MOST_WRAPPERS = 8, USUAL_COLUMNS = 80 };

static bool is_launcher(const char *name) {
    static const char *const launchers[] = {"mpirun", "mpiexec", "orterun", "prterun"};
    for (size_t i = 0; i < sizeof launchers / sizeof *launchers; i++)
        if (strncmp(name, launchers[i], strlen(launchers[i])) == 0) return true;
    return false;
}

/* The line reads "PID (NAME) STATE PARENT ...". */
static bool read_status_line(long process, char *line, int size) {
    char path[64];
    snprintf(path, sizeof path, "/proc/%ld/stat", process);
    FILE *file = fopen(path, "r");
    if (!file) return false;
    bool complete = fgets(line, size, file) != NULL;
    return fclose(file) == 0 && complete;
}

/* Returns 0 if mpirun is no ancestor, as when it runs on another machine. */
static long find_launcher(void) {
    long process = getppid();
    for (int i = 0; i <= MOST_WRAPPERS && process > 0; i++) {
        char line[256];
        if (!read_status_line(process, line, sizeof line)) break;
        const char *name = strchr(line, '('), *rest = strrchr(line, ')');
        if (!name || !rest || strlen(rest) < strlen(") S ")) break;
        if (is_launcher(name + 1)) return process;
        process = strtol(rest + strlen(") S "), NULL, 10);
    }
    return 0;
}

static int open_launchers_stream(void) {
    struct stat own, launchers;
    /* A wrapper may have sent this rank's stream to a file. */
    if (fstat(STDERR_FILENO, &own) != 0 || !S_ISFIFO(own.st_mode)) return -1;
    long launcher = find_launcher();
    char path[64];
    snprintf(path, sizeof path, "/proc/%ld/fd/%d", launcher, STDERR_FILENO);
    if (launcher == 0 || stat(path, &launchers) != 0 || !S_ISCHR(launchers.st_mode)) return -1;
    return open(path, O_WRONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
}

int terminal_open(void) {
    const char *kind = getenv("TERM");
    if (kind && strcmp(kind, "dumb") == 0) return -1;
    int stream = ranks_from_launcher() >= 0 ? open_launchers_stream()
                                            : fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0);
    if (stream < 0 || isatty(stream)) return stream;
    close(stream);
    return -1;
}

unsigned terminal_columns(int terminal) {
    struct winsize size = {0};
    bool known = ioctl(terminal, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
    return known ? size.ws_col : USUAL_COLUMNS;
}
