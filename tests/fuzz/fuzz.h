/* What the harnesses share. Each gives one input to a parser, in a scratch folder. */
#ifndef HW_TESTS_FUZZ_FUZZ_H
#define HW_TESTS_FUZZ_FUZZ_H

#include <hywarp/hywarp.h>

/* A NUL follows the bytes. */
typedef struct {
    const char *bytes;
    size_t size;
} fuzz_input;

/* Starts as zeros, and stays so if the input is accepted. */
typedef struct {
    char refusal[1024]; /* the first */
} fuzz_answer;

/* Each is in targets/NAME.c. */
typedef void fuzz_target(fuzz_input input, fuzz_answer *answer);
#define ENTRY(name) fuzz_target fuzz_##name;
#include "fuzz_targets.h"
#undef ENTRY

/* For the two drivers: makes the scratch folder the current one, until the program ends. */
fuzz_target *fuzz_start(const char *name);
fuzz_answer fuzz_ask(fuzz_target *target, const void *bytes, size_t size);

/* A property that does not hold is a finding, as a crash is. */
#define FUZZ_CHECK(condition) ((condition) ? (void)0 : fuzz_abort(__FILE__, __LINE__, #condition))
_Noreturn void fuzz_abort(const char *file, int line, const char *condition);

/* A refusal must have a message, and no small input may exhaust memory. */
void fuzz_refuse(fuzz_answer *answer, const char *message);
bool fuzz_accept(fuzz_answer *answer, hw_status status, const char *message);
bool fuzz_accept_model(fuzz_answer *answer, const hw_model *model);

/* Calls the target for each line. */
void fuzz_each_line(fuzz_input input, fuzz_answer *answer, fuzz_target *target);

/* Both return `path`. */
const char *fuzz_write(const char *path, fuzz_input input);
const char *fuzz_write_text(const char *path, const char *text);
/* The caller frees the bytes. */
fuzz_input fuzz_read(const char *path);
/* Copies the project's files that match a pattern into a folder. */
void fuzz_borrow(const char *pattern, const char *folder);

/* The caller frees the model, which may have failed. */
hw_model *fuzz_load(const char *path, fuzz_answer *answer);
/* Checks or executes a model. `options` has names and values in turn, then NULL. */
void fuzz_run(const hw_model *model, hw_status (*action)(hw_run *run), const char *const *options,
              fuzz_answer *answer);
void fuzz_start_mpi(void);

/* How a run ends that has resumed from a checkpoint. */
#define FUZZ_RESTORED "the harness stops once the checkpoint is restored"

/* What the stand-in for an outside program says, line by line. */
void fuzz_recite(fuzz_input lines);

#endif
