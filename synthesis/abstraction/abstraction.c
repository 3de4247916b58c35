/* Charting the parts in turn, until none can send a value that its receivers have not tried. */
#include "synthesis/abstraction/abstraction.h"

#include "synthesis/abstraction/chart.h"

#include <stdio.h>

static void chart_part(hw_chart *chart) {
    hw_plant_part *part = chart->bench.part;
    part->is_stale = false;
    if (!part->process) {
        for (size_t i = 0; i < part->inputs->value_count; i++)
            hw_plant_note_value(chart->bench.plant, part, part->outputs, part->inputs->values[i]);
        return;
    }
    hw_chart_close(chart);
    if (hw_is_schedule(part->members->type)) {
        if (hw_chart_open(chart, false)) hw_chart_timetable(chart);
        return;
    }
    /* What a foreign type does may depend on when an input comes. */
    if (part->continuous_count == 0 && !part->has_foreign_member) {
        if (!hw_chart_open(chart, false) || hw_chart_exactly(chart)) return;
        hw_chart_close(chart);
    }
    if (hw_plant_is_ok(chart->bench.plant) && hw_chart_open(chart, true) &&
        hw_chart_by_samples(chart) && part->has_foreign_member)
        hw_chart_check_constancy(chart);
}

static void pass_values_on(hw_plant *plant, const hw_net *net, size_t sender) {
    for (const hw_net_link *link = net->links; link < net->links + net->link_count; link++) {
        if (link->from.part != sender) continue;
        const hw_plant_port *output = &plant->parts[sender].outputs[link->from.port];
        hw_plant_part *receiver = &plant->parts[link->to.part];
        for (size_t i = 0; i < output->value_count; i++)
            receiver->is_stale |= hw_plant_note_value(
                plant, receiver, &receiver->inputs[link->to.port], output->values[i]);
    }
}

/* Finite parts come first, since they are quick to chart again. Returns the count if none is left.
 */
static size_t next_stale_part(const hw_plant *plant) {
    size_t next = plant->part_count;
    for (size_t i = 0; i < plant->part_count; i++) {
        if (!plant->parts[i].is_stale) continue;
        if (plant->parts[i].continuous_count == 0) return i;
        if (next == plant->part_count) next = i;
    }
    return next;
}

static void chart_parts(hw_plant *plant, hw_net *net) {
    size_t count = plant->part_count;
    hw_chart *charts = hw_plant_alloc(plant, &plant->arena, count, sizeof *charts);
    hw_net_part *parts = hw_plant_alloc(plant, plant->net_arena, count, sizeof *parts);
    if (!charts || !parts) return;
    for (size_t i = 0; i < count; i++) charts[i].bench = (hw_bench){plant, &plant->parts[i]};
    for (size_t i = next_stale_part(plant); i < count && hw_plant_is_ok(plant);
         i = next_stale_part(plant)) {
        chart_part(&charts[i]);
        pass_values_on(plant, net, i);
    }
    for (size_t i = 0; i < count; i++) {
        if (hw_plant_is_ok(plant)) hw_chart_publish(&charts[i], &parts[i]);
        hw_chart_close(&charts[i]);
    }
    net->parts = parts;
    net->part_count = count;
}

hw_status hw_abstract(const hw_model *model, const hw_plant_ports *ports, hw_arena *arena,
                      hw_net *net, char *error, size_t error_size) {
    hw_plant plant = {.model = model, .net_arena = arena};
    *net = (hw_net){0};
    if (hw_plant_open(&plant, ports->command_count + ports->sensor_count) == HW_OK &&
        hw_plant_connect(&plant, ports, net) == HW_OK)
        chart_parts(&plant, net);
    hw_plant_close(&plant);
    snprintf(error, error_size, "%s", plant.failure.message);
    if (!hw_plant_is_ok(&plant)) *net = (hw_net){0};
    return plant.failure.status;
}
