/* Linked into every program of a sanitized build, so that only hywarp's own leaks are reported.
 *
 * Open MPI never frees much of what it allocates while it starts and ends. Suppressing that by name
 * would need the slow unwinder on every allocation, since MPI is built without frame pointers.
 */
#include <dlfcn.h>
#include <mpi.h>
#include <sanitizer/lsan_interface.h>

int MPI_Init(int *argc, char ***argv) {
    __lsan_disable();
    int status = PMPI_Init(argc, argv);
    __lsan_enable();
    return status;
}

int MPI_Finalize(void) {
    __lsan_disable();
    int status = PMPI_Finalize();
    __lsan_enable();
    return status;
}

/* MPI's plug-ins stay loaded, because a suppression cannot name a library that is gone. */
__attribute__((visibility("default"))) int dlclose(void *handle) {
    (void)handle;
    return 0;
}
