#include "cli/unfinished.h"

#include "cli/folder.h"
#include "cli/print.h"
#include "run/restart/index.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    char text[32];
} place_name;

/* One that cannot be resumed is not worth keeping. */
static bool read_checkpoint(const char *folder, hw_checkpoint_index *index) {
    hw_files files = {.folder = folder, .failure = &(hw_failure){0}};
    return hw_index_read(index, &files, MPI_COMM_SELF) == HW_OK;
}

static bool is_unfinished(const char *folder) {
    return !path_is_absent(folder, HW_CHECKPOINT_FOLDER) && path_is_absent(folder, HW_RESULTS_FILE);
}

static bool make_place(const output_folder *folder, place_name *place, outcome *result) {
    for (unsigned number = 1;; number++) {
        snprintf(place->text, sizeof place->text, "unfinished-%u", number);
        if (mkdirat(folder->descriptor, place->text, 0777) == 0) return true;
        if (errno != EEXIST) return folder_fail(folder, place->text, result);
    }
}

static bool move(const output_folder *folder, const char *name, const place_name *place,
                 outcome *result) {
    if (strchr(name, '/')) return true; /* no file of this folder */
    return renameat(folder->descriptor, name, folder->descriptor,
                    path_in(place->text, name).text) == 0 ||
           errno == ENOENT || folder_fail(folder, place->text, result);
}

static void move_run(const output_folder *folder, const hw_checkpoint_index *index,
                     outcome *result) {
    place_name place;
    bool sound = make_place(folder, &place, result);
    for (uint32_t i = 0; sound && i < index->output_count; i++)
        sound = move(folder, index->outputs[i].name, &place, result);
    if (sound && move(folder, HW_CHECKPOINT_FOLDER, &place, result))
        print_line(stderr,
                   "hywarp: warning: this run does not continue the one that stopped at time %.10g "
                   "in its folder; that was moved, so delete it or go on with --resume %s",
                   index->stamp.time, shell_word_of(path_in(folder->path, place.text).text).text);
}

void set_unfinished_run_aside(const request *asked, outcome *result) {
    const char *resumed = request_option(asked, "resume");
    if (!is_unfinished(asked->out) || (resumed && hw_is_same_file(resumed, asked->out))) return;
    output_folder folder;
    hw_checkpoint_index index = {0};
    /* The run may have finished while this one waited for the folder. */
    if (folder_open(&folder, asked->out, result) && is_unfinished(asked->out) &&
        read_checkpoint(asked->out, &index))
        move_run(&folder, &index, result);
    hw_index_free(&index);
    folder_close(&folder);
}
