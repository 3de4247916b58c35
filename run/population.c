#include "run/population.h"

#include "builder/description.h"
#include "lp/behaviour.h"
#include "support/random.h"

enum { CACHE_LINE = 64 };

static size_t count_own(const hw_population *population, const hw_array *array, int rank) {
    size_t own = 0;
    for (uint32_t i = 0; i < array->count; i++) own += population->owners[array->first + i] == rank;
    return own;
}

/* Many components start on a cache line, so that each spans as few as it can. */
static char *allocate_components(hw_arena *arena, size_t count, size_t size) {
    if (count == 1) return hw_arena_alloc(arena, 1, size);
    char *memory = hw_arena_alloc(arena, count + 1, size);
    return memory ? memory + (CACHE_LINE - (uintptr_t)memory % CACHE_LINE) % CACHE_LINE : NULL;
}

static hw_status add_array(hw_population *population, hw_context *context, const hw_array *array,
                           int rank, hw_failure *failure) {
    const hw_model *model = context->model;
    size_t own = count_own(population, array, rank);
    if (own == 0) return HW_OK;
    hw_kind *kind = hw_arena_alloc(&population->arena, 1, sizeof *kind);
    if (!kind || !hw_kind_init(kind, context, array, hw_description_solver(model, array)))
        return hw_failure_note(failure, HW_NO_MEMORY);
    char *memory = allocate_components(&population->arena, own, hw_component_size(kind));
    if (!memory) return hw_failure_note(failure, HW_NO_MEMORY);
    uint64_t array_key = hw_random_key(0, array->name);
    for (uint32_t index = 0; index < array->count; index++) {
        hw_id id = array->first + index;
        if (population->owners[id] != rank) continue;
        hw_component *component = (hw_component *)memory;
        memory += hw_component_size(kind);
        component->process = (hw_process){.id = id, .behaviour = &kind->behaviour};
        component->random_key = hw_mix(array_key + index);
        population->processes[id] = &component->process;
        failure->status = hw_description_parameters(model, array, index, &population->arena,
                                                    &component->parameters, failure->message,
                                                    sizeof failure->message);
        if (failure->status != HW_OK) {
            failure->precedence = id;
            break;
        }
    }
    return failure->status;
}

hw_status hw_populate(hw_population *population, hw_context *context, hw_partition partition,
                      int rank, hw_failure *failure) {
    const hw_model *model = context->model;
    hw_id id_count = hw_description_id_count(model);
    population->owners = hw_arena_alloc(&population->arena, id_count, sizeof(int));
    population->processes = hw_arena_alloc(&population->arena, id_count, sizeof(hw_process *));
    if (!population->owners || !population->processes)
        return hw_failure_note(failure, HW_NO_MEMORY);
    population->id_count = id_count;
    for (size_t i = 0; i < hw_model_array_count(model) && failure->status == HW_OK; i++) {
        const hw_array *array = hw_model_array(model, i);
        int *owners = &population->owners[array->first];
        if (array->type->build) {
            for (uint32_t index = 0; index < array->count; index++) owners[index] = HW_NO_RANK;
        } else {
            hw_partition_place(&partition, owners, array->count);
            add_array(population, context, array, rank, failure);
        }
    }
    if (failure->status == HW_OK && !hw_wire(population, model))
        hw_failure_note(failure, HW_NO_MEMORY);
    return failure->status;
}
