/* A job shop: reads an instance, and adds a machine for each of its own. */
#include "models/shop/machine.h"
#include "models/types.h"

#include <hywarp/context.h>
#include <hywarp/model.h>

enum { IDEAL, THERMAL };

typedef struct {
    const char *file;
    int rule;
    int assign;
    int machines;
    hw_shop_heating heating;
} shop_parameters;

static const char *check(const void *parameters) {
    const hw_shop_heating *heating = &((const shop_parameters *)parameters)->heating;
    if (heating->resume_heat >= heating->pause_heat) return "resume_heat must be below pause_heat";
    if (heating->slowdown == 1) return "slowdown must be below 1, or a hot machine never finishes";
    return NULL;
}

static hw_status build(hw_model *model, hw_id self, const void *parameters) {
    (void)self;
    const shop_parameters *given = parameters;
    const hw_shop_instance *shop = hw_shop_read(model, given->file);
    hw_machine_parameters *setup = hw_model_alloc(model, 1, sizeof *setup);
    if (!shop || !setup) return hw_model_status(model);

    double tau = given->heating.heat_time * shop->mean_time;
    *setup = (hw_machine_parameters){
        .shop = shop,
        .rule = (hw_shop_rule)given->rule,
        .assign = (hw_shop_assign)given->assign,
        .thermal = given->machines == THERMAL,
        .heating = given->heating,
        .heat_rate = tau > 0 ? 1 / tau : 0,
    };
    const hw_type *type = setup->thermal ? &hw_thermal_machine_type : &hw_ideal_machine_type;
    hw_model_add(model, type, "machine", shop->machine_count, setup);
    return hw_model_status(model);
}

/* Without releases there is no `last_finish`, since it is the longest flow time. */
static void summarise(hw_summary *summary, const void *parameters) {
    (void)parameters;
    double finished = hw_summary_get(summary, "jobs_finished");
    if (finished > 0)
        hw_summary_put(summary, "flow_time_mean",
                       hw_summary_get(summary, "flow_time_total") / finished);
    double last = hw_summary_get(summary, "last_finish");
    if (isnan(last)) last = hw_summary_get(summary, "flow_time_max");
    if (finished == hw_summary_get(summary, "jobs")) hw_summary_put(summary, "makespan", last);
}

static const char *const rules[] = {
    [HW_SHOP_FIFO] = "fifo", [HW_SHOP_SPT] = "spt", [HW_SHOP_MWKR] = "mwkr", NULL};
static const char *const assignments[] = {
    [HW_SHOP_EARLIEST] = "earliest", [HW_SHOP_FASTEST] = "fastest", NULL};
static const char *const machine_kinds[] = {[IDEAL] = "ideal", [THERMAL] = "thermal", NULL};

static const hw_parameter parameters[] = {
    {"file", HW_PATH, offsetof(shop_parameters, file), NULL,
     "an instance in the OR-Library, Taillard or flexible (.fjs) layout, or routings as CSV"},
    {"rule", HW_CHOICE, offsetof(shop_parameters, rule), "fifo",
     "who goes first: the earliest arrival, the shortest operation or the most work remaining",
     rules},
    {"assign", HW_CHOICE, offsetof(shop_parameters, assign), "earliest",
     "which of several machines gets an operation: the earliest to finish it, or the fastest",
     assignments},
    {"machines", HW_CHOICE, offsetof(shop_parameters, machines), "ideal",
     "thermal machines slow as they heat, and pause to cool", machine_kinds},
    {"heat_time", HW_POSITIVE, offsetof(shop_parameters, heating.heat_time), "5",
     "time constant of the heat, in mean operation times"},
    {"slowdown", HW_FRACTION, offsetof(shop_parameters, heating.slowdown), "0.3",
     "share of the speed that is lost at heat 1"},
    {"pause_heat", HW_POSITIVE, offsetof(shop_parameters, heating.pause_heat), "0.9",
     "heat at which a machine pauses"},
    {"resume_heat", HW_POSITIVE, offsetof(shop_parameters, heating.resume_heat), "0.6",
     "heat at which it goes on"},
    {NULL},
};

const hw_type hw_shop_type = {
    .version = HW_TYPE_VERSION,
    .name = "shop",
    .help = "a job shop whose machines, machine[i], each dispatch their own queue",
    .parameters = parameters,
    .parameters_size = sizeof(shop_parameters),
    .check = check,
    .summarise = summarise,
    .build = build,
};
