#include "run/statistics/types.h"

#include "builder/name_index.h"
#include "lp/fusion.h"
#include "run/names.h"
#include "support/grow.h"
#include "support/pages.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_TYPES_IN_A_NAME = 4 };

typedef struct {
    hw_arena *arena;
    hw_name_index index;
    const char **names;
    size_t count;
    size_t capacity;
} roll;

static bool number_of(roll *known, const char *name, uint32_t *number) {
    size_t found = known->count;
    if (!hw_name_index_find(&known->index, name, &found)) {
        size_t size = strlen(name) + 1;
        char *copy = hw_arena_alloc(known->arena, size, 1);
        if (!copy || !HW_RESERVE(known->names, known->capacity, known->count + 1)) return false;
        known->names[known->count++] = memcpy(copy, name, size);
        if (!hw_name_index_put(&known->index, known->arena, copy, found)) return false;
    }
    *number = (uint32_t)found;
    return true;
}

static void append(hw_name *name, const char *text) {
    size_t used = strlen(name->text);
    snprintf(name->text + used, sizeof name->text - used, "%s", text);
}

/* Without indices, so that line[0].valve and line[1].valve share an entry. The family keeps it
 * apart from a type that has the component's name. */
static hw_name name_in_place(const hw_array *array) {
    hw_name name = {""};
    size_t used = 0;
    for (const char *at = array->name; *at; at++) {
        if (*at == '[') {
            at += strcspn(at, "]");
        } else {
            name.text[used++] = *at;
        }
    }
    snprintf(name.text + used, sizeof name.text - used, " (%s)", array->type->name);
    return name;
}

static bool number_arrays(hw_type_list *list, roll *known, const hw_model *model) {
    list->of_array = hw_arena_alloc(known->arena, hw_model_array_count(model), sizeof(uint32_t));
    for (size_t i = 0; list->of_array && i < hw_model_array_count(model); i++) {
        const hw_array *array = hw_model_array(model, i);
        const char *name = hw_description_type_name(array);
        if (!array->type->build &&
            !number_of(known, name ? name : name_in_place(array).text, &list->of_array[i]))
            return false;
    }
    return list->of_array != NULL;
}

static void number_components(const hw_type_list *list, const hw_model *model, int *numbers) {
    for (size_t i = 0; i < hw_model_array_count(model); i++) {
        const hw_array *array = hw_model_array(model, i);
        for (uint32_t j = 0; j < array->count; j++)
            numbers[array->first + j] = (int)list->of_array[i];
    }
}

static hw_name name_fusion(const int *numbers, const roll *known, const hw_groups *groups,
                           hw_id first) {
    hw_name name = {"fused: "};
    uint32_t named[MOST_TYPES_IN_A_NAME];
    size_t count = 0;
    for (hw_id id = first; id != HW_NO_ID; id = groups->next_member[id]) {
        uint32_t type = (uint32_t)numbers[id];
        size_t at = 0;
        while (at < count && named[at] != type) at++;
        if (at < count) continue;
        if (count > 0) append(&name, " + ");
        append(&name, count < MOST_TYPES_IN_A_NAME ? known->names[type] : "others");
        if (count == MOST_TYPES_IN_A_NAME) break;
        named[count++] = type;
    }
    return name;
}

static bool number_fusions(int *numbers, roll *known, const hw_groups *groups, hw_id count) {
    for (hw_id first = 0; groups->addresses && first < count; first++) {
        if (!hw_is_first_member(groups, first)) continue;
        uint32_t number = 0;
        if (!number_of(known, name_fusion(numbers, known, groups, first).text, &number))
            return false;
        for (hw_id id = first; id != HW_NO_ID; id = groups->next_member[id])
            numbers[id] = (int)number;
    }
    return true;
}

static bool itemise(hw_type_list *list, roll *known, const hw_model *model,
                    const hw_groups *groups) {
    if (!number_arrays(list, known, model)) return false;
    if (known->count == 0 || (known->count == 1 && !groups->addresses)) return true;
    hw_id count = hw_description_id_count(model);
    int *numbers = hw_sparse_new(count, sizeof *numbers);
    if (!numbers) return false;
    number_components(list, model, numbers);
    bool has_memory = number_fusions(numbers, known, groups, count) &&
                      hw_id_table_make(&list->of_component, numbers, count, known->arena);
    hw_sparse_free(numbers, count, sizeof *numbers);
    return has_memory;
}

bool hw_type_list_make(hw_type_list *list, const hw_model *model, const hw_groups *groups,
                       hw_arena *arena) {
    roll known = {.arena = arena};
    if (!list->is_itemised || itemise(list, &known, model, groups)) {
        list->count = known.count > 0 ? (uint32_t)known.count : 1;
        list->entries = hw_arena_alloc(arena, list->count, sizeof *list->entries);
    }
    for (size_t i = 0; list->entries && i < known.count; i++)
        list->entries[i].name = known.names[i];
    free(known.names);
    return list->entries != NULL;
}

void hw_type_list_measure(hw_type_list *list, const hw_kernel *kernel) {
    for (size_t i = 0; i < kernel->settings.own_count; i++) {
        const hw_process *process = kernel->settings.own[i];
        const hw_fusion *fusion = hw_kind_of((const hw_component *)process)->fusion;
        hw_type_entry *entry = &list->entries[hw_type_number(list, process->id)];
        entry->components += fusion ? fusion->member_count : 1;
        entry->state_bytes += process->behaviour->state_size + hw_heap_size(process->heap);
    }
}
