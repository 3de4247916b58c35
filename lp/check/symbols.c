#define _GNU_SOURCE
#include "lp/check/symbols.h"

#include <link.h>
#include <stdio.h>
#include <string.h>

typedef ElfW(Shdr) section;

enum { MAX_NAME = 200 };

static bool read_at(FILE *file, uint64_t offset, void *bytes, size_t size) {
    return fseeko(file, (off_t)offset, SEEK_SET) == 0 && fread(bytes, size, 1, file) == 1;
}

/* Goes through the symbols of all tables. */
typedef struct {
    FILE *file; /* NULL if it cannot be read */
    ElfW(Ehdr) header;
    size_t next_section;
    section table;
    size_t next_byte; /* of the table */
} reader;

static reader open_reader(const char *path) {
    reader r = {fopen(*path ? path : "/proc/self/exe", "rb")};
    if (!r.file || !read_at(r.file, 0, &r.header, sizeof r.header)) r.header.e_shnum = 0;
    return r;
}

static bool read_section(const reader *r, size_t number, section *found) {
    return number < r->header.e_shnum &&
           read_at(r->file, r->header.e_shoff + number * sizeof *found, found, sizeof *found);
}

static bool next_symbol(reader *r, ElfW(Sym) * symbol) {
    while (r->next_byte >= r->table.sh_size ||
           (r->table.sh_type != SHT_SYMTAB && r->table.sh_type != SHT_DYNSYM)) {
        if (!read_section(r, r->next_section++, &r->table)) return false;
        r->next_byte = 0;
    }
    bool is_first = r->next_byte == 0;
    r->next_byte += sizeof *symbol;
    return is_first ? read_at(r->file, r->table.sh_offset, symbol, sizeof *symbol)
                    : fread(symbol, sizeof *symbol, 1, r->file) == 1;
}

void hw_symbols_visit(const char *file, hw_variable_visitor *visit, void *user) {
    reader r = open_reader(file);
    for (ElfW(Sym) symbol; next_symbol(&r, &symbol);)
        if (ELF64_ST_TYPE(symbol.st_info) == STT_OBJECT && symbol.st_size > 0)
            visit(user, symbol.st_value, symbol.st_size);
    if (r.file) fclose(r.file);
}

/* `name` starts as zeros, and has room for one more than MAX_NAME. */
static bool find_name(reader *r, hw_location place, char *name) {
    unsigned type = place.is_thread_local ? STT_TLS : STT_OBJECT;
    for (ElfW(Sym) symbol; next_symbol(r, &symbol);) {
        if (ELF64_ST_TYPE(symbol.st_info) != type ||
            place.offset - symbol.st_value >= symbol.st_size)
            continue;
        section names;
        return read_section(r, r->table.sh_link, &names) &&
               fseeko(r->file, (off_t)(names.sh_offset + symbol.st_name), SEEK_SET) == 0 &&
               fread(name, 1, MAX_NAME, r->file) > 0;
    }
    return false;
}

hw_symbol_text hw_symbol_at(hw_location place) {
    char name[MAX_NAME + 1] = "";
    reader r = open_reader(place.file);
    bool is_named = find_name(&r, place, name);
    if (r.file) fclose(r.file);
    const char *slash = strrchr(place.file, '/');
    const char *holder = !*place.file ? "the program" : slash ? slash + 1 : place.file;
    hw_symbol_text symbol;
    if (is_named) {
        /* The compiler numbers a function's statics, as in "count.0". */
        snprintf(symbol.text, sizeof symbol.text, "'%.*s' in %s", (int)strcspn(name, "."), name,
                 holder);
    } else {
        snprintf(symbol.text, sizeof symbol.text, "at %soffset 0x%zx in %s",
                 place.is_thread_local ? "thread-local " : "", (size_t)place.offset, holder);
    }
    return symbol;
}
