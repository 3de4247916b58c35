#include "cli/usage/version.h"

#include "cli/print.h"

#include <hywarp/base.h>
#include <mpi.h>
#include <string.h>
#include <sundials/sundials_version.h>

/* The name and the version come first, and pages of detail may follow. */
static void print_mpi(void) {
    char text[MPI_MAX_LIBRARY_VERSION_STRING] = "";
    int length = 0;
    bool known = MPI_Get_library_version(text, &length) == MPI_SUCCESS;
    text[strcspn(text, ",\n")] = '\0';
    for (char *tab = strchr(text, '\t'); tab; tab = strchr(tab, '\t')) *tab = ' ';
    print_wrapped("MPI: ", known ? text : "unknown", 0);
}

static void print_sundials(void) {
    char text[64] = "";
    bool known = SUNDIALSGetVersion(text, sizeof text) == 0;
    print_line(stdout, "SUNDIALS: %s", known ? text : "unknown");
}

void print_version(void) {
    printf("hywarp %s\n", hw_version());
    print_mpi();
    print_sundials();
    printf("FMUs (libzip, expat): %s\n", HAS_FMU ? "yes" : "no");
    printf("Graph partitions (METIS): %s\n", HAS_METIS ? "yes" : "no");
}
