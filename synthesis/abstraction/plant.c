#include "synthesis/abstraction/plant.h"

#include "lp/behaviour.h"
#include "lp/combined.h"
#include "lp/fusion.h"
#include "run/names.h"
#include "support/grow.h"

#include <stdarg.h>
#include <stdio.h>

enum { MAX_TEXT = 2048 };

void *hw_plant_alloc(hw_plant *plant, hw_arena *arena, size_t count, size_t size) {
    void *memory = hw_arena_alloc(arena, count, size);
    hw_plant_has_memory(plant, memory);
    return memory;
}

const char *hw_plant_text(hw_plant *plant, hw_arena *arena, const char *format, ...) {
    char text[MAX_TEXT];
    va_list arguments;
    va_start(arguments, format);
    if (vsnprintf(text, sizeof text, format, arguments) < 0) text[0] = '\0';
    va_end(arguments);
    size_t size = strlen(text) + 1;
    char *copy = hw_plant_alloc(plant, arena, size, 1);
    return copy ? memcpy(copy, text, size) : "";
}

bool hw_plant_refuse(hw_plant *plant, const hw_plant_part *part, const char *format, ...) {
    char cause[MAX_TEXT];
    va_list arguments;
    va_start(arguments, format);
    if (vsnprintf(cause, sizeof cause, format, arguments) < 0) cause[0] = '\0';
    va_end(arguments);
    hw_failure_set(&plant->failure, HW_BAD_INPUT, "'%s' cannot be abstracted: %s", part->name,
                   cause);
    return false;
}

bool hw_plant_note_value(hw_plant *plant, const hw_plant_part *part, hw_plant_port *port,
                         double value) {
    if (isnan(value)) return hw_plant_refuse(plant, part, "%s passes NaN", port->name);
    for (size_t i = 0; i < port->value_count; i++)
        if (port->values[i] == value) return false;
    if (port->value_count == HW_MAX_PORT_VALUES)
        return hw_plant_refuse(plant, part,
                               "%s passes more than %d different values. Send only a few fixed "
                               "ones, not a count or a continuous state",
                               port->name, HW_MAX_PORT_VALUES);
    if (!hw_plant_has_memory(plant,
                             HW_RESERVE(port->values, port->value_capacity, port->value_count + 1)))
        return false;
    port->values[port->value_count++] = value;
    return true;
}

/* Whatever the member emits then becomes an effect, and reaches nobody. */
static void record_outputs(hw_plant *plant, const hw_plant_member *member) {
    uint32_t count = (uint32_t)hw_port_count(member->type->outputs);
    hw_wiring *wiring = hw_plant_alloc(plant, &plant->arena, 1, sizeof *wiring);
    hw_link *links = hw_plant_alloc(plant, &plant->arena, count, sizeof *links);
    if (!wiring || !links) return;
    for (uint32_t i = 0; i < count; i++)
        links[i] = (hw_link){(uint16_t)i, (uint16_t)i, member->component->process.id, HW_RECORDED};
    *wiring = (hw_wiring){.links = links, .link_count = count};
    member->component->wiring = wiring;
}

static void add_member(hw_plant *plant, hw_plant_part *part, hw_component *component,
                       hw_offsets offsets) {
    hw_id id = component->process.id;
    const char *name =
        hw_plant_text(plant, plant->net_arena, "%s", hw_name_of(plant->model, id).text);
    plant->places[id] =
        (hw_net_port){(uint32_t)(part - plant->parts), (uint32_t)part->member_count};
    hw_plant_member *member = &part->members[part->member_count++];
    *member = hw_member_describe(component, name);
    member->offsets = offsets;
    part->has_foreign_member |= hw_member_is_foreign(member);
    member->first_input = (uint32_t)part->input_count;
    member->first_output = (uint32_t)part->output_count;
    part->input_count += hw_port_count(member->type->inputs);
    part->output_count += hw_port_count(member->type->outputs);
    part->value_count += member->value_count;
    part->timer_count += member->timer_count;
    part->name =
        part->name ? hw_plant_text(plant, plant->net_arena, "%s + %s", part->name, name) : name;
    record_outputs(plant, member);
}

static void name_ports(hw_plant *plant, const char *owner, const hw_port *table,
                       hw_plant_port *ports) {
    for (size_t i = 0; i < hw_port_count(table); i++)
        ports[i].name = hw_plant_text(plant, plant->net_arena, "%s.%s", owner, table[i].name);
}

