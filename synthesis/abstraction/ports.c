/* The links between parts, and the ports that the controller uses. */
#include "builder/model.h"
#include "support/grow.h"
#include "synthesis/abstraction/boundary.h"
#include "text/excerpt.h"
#include "text/suggest.h"

static void add_link(hw_plant *plant, hw_net_port from, hw_net_port to, double delay) {
    if (!hw_plant_has_memory(plant,
                             HW_RESERVE(plant->links, plant->link_capacity, plant->link_count + 1)))
        return;
    plant->links[plant->link_count++] = (hw_net_link){from, to, delay};
    plant->parts[from.part].outputs[from.port].is_heard = true;
    hw_plant_port *input = &plant->parts[to.part].inputs[to.port];
    *(from.part == to.part && delay == 0 ? &input->hears_self : &input->hears_rest) = true;
    input->hears_others_at_once |= from.part != to.part && delay == 0;
}

static void add_coupling(void *plant, const hw_coupling *coupling) {
    if (coupling->delay == INFINITY) return;
    add_link(plant, hw_port_of_part(plant, coupling->from, coupling->output, true),
             hw_port_of_part(plant, coupling->to, coupling->input, false), coupling->delay);
}

static bool search(const hw_model *model, const char *name, bool is_output, hw_terminal *found) {
    for (hw_id id = 0; id < hw_description_id_count(model); id++) {
        const hw_type *type = hw_model_array_of(model, id)->type;
        for (size_t i = 0; i < hw_port_count(is_output ? type->outputs : type->inputs); i++) {
            *found = (hw_terminal){id, (uint16_t)i, is_output, type->build != NULL};
            if (strcmp(hw_terminal_name(model, *found, false).text, name) == 0) return true;
        }
    }
    return false;
}

static void offer_ports(const hw_plant *plant, bool is_output, hw_suggestion *suggestion) {
    for (const hw_plant_part *part = plant->parts; part < plant->parts + plant->part_count; part++)
        for (size_t i = 0; i < (is_output ? part->output_count : part->input_count); i++)
            hw_suggestion_offer(suggestion, (is_output ? part->outputs : part->inputs)[i].name);
}

static bool fail_port(hw_plant *plant, const hw_named_port *named, const char *cause) {
    char message[HW_ERROR_SIZE];
    hw_write_message(message, sizeof message, named->place, "'%s' %s", hw_excerpt(named->name).text,
                     cause);
    hw_failure_set(&plant->failure, HW_BAD_INPUT, "%s", message);
    return false;
}

static bool find_terminal(hw_plant *plant, const hw_named_port *named, bool is_output,
                          hw_terminal *found) {
    if (search(plant->model, named->name, is_output, found)) return true;
    if (search(plant->model, named->name, !is_output, found))
        return fail_port(plant, named,
                         is_output ? "is an input of the plant, so it cannot be a sensor"
                                   : "is an output of the plant, so it cannot be a command");
    hw_suggestion suggestion = {.word = named->name};
    offer_ports(plant, is_output, &suggestion);
    return fail_port(plant, named,
                     hw_plant_text(plant, &plant->arena, "is no event %s of the plant%s",
                                   is_output ? "output" : "input",
                                   hw_suggestion_hint(&suggestion).text));
}

/* The net's commands and sensors are single ports of parts. A port with several ends, or with a
 * delay, thus becomes a part of its own. */
static bool add_relay(hw_plant *plant, const char *name, bool is_output, const hw_port_ends *ends,
                      hw_net_port *port) {
    hw_plant_port *sides = hw_plant_alloc(plant, &plant->arena, 2, sizeof *sides);
    if (!sides) return false;
    sides[0].name = sides[1].name = hw_plant_text(plant, plant->net_arena, "%s", name);
    *port = (hw_net_port){(uint32_t)plant->part_count, 0};
    plant->parts[plant->part_count++] = (hw_plant_part){.name = sides->name,
                                                        .inputs = sides,
                                                        .outputs = sides + 1,
                                                        .input_count = 1,
                                                        .output_count = 1,
                                                        .is_stale = true};
    for (const hw_port_end *end = ends->items; end < ends->items + ends->count; end++)
        add_link(plant, is_output ? end->port : *port, is_output ? *port : end->port, end->delay);
    return hw_plant_is_ok(plant);
}

static bool join_ends(hw_plant *plant, const hw_named_port *named, bool is_output,
                      const hw_port_ends *ends, hw_net_port *port) {
    if (ends->count == 0)
        return fail_port(plant, named, "is coupled to no component inside its model");
    for (size_t i = 0; is_output && i < ends->count; i++)
        if (ends->items[i].delay > 0)
            return fail_port(plant, named,
                             "is fed through a delay, so the closed loop could not record it; let "
                             "an automaton pass the message on");
    *port = ends->items->port;
    return (ends->count == 1 && ends->items->delay == 0) ||
           add_relay(plant, named->name, is_output, ends, port);
}

static bool find_port(hw_plant *plant, const hw_named_port *named, bool is_output,
                      hw_net_port *port) {
    hw_terminal terminal = {0};
    hw_port_ends ends = {0};
    bool is_found = find_terminal(plant, named, is_output, &terminal) &&
                    hw_find_port_ends(plant, terminal, &ends) &&
                    join_ends(plant, named, is_output, &ends, port);
    free(ends.items);
    return is_found;
}

static void add_commands(hw_plant *plant, const hw_plant_ports *ports, hw_net *net) {
    hw_net_command *commands =
        hw_plant_alloc(plant, plant->net_arena, ports->command_count, sizeof *commands);
    for (size_t i = 0; commands && i < ports->command_count; i++) {
        const hw_named_port *named = &ports->commands[i];
        if (i > 0 && strcmp(named->name, named[-1].name) == 0)
            commands[i].input = commands[i - 1].input;
        else if (!find_port(plant, named, false, &commands[i].input))
            return;
        commands[i].value = named->value;
        hw_plant_part *part = &plant->parts[commands[i].input.part];
        hw_plant_port *input = &part->inputs[commands[i].input.port];
        input->hears_rest = input->hears_others_at_once = true;
        hw_plant_note_value(plant, part, input, commands[i].value);
    }
    net->commands = commands;
    net->command_count = ports->command_count;
}

static void add_sensors(hw_plant *plant, const hw_plant_ports *ports, hw_net *net) {
    hw_net_port *sensors =
        hw_plant_alloc(plant, plant->net_arena, ports->sensor_count, sizeof *sensors);
    for (size_t i = 0; sensors && i < ports->sensor_count; i++) {
        if (!find_port(plant, &ports->sensors[i], true, &sensors[i])) return;
        plant->parts[sensors[i].part].outputs[sensors[i].port].is_heard = true;
    }
    net->sensors = sensors;
    net->sensor_count = ports->sensor_count;
}

hw_status hw_plant_connect(hw_plant *plant, const hw_plant_ports *ports, hw_net *net) {
    hw_flat_visit(&plant->population.flat,
                  &(hw_flat_visitor){.user = plant, .coupling = add_coupling});
    add_commands(plant, ports, net);
    add_sensors(plant, ports, net);
    hw_net_link *links = hw_plant_alloc(plant, plant->net_arena, plant->link_count, sizeof *links);
    for (size_t i = 0; links && i < plant->link_count; i++) links[i] = plant->links[i];
    net->links = links;
    net->link_count = plant->link_count;
    return plant->failure.status;
}
