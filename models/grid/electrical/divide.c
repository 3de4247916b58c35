/* Hands the rows of the case, the incidents and the discrete parts to their islands. */
#include "models/grid/electrical/island.h"

/* Gives the position of an item's bus in the case, or HW_NOWHERE. */
typedef uint32_t bus_finder(const hw_archipelago *all, uint32_t item);

static uint32_t bus_itself(const hw_archipelago *all, uint32_t item) {
    (void)all;
    return item;
}

static uint32_t generator_bus(const hw_archipelago *all, uint32_t item) {
    return hw_bus_of_generator(all->layout->grid, item);
}

static uint32_t branch_bus(const hw_archipelago *all, uint32_t item) {
    return hw_bus_of_branch(all->layout->grid, item);
}

static uint32_t incident_bus(const hw_archipelago *all, uint32_t item) {
    const hw_incident *incident = &all->layout->scenario.incidents[item];
    if (incident->kind == HW_TRIP_GENERATOR) return generator_bus(all, incident->target);
    if (incident->kind == HW_OPEN_BRANCH) return branch_bus(all, incident->target);
    return incident->target;
}

static uint32_t monitor_bus(const hw_archipelago *all, uint32_t item) {
    return generator_bus(all, all->control->monitored[item]);
}

static uint32_t actuator_bus(const hw_archipelago *all, uint32_t item) {
    return all->control->actuated[item];
}

typedef struct {
    hw_model *model;
    const hw_archipelago *all;
    hw_island *islands;
} division;

static hw_members *members_at(hw_island *island, size_t field) {
    return (hw_members *)((char *)island + field);
}

/* Fills the hw_members at `field` of every island. Returns each item's number there, or NULL. */
static const uint32_t *hand_out(const division *job, size_t field, uint32_t count,
                                bus_finder *bus_of) {
    const hw_grid_layout *layout = job->all->layout;
    uint32_t *numbers = hw_model_alloc(job->model, count, sizeof *numbers);
    uint32_t *room = hw_model_alloc(job->model, count, sizeof *room);
    if (!numbers || !room) return NULL;
    for (uint32_t item = 0; item < count; item++) {
        uint32_t owner = hw_island_at(layout, bus_of(job->all, item));
        numbers[item] =
            owner == HW_NOWHERE ? HW_NOWHERE : members_at(&job->islands[owner], field)->count++;
    }
    for (uint32_t i = 0; i < layout->island_count; i++) {
        hw_members *members = members_at(&job->islands[i], field);
        members->at = room;
        room += members->count;
    }
    for (uint32_t item = 0; item < count; item++) {
        uint32_t owner = hw_island_at(layout, bus_of(job->all, item));
        if (owner != HW_NOWHERE) members_at(&job->islands[owner], field)->at[numbers[item]] = item;
    }
    return numbers;
}

static hw_status make_network(hw_model *model, hw_island *island) {
    const uint32_t *own_bus = island->all->own_bus;
    hw_line *lines = hw_model_alloc(model, island->branches.count, sizeof *lines);
    if (!lines) return hw_model_status(model);
    for (uint32_t i = 0; i < island->branches.count; i++) {
        const hw_case_branch *branch = &hw_case_of(island)->branches[island->branches.at[i]];
        lines[i] = (hw_line){own_bus[branch->from], own_bus[branch->to], branch->susceptance};
    }
    island->network = (hw_dc_network){
        .bus_count = island->buses.count, .line_count = island->branches.count, .lines = lines};
    return hw_dc_network_analyse(model, &island->network);
}

hw_island *hw_islands_divide(hw_model *model, hw_archipelago *all) {
    const hw_grid_layout *layout = all->layout;
    const hw_case *grid = layout->grid;
    hw_island *islands = hw_model_alloc(model, layout->island_count, sizeof *islands);
    if (!islands) return NULL;
    const division job = {model, all, islands};
    all->own_bus = hand_out(&job, offsetof(hw_island, buses), grid->bus_count, bus_itself);
    all->own_generator =
        hand_out(&job, offsetof(hw_island, generators), grid->generator_count, generator_bus);
    all->own_branch = hand_out(&job, offsetof(hw_island, branches), grid->branch_count, branch_bus);
    if (!all->own_bus) return NULL;
    for (uint32_t i = 0; i < layout->island_count && !hw_model_status(model); i++) {
        islands[i].all = all;
        islands[i].number = i;
        make_network(model, &islands[i]);
    }
    return hw_model_status(model) ? NULL : islands;
}

hw_status hw_islands_divide_events(hw_model *model, hw_island *islands) {
    const hw_archipelago *all = islands->all;
    const division job = {model, all, islands};
    hand_out(&job, offsetof(hw_island, incidents), (uint32_t)all->layout->scenario.count,
             incident_bus);
    hand_out(&job, offsetof(hw_island, monitors), all->control->monitor_count, monitor_bus);
    hand_out(&job, offsetof(hw_island, actuators), all->control->actuator_count, actuator_bus);
    return hw_model_status(model);
}
