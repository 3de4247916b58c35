/* The tables of variables. One walk over the case counts them for every island; a second fills. */
#include "models/grid/electrical/variables.h"

static const hw_variable quantities[HW_SHOW_COUNT] = {
    [HW_SHOW_FREQUENCY] = {"frequency", "Hz, of the island's part with the most inertia"},
    [HW_SHOW_SERVED_MW] = {"served_mw", "the load that the island supplies"},
    [HW_SHOW_SERVED_FRACTION] = {"served_fraction", "the share of its demand that it supplies"},
    [HW_SHOW_GENERATOR_FREQUENCY] = {"frequency", "Hz, from its own speed"},
    [HW_SHOW_GENERATOR_POWER] = {"power_mw", "its electrical output"},
    [HW_SHOW_GENERATOR_MECHANICAL] = {"mechanical_mw", "the power of its turbine"},
    [HW_SHOW_GENERATOR_CONNECTED] = {"connected", "1 until it trips"},
    [HW_SHOW_BUS_ANGLE] = {"angle", "degrees"},
    [HW_SHOW_BUS_FREQUENCY] = {"frequency", "Hz, of its part of the island"},
    [HW_SHOW_BUS_LOAD] = {"load_mw", "the load that is supplied there"},
    [HW_SHOW_BRANCH_FLOW] = {"flow_mw", "from its first bus to its second"},
};

typedef struct {
    const char *name; /* NULL for plain names */
    hw_quantity first;
    hw_quantity last;
} family;

static const family plain = {NULL, HW_SHOW_FREQUENCY, HW_SHOW_SERVED_FRACTION};
static const family of_island = {"island", HW_SHOW_FREQUENCY, HW_SHOW_SERVED_FRACTION};
static const family of_generator = {"generator", HW_SHOW_GENERATOR_FREQUENCY,
                                    HW_SHOW_GENERATOR_CONNECTED};
static const family of_bus = {"bus", HW_SHOW_BUS_ANGLE, HW_SHOW_BUS_LOAD};
static const family of_branch = {"branch", HW_SHOW_BRANCH_FLOW, HW_SHOW_BRANCH_FLOW};

typedef struct {
    size_t count;
    hw_variable *entries; /* NULL while counting */
} table;

typedef struct {
    hw_model *model;
    hw_island *islands;
    table *tables;
} naming;

/* The first island takes what has no owner. */
static void add(const naming *job, const family *kind, unsigned long long label, uint32_t owner,
                uint32_t item) {
    if (owner == HW_NOWHERE) owner = 0;
    table *to = &job->tables[owner];
    for (hw_quantity quantity = kind->first; quantity <= kind->last; quantity++, to->count++) {
        if (!to->entries) continue;
        hw_variable entry = quantities[quantity];
        if (kind->name)
            entry.name = hw_model_format(job->model, "%s[%llu].%s", kind->name, label, entry.name);
        to->entries[to->count] = entry;
        job->islands[owner].variables[to->count] = (hw_island_variable){quantity, item};
    }
}

static void add_all(const naming *job) {
    const hw_archipelago *all = job->islands->all;
    const hw_grid_layout *layout = all->layout;
    const hw_case *grid = layout->grid;
    add(job, &plain, 0, 0, 0);
    for (uint32_t i = 0; i < layout->island_count; i++) add(job, &of_island, i + 1, i, 0);
    for (uint32_t i = 0; i < grid->generator_count; i++)
        if (grid->generators[i].in_service)
            add(job, &of_generator, i + 1, layout->island_of[grid->generators[i].bus],
                all->own_generator[i]);
    for (uint32_t i = 0; i < grid->bus_count; i++)
        if (grid->buses[i].type != HW_BUS_ISOLATED)
            add(job, &of_bus, grid->buses[i].number, layout->island_of[i], all->own_bus[i]);
    for (uint32_t i = 0; i < grid->branch_count; i++)
        add(job, &of_branch, i + 1, hw_island_at(layout, hw_bus_of_branch(grid, i)),
            all->own_branch[i]);
}

hw_status hw_islands_name_variables(hw_model *model, hw_island *islands, hw_type *types) {
    uint32_t count = islands->all->layout->island_count;
    const naming job = {model, islands, hw_model_alloc(model, count, sizeof(table))};
    if (!job.tables) return hw_model_status(model);
    add_all(&job);
    for (uint32_t i = 0; i < count; i++) {
        size_t size = job.tables[i].count;
        job.tables[i] = (table){0, hw_model_alloc(model, size + 1, sizeof(hw_variable))};
        islands[i].variables = hw_model_alloc(model, size, sizeof(hw_island_variable));
        types[i].variables = job.tables[i].entries;
    }
    if (!hw_model_status(model)) add_all(&job);
    return hw_model_status(model);
}
