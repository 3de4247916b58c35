#include "run/population.h"

#include "lp/behaviour.h"
#include "run/partition/arrays.h"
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
    if (failure->status != HW_OK) failure->precedence = id;
    return failure->status;
}

/* Many components start on a cache line, so that each spans as few as it can. */
static char *allocate_components(hw_arena *arena, size_t count, size_t size) {
    if (count <= 1) return hw_arena_alloc(arena, count, size);
    char *memory = hw_arena_alloc(arena, count + 1, size);
    return memory ? memory + (CACHE_LINE - (uintptr_t)memory % CACHE_LINE) % CACHE_LINE : NULL;
}

/* Members of fusions get only their kind here. */
static hw_status add_array(hw_population *population, size_t position, int rank) {
    const hw_array *array = hw_model_array(population->context->model, position);
    hw_id end = array->first + array->count;
    size_t own = 0;
    size_t alone = 0;
    for (hw_id id = array->first; id < end; id++) {
        own += population->owners[id] == rank;
        alone += population->owners[id] == rank && !hw_is_member(&population->groups, id);
    }
    if (own == 0) return HW_OK;
    hw_kind *kind = hw_kind_new(population->context, &population->arena, array,
                                      hw_description_solver(population->context->model, array));
    if (kind && population->checker && !hw_check_kind(population->checker, kind)) kind = NULL;
    char *memory =
        kind ? allocate_components(&population->arena, alone, hw_component_size(kind)) : NULL;
    if (!memory) return note_memory(population, false);
    hw_type_enrol(hw_type_of_array(&population->types, position), kind);
    if (population->kinds) population->kinds[array->first] = kind;
    for (hw_id id = array->first; id < end; id++) {
        if (population->owners[id] != rank || hw_is_member(&population->groups, id)) continue;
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
    hw_id count = hw_description_id_count(model);
    population->owners = hw_arena_alloc(arena, count, sizeof(int));
    population->processes = population->components = hw_arena_alloc(arena, count, sizeof(void *));
    if (!population->owners || !population->processes ||
        !hw_find_groups(&population->groups, model, &population->flat, arena) ||
        !hw_type_list_make(&population->types, model, &population->groups, arena))
        return note_memory(population, false);
    population->id_count = count;
    population->context->addresses = population->groups.addresses;
    if (!population->groups.addresses) return HW_OK;
    population->components = hw_arena_alloc(arena, count, sizeof(void *));
    population->kinds = hw_arena_alloc(arena, count, sizeof(void *));
    return note_memory(population, population->components && population->kinds);
}

hw_status hw_populate(hw_population *population, hw_context *context, hw_partition partition,
                      int rank, hw_failure *failure) {
    const hw_model *model = context->model;
    population->context = context;
    population->failure = failure;
    failure->status = hw_description_flatten(model, &population->arena, &population->flat,
                                             failure->message, sizeof failure->message);
    if (failure->status != HW_OK || make_tables(population) != HW_OK) return failure->status;
    hw_place_arrays(model, &population->groups, partition, population->owners);
    for (size_t i = 0; i < hw_model_array_count(model) && failure->status == HW_OK; i++)
        add_array(population, i, rank);
    const hw_address *addresses = population->groups.addresses;
    for (hw_id id = 0; addresses && id < population->id_count && failure->status == HW_OK; id++)
        if (addresses[id].process == id && population->owners[id] == rank) hw_fuse(population, id);
    return failure->status == HW_OK ? hw_wire(population) : failure->status;
}
