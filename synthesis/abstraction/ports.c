/* The links between parts, and the ports that the controller uses. */
#include "builder/model.h"
#include "synthesis/abstraction/plant.h"
#include "text/excerpt.h"
#include "text/suggest.h"

typedef struct {
    hw_plant *plant;
    hw_net_link *links; /* NULL while they are counted */
    size_t count;
} linker;

static const hw_plant_member *member_at(const hw_plant *plant, hw_net_port place) {
    return &plant->parts[place.part].members[place.port];
}

static void add_link(void *user, const hw_coupling *coupling) {
    linker *l = user;
    if (coupling->delay == INFINITY) return;
    if (!l->links) {
        l->count++;
        return;
    }
    hw_plant *plant = l->plant;
    hw_net_port from = plant->places[coupling->from];
    hw_net_port to = plant->places[coupling->to];
    from.port = member_at(plant, from)->first_output + coupling->output;
    to.port = member_at(plant, to)->first_input + coupling->input;
    l->links[l->count++] = (hw_net_link){from, to, coupling->delay};
    plant->parts[from.part].outputs[from.port].is_heard = true;
    hw_plant_port *input = &plant->parts[to.part].inputs[to.port];
    *(from.part == to.part && coupling->delay == 0 ? &input->hears_self : &input->hears_rest) =
        true;
}

static void add_links(hw_plant *plant, hw_net *net) {
    linker l = {plant};
    hw_flat_visitor visitor = {.user = &l, .coupling = add_link};
    hw_flat_visit(&plant->population.flat, &visitor);
    l = (linker){plant, hw_plant_alloc(plant, plant->net_arena, l.count, sizeof *l.links)};
    if (!l.links) return;
    hw_flat_visit(&plant->population.flat, &visitor);
    net->links = l.links;
    net->link_count = l.count;
}

static bool search(const hw_plant *plant, bool is_input, hw_suggestion *suggestion,
                   hw_net_port *found) {
    for (uint32_t i = 0; i < plant->part_count; i++) {
        const hw_plant_part *part = &plant->parts[i];
        const hw_plant_port *ports = is_input ? part->inputs : part->outputs;
        for (uint32_t j = 0; j < (is_input ? part->input_count : part->output_count); j++) {
            *found = (hw_net_port){i, j};
            if (strcmp(ports[j].name, suggestion->word) == 0) return true;
            hw_suggestion_offer(suggestion, ports[j].name);
        }
    }
    return false;
}

static bool find_port(hw_plant *plant, const hw_named_port *named, bool is_input,
                      hw_net_port *found) {
    hw_suggestion suggestion = {.word = named->name};
    if (search(plant, is_input, &suggestion, found)) return true;
    const char *role = is_input ? "command" : "sensor";
    char message[HW_ERROR_SIZE];
    if (search(plant, !is_input, &(hw_suggestion){.word = named->name}, found)) {
        hw_write_message(message, sizeof message, named->place,
                         "'%s' is an %s of the plant, so it cannot be a %s", named->name,
                         is_input ? "output" : "input", role);
    } else {
        hw_write_message(message, sizeof message, named->place,
                         "the %s '%s' is no event %s of the plant%s", role,
                         hw_excerpt(named->name).text, is_input ? "input" : "output",
                         hw_suggestion_hint(&suggestion).text);
    }
    hw_failure_set(&plant->failure, HW_BAD_INPUT, "%s", message);
    return false;
}

static void add_commands(hw_plant *plant, const hw_plant_ports *ports, hw_net *net) {
    hw_net_command *commands =
        hw_plant_alloc(plant, plant->net_arena, ports->command_count, sizeof *commands);
    for (size_t i = 0; commands && i < ports->command_count; i++) {
        if (!find_port(plant, &ports->commands[i], true, &commands[i].input)) return;
        commands[i].value = ports->commands[i].value;
        hw_plant_part *part = &plant->parts[commands[i].input.part];
        hw_plant_port *input = &part->inputs[commands[i].input.port];
        input->hears_rest = true;
        hw_plant_note_value(plant, part, input, commands[i].value);
    }
    net->commands = commands;
    net->command_count = ports->command_count;
}

static void add_sensors(hw_plant *plant, const hw_plant_ports *ports, hw_net *net) {
    hw_net_port *sensors =
        hw_plant_alloc(plant, plant->net_arena, ports->sensor_count, sizeof *sensors);
    for (size_t i = 0; sensors && i < ports->sensor_count; i++) {
        if (!find_port(plant, &ports->sensors[i], false, &sensors[i])) return;
        plant->parts[sensors[i].part].outputs[sensors[i].port].is_heard = true;
    }
    net->sensors = sensors;
    net->sensor_count = ports->sensor_count;
}

hw_status hw_plant_connect(hw_plant *plant, const hw_plant_ports *ports, hw_net *net) {
    add_links(plant, net);
    add_commands(plant, ports, net);
    add_sensors(plant, ports, net);
    return plant->failure.status;
}
