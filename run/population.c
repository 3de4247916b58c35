#include "run/population.h"

#include "lp/behaviour.h"
#include "run/partition/partition.h"
#include "support/pages.h"
#include "support/random.h"

enum { CACHE_LINE = 64 };

static hw_status note_memory(hw_population *population, bool has_memory) {
    return hw_failure_note(population->failure, has_memory ? HW_OK : HW_NO_MEMORY);
}

hw_status hw_population_place(hw_population *population, hw_component *component,
                              const hw_kind *kind, const hw_array *array, hw_id id) {
    hw_failure *failure = population->failure;
    uint32_t index = id - array->first;
    component->process = (hw_process){.id = id, .behaviour = &kind->behaviour};
    component->random_key = hw_mix(hw_random_key(0, array->name) + index);
    population->components[id] = &component->process;
    failure->status = hw_description_parameters(population->context->model, array, index,
                                                &population->arena, &component->parameters,
                                                failure->message, sizeof failure->message);
    if (failure->status != HW_OK) hw_population_blame(population, HW_STAGE_PARAMETERS, id);
    return failure->status;
}

/* Many components start on a cache line, so that each spans as few as it can. */
static char *allocate_components(hw_arena *arena, size_t count, size_t size) {
    if (count <= 1) return hw_arena_alloc(arena, count, size);
    char *memory = hw_arena_alloc(arena, count + 1, size);
    return memory ? memory + (CACHE_LINE - (uintptr_t)memory % CACHE_LINE) % CACHE_LINE : NULL;
}

/* Members of fusions get only their kind here. */
static hw_status add_array(hw_population *population, size_t position) {
    const hw_array *array = hw_model_array(population->context->model, position);
    hw_id end = array->first + array->count;
    size_t own = 0;
    size_t alone = 0;
    for (hw_id id = array->first; id < end; id++) {
        if (!hw_population_owns(population, id)) continue;
        own++;
        alone += !hw_is_member(&population->groups, id);
    }
    if (own == 0) return HW_OK;
    population->own_component_count += own;
    population->own_count += alone;
    if (own == array->count)
        hw_prefer_large_pages(&population->processes[array->first], own * sizeof(void *));
    hw_kind *kind = hw_kind_new(population->context, &population->arena, array,
                                hw_description_solver(population->context->model, array));
    if (kind && population->checker && !array->type->irrevocable &&
        !hw_check_kind(population->checker, kind))
        kind = NULL;
    char *memory =
        kind ? allocate_components(&population->arena, alone, hw_component_size(kind)) : NULL;
    if (!memory) return note_memory(population, false);
    hw_type_enrol(hw_type_of_array(&population->types, position), kind);
    if (population->kinds) population->kinds[array->first] = kind;
    for (hw_id id = array->first; id < end; id++) {
        if (!hw_population_owns(population, id) || hw_is_member(&population->groups, id)) continue;
        population->processes[id] = (hw_process *)memory;
        if (hw_population_place(population, (hw_component *)memory, kind, array, id) != HW_OK)
            break;
        memory += hw_component_size(kind);
    }
    return population->failure->status;
}

static hw_status make_tables(hw_population *population) {
    hw_arena *arena = &population->arena;
    const hw_model *model = population->context->model;
    hw_id count = population->id_count = hw_description_id_count(model);
    population->processes = population->components = hw_sparse_new(count, sizeof(void *));
    if (!population->processes ||
        !hw_find_groups(&population->groups, model, &population->flat, arena,
                        &population->set_up) ||
        !hw_type_list_make(&population->types, model, &population->groups, arena))
        return note_memory(population, false);
    population->context->addresses = population->groups.addresses;
    if (!population->groups.addresses) return HW_OK;
    population->components = hw_sparse_new(count, sizeof(void *));
    population->kinds = hw_sparse_new(count, sizeof(void *));
    return note_memory(population, population->components && population->kinds);
}

/* The plain table of owners is gone before any component takes memory. */
static hw_status find_owners(hw_population *population, hw_partition_settings *partition,
                             MPI_Comm ranks) {
    hw_id count = population->id_count;
    int *owners = hw_sparse_new(count, sizeof *owners);
    note_memory(population, owners);
    hw_partition_task task = hw_population_task(population, 0);
    if (MPI_Comm_size(ranks, &task.ranks) != MPI_SUCCESS)
        hw_failure_note(population->failure, HW_SYSTEM_FAILED);
    if (hw_partition_agree(&task, partition, ranks, owners) == HW_OK)
        note_memory(population,
                    hw_id_table_make(&population->owners, owners, count, &population->arena));
    hw_sparse_free(owners, count, sizeof *owners);
    return population->failure->status;
}

static hw_status add_fusions(hw_population *population) {
    const hw_groups *groups = &population->groups;
    for (hw_id id = 0; groups->addresses && id < population->id_count; id++) {
        if (!hw_population_owns(population, id) || !hw_is_first_member(groups, id)) continue;
        if (hw_fuse(population, id) != HW_OK) break;
        population->own_count++;
    }
    return population->failure->status;
}

/* Asks the owners first, so that it touches no page of the table that is another rank's. */
static hw_process **list_own(hw_population *population, hw_process *const *table, size_t count) {
    hw_process **list = hw_arena_alloc(&population->arena, count, sizeof(void *));
    size_t listed = 0;
    for (hw_id id = 0; list && listed < count; id++)
        if (hw_population_owns(population, id) && table[id]) list[listed++] = table[id];
    return list;
}

static hw_status make_lists(hw_population *population) {
    population->own = population->own_components =
        list_own(population, population->processes, population->own_count);
    if (population->components != population->processes)
        population->own_components =
            list_own(population, population->components, population->own_component_count);
    return note_memory(population, population->own && population->own_components);
}

hw_status hw_populate(hw_population *population, hw_context *context,
                      hw_partition_settings *partition, MPI_Comm ranks, int rank,
                      hw_failure *failure) {
    const hw_model *model = context->model;
    population->context = context;
    population->failure = failure;
    population->rank = rank;
    failure->status = hw_description_flatten(model, &population->set_up, &population->flat,
                                             failure->message, sizeof failure->message);
    if (failure->status == HW_OK) make_tables(population);
    if (find_owners(population, partition, ranks) != HW_OK) return failure->status;
    for (size_t i = 0; i < hw_model_array_count(model); i++)
        if (add_array(population, i) != HW_OK) return failure->status;
    if (add_fusions(population) != HW_OK || make_lists(population) != HW_OK) return failure->status;
    return hw_wire(population);
}

void hw_population_trim(hw_population *population) {
    hw_arena_free(&population->set_up);
    population->flat = (hw_flat_model){0};
    population->groups = (hw_groups){population->groups.addresses};
}

void hw_population_free(hw_population *population) {
    hw_population_trim(population);
    if (population->components != population->processes)
        hw_sparse_free(population->components, population->id_count, sizeof(void *));
    hw_sparse_free(population->processes, population->id_count, sizeof(void *));
    hw_sparse_free(population->kinds, population->id_count, sizeof(void *));
    hw_arena_free(&population->arena);
}
