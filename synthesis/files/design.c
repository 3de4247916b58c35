#include "synthesis/files/design.h"

#include "modelfile/tree.h"

static const hw_named_port *pick(hw_model *model, const hw_named_port *all,
                                 const uint32_t *positions, size_t count) {
    hw_named_port *picked = hw_model_alloc(model, count, sizeof *picked);
    for (size_t i = 0; picked && i < count; i++) picked[i] = all[positions[i]];
    return picked;
}

static void narrow(hw_design *design, const hw_group *group) {
    hw_plant_ports *ports = &design->task.ports;
    design->net = group->net;
    ports->command_count = group->net.command_count;
    ports->commands = pick(design->model, ports->commands, group->commands, ports->command_count);
    ports->sensor_count = group->net.sensor_count;
    ports->sensors = pick(design->model, ports->sensors, group->sensors, ports->sensor_count);
}

hw_status hw_design_controllers(hw_design *design, hw_control *control) {
    hw_model *model = design->model;
    size_t count = 0;
    const hw_group *groups = hw_control_groups(control, &count);
    hw_design *loops = hw_model_alloc(model, count, sizeof *loops);
    hw_value *components =
        hw_tree_copy_map(model, hw_value_get(design->document, "components"), NULL, (hw_place){0});
    for (size_t g = 0; loops && g < count && hw_model_is_sound(model); g++) {
        hw_design *loop = &loops[g];
        *loop = *design;
        narrow(loop, &groups[g]);
        loop->controller = hw_control_controller(control, g, design->task.watches);
        if (hw_model_is_sound(model))
            hw_wiring_choose(model, design->document, components, &loop->task.ports, &loop->wiring);
    }
    design->loops = loops;
    design->loop_count = count;
    return hw_model_status(model);
}
