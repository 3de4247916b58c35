/* Linked into every program of a sanitized build, so that only hywarp's own leaks are reported.
 *
 * Open MPI never frees much of what it allocates while it starts and ends. Suppressing that by name
 * would need the slow unwinder on every allocation, since MPI is built without frame pointers.
 */
#include <dlfcn.h>
#include <mpi.h>

/* From <sanitizer/lsan_interface.h>, which clang-tidy's package does not bring. */
void __lsan_disable(void);
void __lsan_enable(void);

int MPI_Init(int *argc, char ***argv) {
    __lsan_disable();
    int status = PMPI_Init(argc, argv);
    __lsan_enable();
    return status;
}

int MPI_Init_thread(int *argc, char ***argv, int required, int *provided) {
    __lsan_disable();
    int status = PMPI_Init_thread(argc, argv, required, provided);
    __lsan_enable();
    return status;
}

int MPI_Finalize(void) {
    __lsan_disable();
    int status = PMPI_Finalize();
    __lsan_enable();
    return status;
}

/* It loses a string on the leader of each group. */
int MPI_Intercomm_create(MPI_Comm local_comm, int local_leader, MPI_Comm bridge_comm,
                         int remote_leader, int tag, MPI_Comm *newintercomm) {
    __lsan_disable();
    int status = PMPI_Intercomm_create(local_comm, local_leader, bridge_comm, remote_leader, tag,
                                       newintercomm);
    __lsan_enable();
    return status;
}

/* MPI's plug-ins stay loaded, because a suppression cannot name a library that is gone. */
__attribute__((visibility("default"))) int dlclose(void *handle) {
    (void)handle;
    return 0;
}
