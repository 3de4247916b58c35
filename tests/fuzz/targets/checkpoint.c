/* An index or a part in place of that of the stored checkpoint, with checksums that match. */
#include "run/restart/index.h"
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define FIXTURE "tests/restart/fixture/"

static void replace_index(fuzz_input input) {
    hw_extent all = {0};
    hw_extent_add(&all, input.bytes, input.size - sizeof all.checksum);
    char *bytes = malloc(input.size);
    FUZZ_CHECK(bytes);
    memcpy(bytes, input.bytes, all.size);
    memcpy(bytes + all.size, &all.checksum, sizeof all.checksum);
    fuzz_write(HW_CHECKPOINT_FOLDER "/index", (fuzz_input){bytes, input.size});
    free(bytes);
}

/* The input takes the place of the part that starts with the same process. */
static void replace_part(fuzz_input input) {
    hw_failure failure = {0};
    hw_files files = {.folder = ".", .failure = &failure};
    hw_checkpoint_index index = {0};
    fuzz_start_mpi();
    FUZZ_CHECK(hw_index_read(&index, &files, MPI_COMM_SELF) == HW_OK);
    uint32_t part = *input.bytes != 0;
    fuzz_write(hw_part_name_of(index.generation, part).text, input);
    index.parts[part] = (hw_extent){0};
    hw_extent_add(&index.parts[part], input.bytes, input.size);
    FUZZ_CHECK(hw_index_write(&index, &files));
    hw_index_free(&index);
}

void fuzz_checkpoint(fuzz_input input, fuzz_answer *answer) {
    (void)mkdir(HW_CHECKPOINT_FOLDER, S_IRWXU);
    fuzz_borrow(FIXTURE "version-1/checkpoint/*", HW_CHECKPOINT_FOLDER);
    fuzz_borrow(FIXTURE "model.yaml", ".");
    if (strncmp(input.bytes, "hywarp", strlen("hywarp")) == 0) {
        replace_index(input);
    } else {
        replace_part(input);
    }
    hw_model *model = fuzz_load("model.yaml", answer);
    fuzz_run(model, hw_run_execute, (const char *const[]){"resume", ".", NULL}, answer);
    if (strcmp(answer->refusal, FUZZ_RESTORED) == 0) *answer->refusal = '\0';
    hw_model_free(model);
}
