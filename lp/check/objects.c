#define _GNU_SOURCE
#include "lp/check/objects.h"

#include "support/grow.h"

#include <link.h>
#include <stdlib.h>

typedef ElfW(Phdr) segment;
typedef ElfW(Rela) relocation;
typedef struct dl_phdr_info loaded;

typedef struct hw_object {
    loaded info;
} hw_object;

typedef struct {
    uintptr_t start;
    uintptr_t end;
} range;

typedef struct {
    const relocation *items;
    size_t count;
} relocations;

static bool contains(range r, uintptr_t address) {
    return address >= r.start && address < r.end;
}

static range range_of(const loaded *info, const segment *s) {
    if (!s) return (range){0};
    return (range){info->dlpi_addr + s->p_vaddr, info->dlpi_addr + s->p_vaddr + s->p_memsz};
}

static const segment *segment_of(const loaded *info, uint32_t type) {
    for (size_t i = 0; i < info->dlpi_phnum; i++)
        if (info->dlpi_phdr[i].p_type == type) return &info->dlpi_phdr[i];
    return NULL;
}

static bool holds(const loaded *info, uintptr_t address) {
    for (const segment *s = info->dlpi_phdr; s < info->dlpi_phdr + info->dlpi_phnum; s++)
        if (s->p_type == PT_LOAD && contains(range_of(info, s), address)) return true;
    return false;
}

typedef struct {
    uintptr_t address;
    loaded found;
} search;

static int visit(loaded *info, size_t size, void *user) {
    (void)size;
    search *wanted = user;
    if (!holds(info, wanted->address)) return 0;
    wanted->found = *info;
    return 1;
}

/* Has no segments if there is none. */
static loaded find_object(uintptr_t address) {
    search wanted = {address};
    dl_iterate_phdr(visit, &wanted);
    return wanted.found;
}

static uintptr_t dynamic_value(const loaded *info, long tag) {
    const ElfW(Dyn) *entry = (const void *)range_of(info, segment_of(info, PT_DYNAMIC)).start;
    for (; entry && entry->d_tag != DT_NULL; entry++)
        if (entry->d_tag == tag) return entry->d_un.d_val;
    return 0;
}

/* Some loaders relocate these addresses, and some do not. */
static const void *dynamic_table(const loaded *info, long tag) {
    uintptr_t value = dynamic_value(info, tag);
    return (const void *)(value && value < info->dlpi_addr ? info->dlpi_addr + value : value);
}

static relocations call_relocations(const loaded *info) {
    if (dynamic_value(info, DT_PLTREL) != DT_RELA) return (relocations){NULL};
    return (relocations){dynamic_table(info, DT_JMPREL),
                         dynamic_value(info, DT_PLTRELSZ) / sizeof(relocation)};
}

static relocations data_relocations(const loaded *info) {
    return (relocations){dynamic_table(info, DT_RELA),
                         dynamic_value(info, DT_RELASZ) / sizeof(relocation)};
}

/* The variables come after what the loader writes, which lazy binding does during a call. */
static uintptr_t first_variable(const loaded *info) {
    uintptr_t first = range_of(info, segment_of(info, PT_GNU_RELRO)).end;
    relocations calls = call_relocations(info);
    for (size_t i = 0; calls.items && i < calls.count; i++) {
        uintptr_t end = info->dlpi_addr + calls.items[i].r_offset + sizeof(void *);
        if (end > first) first = end;
    }
    return first;
}

/* A program's zeroed variables start with the loader's copies of its libraries', such as MPI's. */
static uintptr_t skip_copies(const loaded *info, uintptr_t zeros) {
    const ElfW(Sym) *symbols = dynamic_table(info, DT_SYMTAB);
    relocations table = data_relocations(info);
    for (size_t i = 0; symbols && table.items && i < table.count; i++) {
        const ElfW(Sym) *symbol = &symbols[ELF64_R_SYM(table.items[i].r_info)];
        uintptr_t start = info->dlpi_addr + symbol->st_value;
        if (symbol->st_value == table.items[i].r_offset && start >= zeros)
            zeros = start + symbol->st_size;
    }
    return zeros;
}

