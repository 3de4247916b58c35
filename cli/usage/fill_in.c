/* A step of the build: `fill_in TEMPLATE OUTPUT` copies the man page's or the completion's
 * template, and replaces each line such as %OPTIONS% with what the syntax tables say. */
#include "cli/usage/fragments.h"

#include <string.h>

static const struct {
    const char *mark;
    void (*write)(FILE *out);
} fragments[] = {
    {"%SYNOPSIS%\n", man_write_synopsis},
    {"%COMMANDS%\n", man_write_commands},
    {"%OPTIONS%\n", man_write_options},
    {"%STATUSES%\n", man_write_statuses},
    {"%EXAMPLES%\n", man_write_examples},
    {"    # %TABLES%\n", completion_write_tables},
    {NULL},
};

static void copy(FILE *in, FILE *out) {
    for (char line[1024]; fgets(line, sizeof line, in);) {
        size_t i = 0;
        while (fragments[i].mark && strcmp(line, fragments[i].mark) != 0) i++;
        if (fragments[i].mark)
            fragments[i].write(out);
        else
            fputs(line, out);
    }
}

int main(int argc, char **argv) {
    FILE *in = argc == 3 ? fopen(argv[1], "r") : NULL, *out = in ? fopen(argv[2], "w") : NULL;
    if (out) copy(in, out);
    bool sound = out && !ferror(in) && !ferror(out);
    if (in && fclose(in) != 0) sound = false;
    if (out && fclose(out) != 0) sound = false;
    if (!sound) perror("fill_in TEMPLATE OUTPUT");
    return !sound;
}
