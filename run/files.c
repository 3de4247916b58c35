#include "run/files.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

hw_output_path hw_files_path(const hw_files *files, const char *name) {
    hw_output_path joined;
    snprintf(joined.text, sizeof joined.text, "%s/%s", files->folder, name);
    return joined;
}

bool hw_files_check(hw_files *files, const char *name, bool succeeded) {
    if (succeeded) return true;
    int cause = errno;
    hw_failure_set(files->failure, HW_SYSTEM_FAILED, "cannot write %s: %s; %schoose another folder",
                   hw_files_path(files, name).text, strerror(cause),
                   cause == ENOSPC || cause == EDQUOT ? "make room there, or " : "");
    return false;
}

bool hw_files_make_folder(hw_files *files) {
    hw_output_path partial = hw_files_path(files, "");
    for (char *slash = strchr(partial.text + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        struct stat found;
        *slash = '\0';
        if (stat(partial.text, &found) != 0 && mkdir(partial.text, 0777) != 0 && errno != EEXIST) {
            hw_failure_set(files->failure, HW_SYSTEM_FAILED,
                           "cannot make the folder %s: %s; choose another one", partial.text,
                           strerror(errno));
            return false;
        }
        *slash = '/';
    }
    return true;
}

bool hw_files_start(hw_files *files, hw_output_file *file, const char *name, const char *start) {
    *file = (hw_output_file){name, fopen(hw_files_path(files, name).text, "w"), true};
    return hw_files_check(files, name, file->stream && fputs(start, file->stream) != EOF);
}

bool hw_files_start_table(hw_files *files, hw_output_file *file, const char *name,
                          const char *start) {
    if (!files->continues) return hw_files_start(files, file, name, start);
    *file = (hw_output_file){name, fopen(hw_files_path(files, name).text, "a")};
    return hw_files_check(files, name, file->stream != NULL);
}

void hw_files_end(hw_files *files, hw_output_file *file) {
    if (file->stream) hw_files_check(files, file->name, fclose(file->stream) == 0);
    file->stream = NULL;
}

bool hw_files_remove(hw_files *files, const char *name) {
    return hw_files_check(files, name,
                          unlink(hw_files_path(files, name).text) == 0 || errno == ENOENT);
}

bool hw_is_same_file(const char *first, const char *second) {
    struct stat a, b;
    return stat(first, &a) == 0 && stat(second, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

bool hw_files_is_ours(const hw_files *files, const char *name, const char *start) {
    int file = open(hw_files_path(files, name).text, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (file < 0) return false;
    for (char found; *start && read(file, &found, 1) == 1 && found == *start;) start++;
    return close(file) == 0 && !*start;
}

bool hw_files_remove_if_ours(hw_files *files, const char *name, const char *start) {
    return !hw_files_is_ours(files, name, start) || hw_files_remove(files, name);
}

void hw_files_open(hw_files *files, const char *folder, bool continues, hw_failure *failure) {
    *files = (hw_files){.folder = folder, .failure = failure, .continues = continues};
    if (hw_files_start_table(files, &files->events, "events.csv", "time,port,value\n") &&
        hw_files_start_table(files, &files->samples, "samples.csv", "time,variable,value\n") &&
        hw_files_remove(files, HW_RESULTS_FILE) && hw_files_remove(files, HW_STATISTICS_FILE) &&
        hw_files_remove_if_ours(files, HW_REPORT_FILE, HW_REPORT_START))
        hw_files_flush(files);
}

void hw_files_write_line(hw_files *files, hw_row_kind kind, const char *line) {
    hw_output_file *file = kind == HW_ROW_EVENT ? &files->events : &files->samples;
    if (!file->stream || ferror(file->stream)) return;
    file->unflushed = true;
    hw_files_check(files, file->name, fputs(line, file->stream) != EOF);
}

void hw_files_flush_one(hw_files *files, hw_output_file *file) {
    if (file->stream && file->unflushed)
        hw_files_check(files, file->name, fflush(file->stream) == 0);
    file->unflushed = false;
}

void hw_files_flush(hw_files *files) {
    hw_files_flush_one(files, &files->events);
    hw_files_flush_one(files, &files->samples);
}

void hw_files_close_tables(hw_files *files) {
    hw_files_end(files, &files->events);
    hw_files_end(files, &files->samples);
}