/* The program may also be a library that has hywarp in it. */
static hw_region region_in(const loaded *info, const void *start, size_t size) {
    bool is_program = !*info->dlpi_name || holds(info, (uintptr_t)hw_objects_watch);
    return (hw_region){start, size, is_program};
}

static bool watch_range(const loaded *info, hw_memory_watch *memory, range r) {
    uintptr_t first = first_variable(info);
    if (r.start < first) r.start = first;
    return r.start >= r.end ||
           hw_memory_watch_often(memory, region_in(info, (void *)r.start, r.end - r.start));
}

typedef struct {
    uintptr_t base;
    hw_memory_watch *memory;
} preference;

static void prefer_ends(void *user, uintptr_t offset, size_t size) {
    const preference *wish = user;
    hw_memory_prefer(wish->memory, wish->base + offset);
    hw_memory_prefer(wish->memory, wish->base + offset + size - 1);
}

/* Initialised and zeroed variables are two ranges, so that a large table hides fewer of them
 * in a stripped file. */
static bool watch_variables(const loaded *info, hw_memory_watch *memory) {
    for (const segment *s = info->dlpi_phdr; s < info->dlpi_phdr + info->dlpi_phnum; s++) {
        if (s->p_type != PT_LOAD || !(s->p_flags & PF_W)) continue;
        range all = range_of(info, s);
        uintptr_t zeros = all.start + s->p_filesz;
        if (!watch_range(info, memory, (range){all.start, zeros}) ||
            !watch_range(info, memory, (range){skip_copies(info, zeros), all.end}))
            return false;
    }
    hw_symbols_visit(info->dlpi_name, prefer_ends, &(preference){info->dlpi_addr, memory});
    return true;
}

bool hw_objects_watch(hw_objects *objects, uintptr_t code, hw_memory_watch *memory) {
    for (size_t i = 0; i < objects->count; i++)
        if (holds(&objects->items[i].info, code)) return true;
    loaded info = find_object(code);
    if (info.dlpi_phnum == 0) return true;
    if (!HW_RESERVE(objects->items, objects->capacity, objects->count + 1)) return false;
    objects->items[objects->count++].info = info;
    const segment *locals = segment_of(&info, PT_TLS);
    objects->awaited += locals && !info.dlpi_tls_data;
    if (locals && info.dlpi_tls_data &&
        !hw_memory_watch_often(memory, region_in(&info, info.dlpi_tls_data, locals->p_memsz)))
        return false;
    return watch_variables(&info, memory);
}

bool hw_objects_watch_threads(hw_objects *objects, hw_memory_watch *memory) {
    for (size_t i = 0; objects->awaited && i < objects->count; i++) {
        loaded *info = &objects->items[i].info;
        const segment *locals = segment_of(info, PT_TLS);
        if (!locals || info->dlpi_tls_data) continue;
        info->dlpi_tls_data =
            find_object(range_of(info, segment_of(info, PT_LOAD)).start).dlpi_tls_data;
        if (!info->dlpi_tls_data) continue;
        objects->awaited--;
        hw_region region = region_in(info, info->dlpi_tls_data, locals->p_memsz);
        region.image = (const char *)range_of(info, locals).start;
        region.image_size = locals->p_filesz;
        if (!hw_memory_watch_often(memory, region)) return false;
    }
    return true;
}

void hw_objects_free(hw_objects *objects) {
    free(objects->items);
}

hw_location hw_objects_locate(const hw_objects *objects, const void *address) {
    uintptr_t at = (uintptr_t)address;
    for (size_t i = 0; i < objects->count; i++) {
        const loaded *info = &objects->items[i].info;
        const segment *locals = segment_of(info, PT_TLS);
        uintptr_t local = at - (uintptr_t)info->dlpi_tls_data;
        if (locals && local < locals->p_memsz) return (hw_location){info->dlpi_name, local, true};
        if (holds(info, at)) return (hw_location){info->dlpi_name, at - info->dlpi_addr};
    }
    return (hw_location){NULL};
}