static void add_part(hw_plant *plant, hw_process *process) {
    const hw_kind *kind = hw_kind_of((hw_component *)process);
    size_t count = kind->fusion ? kind->fusion->member_count : 1;
    hw_plant_part *part = &plant->parts[plant->part_count++];
    *part = (hw_plant_part){.process = process,
                            .members =
                                hw_plant_alloc(plant, &plant->arena, count, sizeof *part->members),
                            .continuous_count = kind->type->continuous_count,
                            .guard_count = kind->type->guard_count,
                            .is_stale = true};
    if (!part->members) return;
    for (size_t i = 0; i < count; i++)
        add_member(plant, part,
                   kind->fusion ? kind->fusion->members[i].component : (hw_component *)process,
                   kind->fusion ? kind->fusion->members[i].offsets : (hw_offsets){0});
    part->inputs = hw_plant_alloc(plant, &plant->arena, part->input_count, sizeof *part->inputs);
    part->outputs = hw_plant_alloc(plant, &plant->arena, part->output_count, sizeof *part->outputs);
    for (size_t i = 0; i < count && part->inputs && part->outputs; i++) {
        const hw_plant_member *member = &part->members[i];
        if (count > 1 && hw_is_schedule(member->type))
            hw_plant_refuse(plant, part, "move the schedule '%s' out of the 'select'",
                            member->name);
        name_ports(plant, member->name, member->type->inputs, part->inputs + member->first_input);
        name_ports(plant, member->name, member->type->outputs,
                   part->outputs + member->first_output);
    }
}

static hw_status admit(hw_plant *plant) {
    const hw_model *model = plant->model;
    if (hw_model_status(model) != HW_OK)
        return hw_failure_set(&plant->failure, hw_model_status(model), "%s", hw_model_error(model));
    int is_running = 0;
    if (MPI_Initialized(&is_running) != MPI_SUCCESS || !is_running)
        return hw_failure_set(&plant->failure, HW_BAD_INPUT, "call MPI_Init before an abstraction");
    for (size_t i = 0; i < hw_model_array_count(model) && hw_plant_is_ok(plant); i++)
        hw_member_admit(hw_model_array(model, i), &plant->failure);
    if (hw_description_id_count(model) > HW_MAX_PLANT_COMPONENTS)
        hw_failure_set(&plant->failure, HW_BAD_INPUT,
                       "the plant has %u components, and synthesis takes at most %d",
                       hw_description_id_count(model), HW_MAX_PLANT_COMPONENTS);
    return plant->failure.status;
}

/* The kernel never runs. With its end before the start, it queues nothing, and no restart of a
 * solver searches ahead. The warm-up never ends, so no statistics are counted. */
static void prepare_context(hw_plant *plant) {
    hw_context *context = &plant->context;
    context->model = plant->model;
    context->seed = hw_model_seed(plant->model);
    context->warmup = INFINITY;
    context->max_steps = HW_MAX_STEPS;
    context->kernel.settings =
        (hw_kernel_settings){.until = -1, .host = context, .dispose = hw_combined_dispose};
}

hw_status hw_plant_open(hw_plant *plant, size_t most_relays) {
    hw_population *population = &plant->population;
    if (admit(plant) != HW_OK) return plant->failure.status;
    prepare_context(plant);
    if (hw_populate(population, &plant->context, &(hw_partition_settings){HW_PLACE_BLOCK},
                    MPI_COMM_SELF, 0, &plant->failure) != HW_OK)
        return plant->failure.status;
    plant->parts = hw_plant_alloc(plant, &plant->arena, population->own_count + most_relays,
                                  sizeof *plant->parts);
    plant->places =
        hw_plant_alloc(plant, &plant->arena, population->id_count, sizeof *plant->places);
    for (size_t i = 0; i < population->own_count && hw_plant_is_ok(plant); i++)
        add_part(plant, population->own[i]);
    return plant->failure.status;
}

static void free_values(hw_plant_port *ports, size_t count) {
    for (size_t i = 0; ports && i < count; i++) free(ports[i].values);
}

void hw_plant_close(hw_plant *plant) {
    for (size_t i = 0; i < plant->part_count; i++) {
        hw_plant_part *part = &plant->parts[i];
        if (part->process && part->process->attachment) hw_segment_free(part->process->attachment);
        if (part->process) free(part->process->heap);
        free_values(part->inputs, part->input_count);
        free_values(part->outputs, part->output_count);
    }
    free(plant->links);
    hw_kernel_close(&plant->context.kernel);
    hw_context_free_buffers(&plant->context);
    hw_population_free(&plant->population);
    hw_arena_free(&plant->arena);
}
